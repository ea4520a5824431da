import { join } from 'node:path';
import { test } from 'node:test';
import { openDuckDB } from '../../dist/server.js';
import { runOnDatabase } from '../contract/suite.js';
import { scratchFolder } from '../support/pages.js';
import { inDuckDB, standardSql } from '../support/servers.js';

test('the contract holds on DuckDB', (t) =>
  runOnDatabase(t, {
    views: 6,
    async open(tables) {
      const file = join(scratchFolder(t), 'tables.duckdb');
      await inDuckDB(file, ...standardSql(tables));
      return { database: await openDuckDB(file) };
    },
  }));
