import { clockText, formatTemporal, isValidTime } from '../calendar/temporal.js';
import { countWhile } from '../model/count-while.js';
import { damaged } from '../model/errors.js';
import { holdsRows, TYPE, type ArrowData, type ArrowType } from './arrow-data.js';
import { decimalOf, fromHalf, millisecondsOf, numbersOf } from './binary-numbers.js';
import { codedPiece } from './column-batches.js';
import type { Piece, Scalar } from './feed.js';

/** Rows `start` to `end` of the data, with 1 in `missing` for each null. */
interface Slice {
  readonly data: ArrowData;
  readonly start: number;
  readonly end: number;
  readonly missing?: Uint8Array;
  /** For values that must be converted. */
  readonly room?: Float64Array;
}

/** By Arrow's time unit. */
const TICKS_PER_SECOND = [1, 1e3, 1e6, 1e9];
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

const READERS: Partial<Record<number, (slice: Slice) => Piece>> = {
  [TYPE.null]: (slice) => eachValue(slice, () => null),
  [TYPE.bool]: readBooleans,
  [TYPE.int]: readIntegers,
  [TYPE.float]: readFloats,
  [TYPE.decimal]: readDecimals,
  [TYPE.date]: readDates,
  [TYPE.time]: readTimes,
  [TYPE.timestamp]: readTimestamps,
  [TYPE.utf8]: readText,
  [TYPE.largeUtf8]: readText,
  [TYPE.utf8View]: readTextViews,
  [TYPE.dictionary]: readDictionary,
};

/** For each part of a dictionary, the entries that have been read. */
const entries = new WeakMap<ArrowData, Map<number, Scalar>>();

export function isReadable(type: ArrowType): boolean {
  return type.dictionary ? isReadable(type.dictionary) : type.typeId in READERS;
}

export function arrowPiece(data: ArrowData, start: number, end: number, room?: Float64Array): Piece {
  const { nullBitmap, offset } = data;
  const missing =
    nullBitmap?.length && data.nullCount !== 0
      ? clearBits(nullBitmap, offset + start, end - start)
      : undefined;
  return READERS[data.type.typeId]?.({ data, start, end, missing, room }) ?? { kind: 'values', values: [] };
}

/** 1 for each bit that is 0. */
function clearBits(bitmap: Uint8Array, first: number, length: number): Uint8Array {
  const marks = new Uint8Array(length);
  for (let i = 0; i < length; i++) marks[i] = ~(bitmap[(first + i) >> 3] >> ((first + i) & 7)) & 1;
  return marks;
}

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function eachValue({ start, end, missing }: Slice, valueAt: (row: number) => Scalar): Piece {
  const values: Scalar[] = [];
  for (let row = start; row < end; row++) values.push(missing?.[row - start] ? null : valueAt(row));
  return { kind: 'values', values };
}

function readBooleans(slice: Slice): Piece {
  const { data, start, end } = slice;
  const isFalse = clearBits(bytesOf(data.values), data.offset + start, end - start);
  return eachValue(slice, (row) => isFalse[row - start] === 0);
}

function readIntegers(slice: Slice): Piece {
  const { data, start, end, missing, room } = slice;
  const values = numbersOf(data.values, start, end, room);
  let exact = true;
  for (let i = data.type.bitWidth === 64 ? values.length : 0; i-- > 0;)
    exact &&= Math.abs(values[i]) < 2 ** 53;
  return exact
    ? { kind: 'numbers', type: 'number', values, missing }
    : eachValue(slice, (row) => data.values[row]);
}

function readFloats({ data, start, end, missing }: Slice): Piece {
  const values = numbersOf(data.values, start, end);
  return {
    kind: 'numbers',
    type: 'number',
    values: data.type.precision === 0 ? Float32Array.from(values, fromHalf) : values,
    missing,
  };
}

function readDecimals(slice: Slice): Piece {
  const { values, type } = slice.data;
  const { bitWidth = 128, scale = 0 } = type;
  const words = new Uint32Array(values.buffer, values.byteOffset, values.byteLength / 4);
  const stride = bitWidth / 32;
  return eachValue(slice, (row) => {
    let bits = 0n;
    for (let word = stride - 1; word >= 0; word--) bits = (bits << 32n) | BigInt(words[row * stride + word]);
    return decimalOf(BigInt.asIntN(bitWidth, bits), scale);
  });
}

function readDates({ data, start, end, missing }: Slice): Piece {
  const ticksPerDay = data.type.unit === 0 ? 1 : 86_400_000;
  const values = new Float64Array(numbersOf(data.values, start, end));
  for (let i = 0; i < values.length; i++) values[i] = Math.floor(values[i] / ticksPerDay) * 86_400_000;
  return { kind: 'numbers', type: 'date', values, missing };
}

function readTimestamps({ data, start, end, missing, room }: Slice): Piece {
  const values = millisecondsOf(data.values, start, end, TICKS_PER_SECOND[data.type.unit ?? 1], room);
  return { kind: 'numbers', type: data.type.timezone ? 'instant' : 'datetime', values, missing };
}

function readTimes(slice: Slice): Piece {
  const { values, type } = slice.data;
  return eachValue(slice, (row) => clockText(Number(values[row]), TICKS_PER_SECOND[type.unit ?? 1]));
}

function readText({ data, start, end, missing }: Slice): Piece {
  const offsets = numbersOf(data.valueOffsets, start, end + 1);
  return { kind: 'utf8', bytes: bytesOf(data.values).subarray(offsets[0], offsets.at(-1)), offsets, missing };
}

/** A view is 16 bytes: the length, then up to 12 bytes of text, or a prefix, a buffer and a place in it. */
function readTextViews(slice: Slice): Piece {
  const bytes = bytesOf(slice.data.values);
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  return eachValue(slice, (row) => {
    const [length, , buffer, at] = words.subarray(row * 4, row * 4 + 4);
    const text =
      length <= 12 ? bytes.subarray(row * 16 + 4) : slice.data.variadicBuffers?.[buffer].subarray(at);
    if (!text || length < 0 || text.length < length)
      throw damaged('Arrow data', 'a text lies outside its buffer');
    return utf8.decode(text.subarray(0, length));
  });
}

function readDictionary({ data, start, end, missing }: Slice): Piece {
  const indices = numbersOf(data.values, start, end);
  const indexAt = (row: number) => (missing?.[row] ? -1 : indices[row]);
  const parts = data.dictionary?.data ?? [];
  let length = 0;
  // A stream adds a part with each delta.
  const ends = parts.map((part) => (length += part.length));
  const valueOf = (index: number) => {
    if (index < 0) return null;
    const at = countWhile(ends.length, (part) => ends[part] <= index);
    return entryAt(parts.at(at), index - (ends[at - 1] ?? 0));
  };
  if (length > end - start) return codedPiece(end - start, indexAt, valueOf);
  // For a short dictionary, a table does what a map would, in a fraction of the time.
  const [known, codes, values] = [new Int32Array(length + 1), new Uint16Array(end - start), [] as Scalar[]];
  for (let row = 0; row < codes.length; row++) {
    const index = Math.max(-1, indexAt(row));
    codes[row] = (known[index + 1] ||= values.push(valueOf(index))) - 1;
  }
  return { kind: 'coded', codes, values };
}

function entryAt(part: ArrowData | undefined, index: number): Scalar {
  if (!part || (!entries.has(part) && !holdsRows(part, part.length)))
    throw damaged('Arrow data', 'a code is not in its dictionary');
  const known = entries.get(part) ?? new Map<number, Scalar>();
  entries.set(part, known);
  if (!known.has(index)) known.set(index, onlyValue(arrowPiece(part, index, index + 1)));
  return known.get(index);
}

function onlyValue(piece: Piece): Scalar {
  if (piece.kind === 'values' || piece.kind === 'coded') return piece.values[0];
  if (piece.missing?.[0]) return null;
  if (piece.kind === 'utf8') return utf8.decode(piece.bytes);
  const [value] = piece.values;
  if (piece.type === 'number') return value;
  if (!isValidTime(value)) return null;
  return piece.type === 'datetime' ? formatTemporal('datetime', value) : new Date(value);
}
