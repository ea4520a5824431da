import { IsoParser } from '../calendar/iso-parser.js';
import { commonTemporal } from '../calendar/temporal.js';
import { isTemporal, type FieldType, type Key, type TemporalType } from '../model/schema.js';
import { CHUNK_ROWS } from '../store/chunk.js';
import { CodeBuilder } from '../store/code-builder.js';
import {
  integerKey,
  type CodedColumn,
  type Column,
  type NumberColumn,
  type NumberType,
} from '../store/column.js';
import { NumberBuilder } from '../store/number-builder.js';
import { isMissingText, isNaNText, parseBooleanText, parseNumberText } from './cell-text.js';

export type TargetType = Exclude<FieldType, 'empty'>;
/** A key's value in another type: null if it is missing there, undefined if it does not fit. */
type Reading = Key | bigint | undefined;

const iso = new IsoParser();

/** The column in another type, or the first key that does not fit it. Each distinct key is read once. */
export function retype(column: CodedColumn, type: TargetType): Column | { kind: 'misfit'; key: Key } {
  const readings: Reading[] = [];
  for (const key of column.dictionary) {
    const reading = key === null ? null : readAs(key, type);
    if (reading === undefined) return { kind: 'misfit', key };
    readings.push(reading);
  }
  return withReadings(column, readings, type, true);
}

/** A column whose keys have been read, by code. One that does not fit is missing. Unless `isDeclared`, numbers are whole if they can be. */
export function withReadings(
  column: CodedColumn,
  given: readonly Reading[],
  type: TargetType,
  isDeclared: boolean,
): Column {
  const readings = given.map((reading) => reading ?? null);
  const isLong =
    (type === 'integer' || (type === 'number' && !isDeclared)) &&
    readings.some((reading) => typeof reading === 'bigint') &&
    readings.every(
      (reading) => typeof reading !== 'number' || Number.isNaN(reading) || Number.isSafeInteger(reading),
    );
  if (isLong) return recode(column, 'integer', readings);
  if (type === 'text' || type === 'boolean') return recode(column, type, readings);
  const typed = expand(column, type, readings);
  return isDeclared ? { ...typed, type } : typed;
}

/** Every key as a string. Excel's way to keep digits as text, `="007"`, is undone. */
export function asText(column: CodedColumn): Column {
  const isPlain = (key: Key) => key === null || (typeof key === 'string' && !key.startsWith('="'));
  if (column.dictionary.every(isPlain)) return column;
  const texts = column.dictionary.map((key) =>
    key === null ? key : String(key).replace(/^="([^"]*)"$/, '$1'),
  );
  return recode(column, 'text', texts);
}

/** A column of ISO 8601 strings as dates or times, if all of it is. */
export function inferTemporal(column: CodedColumn): Column {
  let type: TemporalType | undefined = 'date';
  for (const key of column.dictionary) {
    if (key === null) continue;
    if (typeof key !== 'string' || Number.isNaN(iso.parseText(key))) return column;
    type = commonTemporal(type, iso.type);
    if (!type) return column;
  }
  const typed = retype(column, type);
  return typed.kind === 'misfit' ? column : typed;
}

/** Times are in milliseconds. */
export function readAs(key: Exclude<Key, null>, type: TargetType): Reading {
  if (type === 'text') return String(key);
  const text = String(key).trim();
  if (type === 'boolean') return isMissingText(text) ? null : parseBooleanText(text);
  if (isMissingText(text)) return isNaNText(text) ? NaN : null;
  if (isTemporal(type)) {
    const time = iso.parseText(text);
    const fits = type === 'instant' || commonTemporal(type, iso.type) === type;
    return fits && !Number.isNaN(time) ? time : undefined;
  }
  const value = parseNumberText(text);
  return type === 'number' || typeof value === 'bigint' || Number.isSafeInteger(value) ? value : undefined;
}

function expand({ codes }: CodedColumn, type: NumberType, readings: (Key | bigint)[]): NumberColumn {
  const builder = new NumberBuilder(() => codes.length);
  const values = Float64Array.from(readings, (reading) => (reading === null ? NaN : Number(reading)));
  for (let row = 0; row < codes.length; row++) {
    const value = values[codes[row]];
    if (value !== value && readings[codes[row]] !== null) builder.pushNaN();
    else builder.push(value);
  }
  return builder.finish(type);
}

/** Two keys may read the same ("TRUE" and "true"), so codes are given anew. */
function recode({ codes }: CodedColumn, type: CodedColumn['type'], readings: (Key | bigint)[]): Column {
  const known = new Map<Key, number>([[null, 0]]);
  const newCodes = readings.map((reading) => {
    const key = typeof reading === 'bigint' ? integerKey(reading) : Number.isNaN(reading) ? null : reading;
    if (!known.has(key)) known.set(key, known.size);
    return known.get(key) ?? 0;
  });
  const builder = new CodeBuilder(() => codes.length);
  for (let start = 0; start < codes.length; start += CHUNK_ROWS) {
    const run = new Int32Array(codes.subarray(start, start + CHUNK_ROWS)).map((code) => newCodes[code]);
    builder.append(run, run.length, known.size);
  }
  return { kind: 'codes', type, codes: builder.finish(), dictionary: [...known.keys()] };
}
