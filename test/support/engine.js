import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { loadTable, PivotError } from 'pivot-table-element/engine';

/** Property tests repeat exactly. SEED and RUNS (a multiplier) explore further. */
export const seeded = (numRuns) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: numRuns * Number(process.env.RUNS ?? 1),
});

/** Records from a line of names and a list for each row. */
export const records = (names, ...rows) =>
  rows.map((row) => Object.fromEntries(names.split(' ').map((name, at) => [name, row[at]])));

export async function cellsOf(source, config, options) {
  return (await (await loadTable(source, options)).pivot(config)).cells();
}

/** The grand total's values. */
export async function totalOf(source, config, options) {
  return (await cellsOf(source, config, options))[0].values;
}

/** The top-level keys of one dimension, in order. */
export async function keysOf(source, dimension, options) {
  const cells = await cellsOf(source, { rows: [dimension] }, options);
  return cells.slice(1).map(({ rowKey }) => rowKey[0]);
}

/** All that a load gives, in a form that is easy to compare. */
export async function read(source, options) {
  const table = await loadTable(source, options);
  const { fields, warnings } = await table.describe();
  return {
    types: Object.fromEntries(fields.map(({ name, type }) => [name, type])),
    rows: (await table.records()).map((record) => fields.map(({ name }) => record[name])),
    warnings: warnings.map(({ code }) => code),
  };
}

/** A load's warnings, each as its code, field, line and option. The message must name the field and the line too. */
export async function warningsOf(source, options) {
  const { warnings } = await (await loadTable(source, options)).describe();
  return warnings.map(({ code, message, field, line, option }) => {
    for (const part of [field, line, option && `"${option}"`])
      assert.ok(message.includes(part ?? ''), message);
    return [code, field, line, option].filter((part) => part !== undefined).join(' ');
  });
}

/** What is read with the options that the first warning offers. */
export async function readOtherwise(source) {
  const { warnings } = await (await loadTable(source)).describe();
  return read(source, warnings[0].alternative);
}

export const fixture = (name) => readFileSync(new URL(`../fixtures/files/${name}`, import.meta.url));

export function fails(promise, code, message) {
  return assert.rejects(promise, (error) => {
    assert.ok(error instanceof PivotError, error);
    assert.equal(error.code, code, error.message);
    assert.match(error.message, message);
    return true;
  });
}

/** A response that delivers bytes in parts of the given lengths, over and over. */
export function inParts(bytes, lengths) {
  let [at, turn] = [0, 0];
  const pull = (controller) =>
    at < bytes.length
      ? controller.enqueue(bytes.slice(at, (at += lengths[turn++ % lengths.length])))
      : controller.close();
  return new Response(new ReadableStream({ pull }));
}

/** Numbers from 0 up to 1 that follow from the seed. */
export function randomFrom(seed) {
  return () => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32;
}

/** Each cell as one list: its row key, its column key and its values. */
export async function linesOf(source, config, options) {
  return (await cellsOf(source, config, options)).map(({ rowKey, colKey, values }) => [
    ...rowKey,
    ...colKey,
    ...values,
  ]);
}
