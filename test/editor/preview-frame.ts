import type { Editor } from './support';

/** The preview's page, within VS Code's frame for it. */
export const previewFrame = (editor: Editor) =>
  editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
