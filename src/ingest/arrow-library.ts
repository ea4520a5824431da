export { readIpc, streamIpc } from '../arrow/ipc-reader.js';
