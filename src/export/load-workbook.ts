export { WorkbookWriter } from '../workbook/workbook-writer.js';
