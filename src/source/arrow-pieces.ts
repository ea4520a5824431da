import type { AnyNumbers } from '../model/schema.js';
import { codedPiece } from './column-batches.js';
import type { Piece, Scalar } from './feed.js';

// Arrow's memory is read by its shape, not through the library's classes: a page's own table may come
// from another copy of the library, and needs none to be loaded.

export interface ArrowType {
  readonly typeId: number;
  readonly unit?: number;
  readonly scale?: number;
  readonly bitWidth?: number;
  readonly precision?: number;
  readonly timezone?: string | null;
  /** The type of a dictionary's values. */
  readonly dictionary?: ArrowType;
  toString(): string;
}

type Numbers = AnyNumbers | BigInt64Array;

/** One column of one record batch. All buffers but the bitmaps start at its first row. */
export interface ArrowData {
  readonly type: ArrowType;
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values: Numbers;
  readonly valueOffsets: Int32Array | BigInt64Array;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly dictionary?: { readonly data: readonly ArrowData[]; get(index: number): unknown };
}

/** Rows `start` to `end` of the data, with 1 in `missing` for each null. */
interface Slice {
  readonly data: ArrowData;
  readonly start: number;
  readonly end: number;
  readonly missing?: Uint8Array;
}

const TYPE = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  largeUtf8: 20,
  utf8View: 24,
};
const TEXT_TYPES = [TYPE.utf8, TYPE.largeUtf8, TYPE.utf8View];
/** By Arrow's time unit. */
const TICKS_PER_SECOND = [1, 1e3, 1e6, 1e9];
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

const READERS: Partial<Record<number, (slice: Slice) => Piece>> = {
  [TYPE.null]: (slice) => eachValue(slice, () => null),
  [TYPE.bool]: (slice) => eachValue(slice, (row) => bit(bytesOf(slice.data.values), slice.data.offset + row)),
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

export function isReadable(type: ArrowType): boolean {
  return type.dictionary ? isReadable(type.dictionary) : type.typeId in READERS;
}

export function arrowPiece(data: ArrowData, start: number, end: number): Piece {
  const { nullBitmap, offset } = data;
  const missing =
    nullBitmap?.length && data.nullCount !== 0
      ? new Uint8Array(end - start).map((_, row) => Number(!bit(nullBitmap, offset + start + row)))
      : undefined;
  return READERS[data.type.typeId]?.({ data, start, end, missing }) ?? { kind: 'values', values: [] };
}

function bit(bitmap: Uint8Array, index: number): boolean {
  return (bitmap[index >> 3] & (1 << (index & 7))) !== 0;
}

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function eachValue({ start, end, missing }: Slice, valueAt: (row: number) => Scalar): Piece {
  const values = Array.from({ length: end - start }, (_, row) =>
    missing?.[row] ? null : valueAt(start + row),
  );
  return { kind: 'values', values };
}

/** A view of the values; or for 64-bit integers a copy, rounded where they are beyond 2^53. */
function numbersOf(values: Numbers, start: number, end: number): AnyNumbers {
  if (typeof values[start] !== 'bigint') return (values as AnyNumbers).subarray(start, end);
  const words = new Int32Array(values.buffer, values.byteOffset + start * 8, (end - start) * 2);
  const signed = values[Symbol.toStringTag] === 'BigInt64Array';
  const out = new Float64Array(end - start);
  for (let i = 0; i < out.length; i++) {
    out[i] = (signed ? words[2 * i + 1] : words[2 * i + 1] >>> 0) * 2 ** 32 + (words[2 * i] >>> 0);
  }
  return out;
}

function readIntegers(slice: Slice): Piece {
  const { data, start, end, missing } = slice;
  const values = numbersOf(data.values, start, end);
  const exact = data.type.bitWidth !== 64 || (values as Float64Array).every(Number.isSafeInteger);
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

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : exponent
        ? (1 + fraction) * 2 ** (exponent - 15)
        : fraction * 2 ** -14;
  return bits >> 15 ? -size : size;
}

function readDecimals(slice: Slice): Piece {
  const { values, type } = slice.data;
  const { bitWidth = 128, scale = 0 } = type;
  const words = new Uint32Array(values.buffer, values.byteOffset, values.byteLength / 4);
  const stride = bitWidth / 32;
  return eachValue(slice, (row) => {
    let bits = 0n;
    for (let word = stride - 1; word >= 0; word--) bits = (bits << 32n) | BigInt(words[row * stride + word]);
    const digits = BigInt.asIntN(bitWidth, bits);
    return scale === 0 ? digits : Number(`${digits}e${-scale}`);
  });
}

function readDates({ data, start, end, missing }: Slice): Piece {
  const ticksPerDay = data.type.unit === 0 ? 1 : 86_400_000;
  const values = new Float64Array(numbersOf(data.values, start, end));
  for (let i = 0; i < values.length; i++) values[i] = Math.floor(values[i] / ticksPerDay) * 86_400_000;
  return { kind: 'numbers', type: 'date', values, missing };
}

function readTimestamps({ data, start, end, missing }: Slice): Piece {
  const ticks = TICKS_PER_SECOND[data.type.unit ?? 1];
  // Timestamps have 64 bits, so this is a copy.
  const values = numbersOf(data.values, start, end);
  for (let i = 0; ticks !== 1000 && i < values.length; i++) {
    // Beyond 2^53, rounding could carry a time over into the next day, so digits are cut off.
    if (ticks === 1e9) values[i] = Number(BigInt(data.values[start + i]) / 1000n) / 1000;
    else if (ticks === 1e6 && Math.abs(values[i]) >= 2 ** 43 * 1000)
      values[i] = Number(BigInt(data.values[start + i]) / 1000n);
    else values[i] = ticks === 1 ? values[i] * 1000 : values[i] / 1000;
  }
  return { kind: 'numbers', type: data.type.timezone ? 'instant' : 'datetime', values, missing };
}

/** A time of day has no type of its own here, and becomes text that sorts by the clock. */
function readTimes(slice: Slice): Piece {
  const { values, type } = slice.data;
  const unit = type.unit ?? 1;
  return eachValue(slice, (row) => {
    const ticks = Number(values[row]);
    const fraction = ticks % TICKS_PER_SECOND[unit];
    const clock = new Date(((ticks - fraction) / TICKS_PER_SECOND[unit]) * 1000).toISOString().slice(-13, -5);
    return fraction === 0 ? clock : `${clock}.${String(fraction).padStart(unit * 3, '0')}`;
  });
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
    return utf8.decode(text?.subarray(0, length));
  });
}

function readDictionary({ data, start, end, missing }: Slice): Piece {
  const indices = numbersOf(data.values, start, end);
  const indexAt = (row: number) => (missing?.[row] ? -1 : indices[row]);
  if (TEXT_TYPES.includes(data.type.dictionary?.typeId ?? 0)) {
    return codedPiece(end - start, indexAt, (index) =>
      index < 0 ? null : (data.dictionary?.get(index) as Scalar),
    );
  }
  return codedPiece(end - start, indexAt, (index) =>
    index < 0 ? null : entryAt(data.dictionary?.data ?? [], index),
  );
}

/** One entry of a dictionary, through our own readers: the library's would drop a decimal's scale. */
function entryAt(parts: readonly ArrowData[], index: number): Scalar {
  for (const part of parts) {
    if (index >= part.length) {
      index -= part.length;
      continue;
    }
    const piece = arrowPiece(part, index, index + 1);
    if (piece.kind !== 'numbers') return piece.kind === 'values' ? piece.values[0] : null;
    if (piece.missing?.[0]) return null;
    if (piece.type === 'number') return piece.values[0];
    const time = new Date(piece.values[0]);
    return piece.type === 'datetime' ? time.toISOString().slice(0, -1) : time;
  }
  return null;
}
