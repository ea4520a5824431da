// A module of its own, so that the library, which is larger than the engine, loads only when Arrow arrives.
export { RecordBatchReader } from 'apache-arrow';
