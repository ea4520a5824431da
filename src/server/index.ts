export { openClickHouse } from '../databases/clickhouse.js';
export type { Database } from '../databases/database.js';
export { openDuckDB } from '../databases/duckdb.js';
export { openPostgres } from '../databases/postgres.js';
export { PivotError, type PivotErrorCode } from '../model/errors.js';
export { createHandler, type Handler } from './handler.js';
export { toNodeListener } from './node-listener.js';
export type { Access, HandlerOptions, ServerLimits, TableOptions } from './options.js';
