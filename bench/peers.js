export * as duckdb from '@duckdb/duckdb-wasm';
export { tableFromIPC } from 'apache-arrow';
