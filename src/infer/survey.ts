import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import type { CodedColumn } from '../store/column.js';
import { isMissingText, isNaNText } from './cell-text.js';

/** A key's value: null if it stands for none, undefined if it does not fit. */
export type Reading = number | bigint | boolean | null | undefined;

/** A key, read in each of some styles: decimal marks, or orders of day and month. */
export interface Parsed {
  readonly readings: readonly Reading[];
  /** What it shows beside its value, such as a currency. */
  readonly tag?: string;
}

/** All keys of a column, read as one kind of value. */
export interface Survey {
  /** By style, then by code. */
  readonly readings: readonly Reading[][];
  /** The styles that fit the most rows. */
  readonly best: readonly number[];
  /** The number of rows that have each code. */
  readonly counts: Int32Array;
  /** How many rows have a value that the best styles read, and how many one that they do not. */
  readonly fitting: number;
  readonly odd: number;
  /** For each style, how many rows it does not read. */
  readonly odds: readonly number[];
  /** Each tag, with the first code that has it. */
  readonly tags: ReadonlyMap<string, number>;
}

/** With so many odd keys, and fewer that fit, a column of names is given up before all of it has been tried. */
const PATIENCE = 200;
const RUN = 4096;

/** Each distinct key is read once. Unless it `insists`, it gives nothing for a column that is plainly of another kind. */
export async function survey(
  column: CodedColumn,
  styles: number,
  parse: (key: Exclude<Key, null>) => Parsed | undefined,
  insists: boolean,
  pacer: Pacer,
): Promise<Survey | undefined> {
  const readings = Array.from({ length: styles }, (): Reading[] => []);
  const tags = new Map<string, number>();
  let [fitting, odd] = [0, 0];
  for (const [code, given] of column.dictionary.entries()) {
    const key = typeof given === 'string' ? given.trim() : given;
    const parsed = key === null ? undefined : parse(key);
    let otherwise: Reading;
    if (parsed) fitting++;
    else if (key === null || isMissingText(String(key))) otherwise = isNaNText(String(key)) ? NaN : null;
    else if (++odd > PATIENCE && odd > fitting && !insists) return undefined;
    for (let style = 0; style < styles; style++)
      readings[style].push(parsed ? parsed.readings[style] : otherwise);
    if (parsed?.tag !== undefined && !tags.has(parsed.tag)) tags.set(parsed.tag, code);
    if (code % RUN === RUN - 1) await pacer.breathe();
  }
  return fitting > 0 || insists ? { readings, tags, ...weigh(column, readings) } : undefined;
}

function weigh(column: CodedColumn, readings: readonly Reading[][]): Omit<Survey, 'readings' | 'tags'> {
  const counts = countCodes(column);
  const rowsWhere = (values: readonly Reading[], test: (value: Reading) => boolean) =>
    counts.reduce((total, rows, code) => (test(values[code]) ? total + rows : total), 0);
  const odds = readings.map((values) => rowsWhere(values, (value) => value === undefined));
  const odd = Math.min(...odds);
  const best = odds.flatMap((rows, style) => (rows === odd ? [style] : []));
  const fitting = rowsWhere(
    readings[best[0]],
    (value) => value !== undefined && value !== null && value === value,
  );
  return { counts, best, fitting, odd, odds };
}

function countCodes({ codes, dictionary }: CodedColumn): Int32Array {
  const counts = new Int32Array(dictionary.length);
  for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
  return counts;
}

/** The first code that two styles read differently, or -1. */
export function firstDifference({ readings }: Survey, a: number, b: number): number {
  return readings[a].findIndex(
    (value, code) => readings[b][code] !== undefined && !Object.is(value, readings[b][code]),
  );
}
