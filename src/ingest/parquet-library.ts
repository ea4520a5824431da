export { ParquetFile } from '../parquet/parquet-file.js';
