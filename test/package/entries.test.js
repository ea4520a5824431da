import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import typescript from 'typescript';

const SHARED = ['PivotError', 'contract', 'expand', 'expandAll', 'expandToDepth', 'exportPivot', 'loadTable'];

test('each entry exports its public names and no others, and is harmless to import in Node, or twice', async () => {
  const main = await import('pivot-table-element');
  assert.deepEqual(Object.keys(main), [...SHARED, 'PivotTableElement', 'connect'].sort());
  assert.deepEqual(Object.keys(await import('pivot-table-element/engine')), SHARED);
  assert.deepEqual(
    Object.keys(await import('pivot-table-element/remote')),
    [...SHARED.slice(0, -1), 'connect'].sort(),
  );
  assert.deepEqual(Object.keys(await import('pivot-table-element/server')), [
    'PivotError',
    'createHandler',
    'openClickHouse',
    'openDuckDB',
    'openPostgres',
    'toNodeListener',
  ]);
  assert.deepEqual(Object.keys(await import('../../dist/index.js?again')), Object.keys(main));
  await assert.rejects(main.loadTable([]), { code: 'worker-failed', message: /pivot-table-element\/engine/ });
});

test('every file that package.json points to is built', () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const files = Object.values(exports).flatMap((target) =>
    typeof target === 'string' ? target : Object.values(target),
  );
  assert.deepEqual(
    files.filter((file) => !existsSync(file)),
    [],
  );
});

for (const [file, types] of [
  ['typed-consumer.ts', []],
  ['typed-server.ts', ['node']],
])
  test(`${file} compiles against the package`, () => {
    const options = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      types,
      module: 'nodenext',
      target: 'es2022',
    };
    const program = typescript.createProgram(
      [`test/fixtures/${file}`],
      typescript.convertCompilerOptionsFromJson(options, '.').options,
    );
    assert.deepEqual(
      typescript.getPreEmitDiagnostics(program).map(({ messageText }) => messageText),
      [],
    );
  });
