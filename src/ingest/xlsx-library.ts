export { Workbook } from '../xlsx/workbook.js';
