import { numbersOf, type BinaryNumbers } from './binary-numbers.js';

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

/** One column of one record batch. All buffers but the bitmaps start at its first row. */
export interface ArrowData {
  readonly type: ArrowType;
  readonly length: number;
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly values: BinaryNumbers;
  readonly valueOffsets: Int32Array | BigInt64Array;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly dictionary?: { readonly data: readonly ArrowData[] };
}

export const TYPE = {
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

/** Whether the buffers hold as many rows as a batch claims. Beyond its end, a typed array gives nothing, and says nothing. */
export function holdsRows(data: ArrowData, rows: number): boolean {
  const { type, values, valueOffsets, nullBitmap, nullCount, offset } = data;
  if (rows === 0 || type.typeId === TYPE.null) return true;
  if (data.length < rows || (nullCount > 0 && (nullBitmap?.length ?? 0) * 8 < offset + rows)) return false;
  if (type.typeId === TYPE.utf8 || type.typeId === TYPE.largeUtf8) {
    const offsets = valueOffsets.length > rows ? numbersOf(valueOffsets, 0, rows + 1) : [-1];
    for (let row = 0; row < rows; row++)
      if (!(offsets[row] >= 0 && offsets[row] <= offsets[row + 1])) return false;
    return offsets[rows] <= values.byteLength;
  }
  const bits = { [TYPE.bool]: 1, [TYPE.utf8View]: 128, [TYPE.decimal]: type.bitWidth ?? 128 }[type.typeId];
  return bits ? values.byteLength * 8 >= rows * bits : values.length >= rows;
}
