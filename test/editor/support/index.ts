export type { Editor } from './editor';
export { KEY } from './keys';
export { launchEditor, useEditor } from './launch';
export { rowsOf, textOf } from './screen';
export { waitFor } from './wait';
