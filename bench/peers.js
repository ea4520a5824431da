export * as duckdb from '@duckdb/duckdb-wasm';
export { makeVector, Table, tableFromIPC, tableToIPC } from 'apache-arrow';
