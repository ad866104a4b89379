export type { Editor } from './editor';
export { KEY } from './keys';
export { launchEditor, SMALL_VIEWPORT } from './launch';
export { useEditor } from './use-editor';
export { waitFor } from './wait';
