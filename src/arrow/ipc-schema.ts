import { PivotError } from '../model/errors.js';
import type { ArrowType } from '../source/arrow-data.js';
import type { BinaryNumbers } from '../source/binary-numbers.js';
import type { FlatTable } from './flat-table.js';

export interface ArrayKind {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): BinaryNumbers;
  readonly BYTES_PER_ELEMENT: number;
}

/** A field, and how its data is laid out in a batch. */
export interface IpcField {
  readonly name: string;
  readonly type: ArrowType;
  readonly layout: 'values' | 'offsets' | 'views' | 'runs' | 'other';
  /** How many buffers it has, besides those that views point into. */
  readonly buffers: number;
  /** Of its values; or for text, of its offsets. */
  readonly Numbers: ArrayKind;
  readonly children: readonly IpcField[];
  /** Set if its values are codes. */
  readonly dictionaryId?: number;
}

export interface IpcSchema {
  readonly fields: readonly IpcField[];
  /** What each dictionary holds. */
  readonly dictionaries: ReadonlyMap<number, IpcField>;
}

/** By type id: the name, and the number of buffers. */
const TYPES = Object.entries({
  None: NaN,
  Null: 0,
  Int: 2,
  Float: 2,
  Binary: 3,
  Utf8: 3,
  Bool: 2,
  Decimal: 2,
  Date: 2,
  Time: 2,
  Timestamp: 2,
  Interval: 2,
  List: 2,
  Struct: 1,
  Union: 1,
  FixedSizeBinary: 2,
  FixedSizeList: 1,
  Map: 2,
  Duration: 2,
  LargeBinary: 3,
  LargeUtf8: 3,
  LargeList: 2,
  RunEndEncoded: 0,
  BinaryView: 2,
  Utf8View: 2,
  ListView: 3,
  LargeListView: 3,
});
const [INT, CODED] = [2, -1];
const INTEGERS: Partial<Record<number, readonly ArrayKind[]>> = {
  8: [Uint8Array, Int8Array],
  16: [Uint16Array, Int16Array],
  32: [Uint32Array, Int32Array],
  64: [BigUint64Array, BigInt64Array],
};
const FLOATS: readonly ArrayKind[] = [Uint16Array, Float32Array, Float64Array];
/** Before this version of the format, a union had a buffer for nulls. */
const VERSION_5 = 4;

export function readSchema(schema: FlatTable, version: number): IpcSchema {
  if (schema.integer(0, 2) === 1)
    throw new PivotError(
      'unsupported-format',
      'This Arrow data is big-endian, which cannot be read. Write it on another machine.',
    );
  const dictionaries = new Map<number, IpcField>();
  // Fields could share their children, and so be far more than the bytes that list them.
  let room = schema.view.byteLength / 4;
  const readField = (table: FlatTable): IpcField => {
    if (--room < 0) throw new Error('its fields have no end');
    const field = {
      name: table.text(0),
      ...typeOf(table.integer(2, 1), table.table(3), version),
      children: table.tables(5).map(readField),
    };
    if (field.layout === 'runs') return { ...field, type: coded(field.children[1].type) };
    const encoding = table.table(4);
    if (!encoding) return field;
    const dictionaryId = encoding.integer(0, 8);
    dictionaries.set(dictionaryId, field);
    return {
      ...typeOf(INT, encoding.table(1), version),
      name: field.name,
      type: coded(field.type),
      children: [],
      dictionaryId,
    };
  };
  return { fields: schema.tables(1).map(readField), dictionaries };
}

function coded(dictionary: ArrowType): ArrowType {
  return { typeId: CODED, dictionary, toString: () => dictionary.toString() };
}

function typeOf(
  typeId: number,
  table: FlatTable | undefined,
  version: number,
): Omit<IpcField, 'name' | 'children'> {
  const [name, buffers] = TYPES[typeId] ?? TYPES[0];
  if (Number.isNaN(buffers)) throw new Error(`a field has the unknown type ${typeId}`);
  const part = (field: number, bytes: 1 | 2 | 4, otherwise: number) =>
    table?.integer(field, bytes, otherwise) ?? otherwise;
  const laid = (layout: IpcField['layout'], Numbers: ArrayKind | undefined, details?: Partial<ArrowType>) => {
    const { unit = 0, scale = 0, bitWidth = 32 } = details ?? {};
    if (
      !Numbers ||
      unit < 0 ||
      unit > 3 ||
      Math.abs(scale) > 400 ||
      !(bitWidth in INTEGERS || bitWidth === 128 || bitWidth === 256)
    )
      throw new Error(`a field has an impossible ${name} type`);
    return { type: { typeId, ...details, toString: () => name }, layout, buffers, Numbers };
  };
  switch (name) {
    case 'Int':
      return laid('values', INTEGERS[part(0, 4, 32)]?.[table?.integer(1, 1) ?? 1], {
        bitWidth: part(0, 4, 32),
      });
    case 'Float':
      return laid('values', FLOATS[part(0, 2, 0)], { precision: part(0, 2, 0) });
    case 'Decimal':
      return laid('values', Uint32Array, { scale: part(1, 4, 0), bitWidth: part(2, 4, 128) });
    case 'Date':
      return laid('values', part(0, 2, 1) === 0 ? Int32Array : BigInt64Array, { unit: part(0, 2, 1) });
    case 'Time':
      return laid('values', part(1, 4, 32) === 32 ? Int32Array : BigInt64Array, { unit: part(0, 2, 1) });
    case 'Timestamp':
      return laid('values', BigInt64Array, { unit: part(0, 2, 0), timezone: table?.text(1) });
    case 'Bool':
      return laid('values', Uint8Array);
    case 'Utf8':
    case 'LargeUtf8':
      return laid('offsets', name === 'Utf8' ? Int32Array : BigInt64Array);
    case 'BinaryView':
    case 'Utf8View':
      return laid('views', Int32Array);
    case 'Union':
      return { ...laid('other', Uint8Array), buffers: 1 + part(0, 2, 0) + Number(version < VERSION_5) };
    default:
      return laid(name === 'RunEndEncoded' ? 'runs' : 'other', Uint8Array);
  }
}
