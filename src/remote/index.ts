export { exportPivot } from '../export/export-pivot.js';
export * from '../model/index.js';
export { connect, type ConnectOptions } from './connect.js';
