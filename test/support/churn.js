// node --expose-gc churn.js KIND ROWS: passes unique text through a table of 1,000 rows, and prints how many bytes it grew by.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { loadTable } from 'pivot-table-element/engine';

const [kind, total] = [process.argv[2], Number(process.argv[3])];
const SIZE = 1000;
const idOf = (n) => `id ${kind === 'upsert' ? n % SIZE : n}`;
const batch = (start) =>
  Array.from({ length: SIZE }, (_, at) => ({
    id: idOf(start + at),
    g: `g${at % 10}`,
    text: `text ${start + at}`,
    v: start + at,
  }));

const options = { blink: { blink: true }, window: { window: SIZE } }[kind] ?? { key: 'id' };
const table = await loadTable(batch(0), options);
const computed = [{ name: 'label', formula: 'text & "!"' }];
const pivots = [await table.pivot({ rows: ['g'], values: ['sum(v)', 'last(label)'], computed })];
if (kind !== 'blink') pivots.push(await table.pivot({ rows: ['text'], values: ['max(v)'] }));

async function pass(from, to) {
  for (let start = from; start < to; start += SIZE) {
    const remove = kind === 'remove' ? Array.from({ length: SIZE }, (_, at) => idOf(start - SIZE + at)) : [];
    await table.update({ [kind === 'upsert' ? 'upsert' : 'add']: batch(start), remove });
    if (start % (20 * SIZE) === 0) for (const pivot of pivots) await pivot.snapshot({ rows: [0, 20] });
  }
  assert.equal((await pivots[0].cells())[0].values[1], `text ${to - 1}!`);
  for (let round = 0; round < 3; round++) await setTimeout(10).then(globalThis.gc);
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const before = await pass(SIZE, 20 * SIZE);
process.stdout.write(String((await pass(20 * SIZE, total)) - before));
