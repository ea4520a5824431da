// The operators themselves are held against DuckDB. These are the cases in which SQL has no say.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { cellsOf, fails } from '../support/engine.js';

const table = await loadTable({
  row: [0, 1, 2, 3],
  number: [1.5, NaN, null, Infinity],
  code: ['501', '9', 'Item 10', null],
  long: [2n ** 60n, 2n ** 60n + 1n, 3n, null],
  time: ['2025-01-31T00:00', '2025-01-31T08:00', '2025-02-01T00:00', null],
  flag: [true, false, null, true],
});
const passing = async (field, op, value) =>
  (await table.records({ filter: { field, op, value } })).map(({ row }) => row);

test('NaN is missing, and is_nan tells it from the other missing values', async () => {
  assert.deepEqual(await passing('number', 'is_null'), [1, 2]);
  assert.deepEqual(await passing('number', 'is_nan'), [1]);
  assert.deepEqual(await passing('number', 'ne', 1.5), [3]);
  assert.deepEqual(await passing('code', 'is_nan'), []);
});

test('a key can be used as a filter’s value', async () => {
  assert.deepEqual(await passing('number', 'in', ['Infinity', null]), [1, 2, 3]);
  assert.deepEqual(await passing('long', 'eq', '1152921504606846977'), [1]);
  assert.deepEqual(await passing('long', 'lt', '1152921504606846977'), [0, 2]);
  assert.deepEqual(await passing('time', 'eq', '2025-01-31T08:00:00'), [1]);
});

test('a date stands for its midnight', async () => {
  assert.deepEqual(await passing('time', 'lte', '2025-01-31'), [0]);
});

test('text is compared in the order in which it is sorted', async () => {
  assert.deepEqual(await passing('code', 'between', ['10', 'item 9']), [0]);
  assert.deepEqual(await passing('code', 'eq', 501), [0]);
});

test('a filter that no row passes leaves no cells', async () => {
  assert.deepEqual(await cellsOf({ k: ['a'] }, { rows: ['k'], filter: false }), []);
});

test('a value that could never match is an error', async () => {
  await fails(passing('number', 'gt', 'many'), 'type-mismatch', /"number".*"many".*a number/);
  await fails(passing('time', 'gt', '31/01/2025'), 'type-mismatch', /"time".*"31\/01\/2025".*2025-01-31/);
  await fails(passing('time', 'gt', 2025), 'type-mismatch', /2025/);
  await fails(passing('flag', 'eq', 'yes'), 'type-mismatch', /true or false/);
  await fails(passing('number', 'contains', '1'), 'type-mismatch', /"contains" is for text/);
  await fails(passing('number', 'eq', null), 'invalid-argument', /is_null/);
});
