// The entry of the classic build.
import * as api from './index.js';

export { api };
export { runHere } from './worker/script-files.js';
