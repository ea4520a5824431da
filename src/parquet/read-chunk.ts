import type {
  ColumnMetaData,
  DataReader,
  DecodedArray,
  Encoding,
  PageHeader,
  SchemaElement,
} from 'hyparquet';
import { decompressLz4, decompressLz4Raw } from 'hyparquet-compressors/src/lz4.js';
import { alpDecode } from 'hyparquet/src/alp.js';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from 'hyparquet/src/delta.js';
import { byteStreamSplit } from 'hyparquet/src/encoding.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { PivotError } from '../model/errors.js';
import { viewOf } from '../unpack/byte-stream.js';
import { readHybridRuns } from './hybrid-runs.js';
import { isUnsigned } from './logical-types.js';

export type Unpack = (
  codec: 'GZIP' | 'ZSTD' | 'BROTLI',
  packed: Uint8Array,
  size: number,
) => Promise<Uint8Array>;

export interface Unpacking {
  readonly unpack: Unpack;
  /** Told of each page's size before it is unpacked. It may refuse. */
  readonly charge: (bytes: number) => void;
}

/** A column that is not in a list. */
export interface Leaf {
  readonly element: SchemaElement;
  /** The level at which a row has a value: how many of the column and the groups round it are optional. */
  readonly depth: number;
}

/** Values in their physical type. */
export type Page =
  | { readonly dictionary: DecodedArray }
  | {
      readonly length: number;
      /** 1 for each row that has no value. Those have no place among the values or codes. */
      readonly missing?: Uint8Array;
      readonly values?: DecodedArray;
      readonly codes?: Int32Array;
    };

const LZ4 = { LZ4: decompressLz4, LZ4_RAW: decompressLz4Raw };

/**
 * The pages of one column in one group of rows. The library's own reader would make an object of each date, round
 * decimals twice, and give nothing until the end.
 */
export async function* readChunk(
  file: Uint8Array,
  chunk: ColumnMetaData,
  leaf: Leaf,
  rowCount: number,
  { unpack, charge }: Unpacking,
): AsyncGenerator<Page> {
  const { codec, data_page_offset: data, dictionary_page_offset: dictionary } = chunk;
  const unpacked = async (packed: Uint8Array, size: number) => {
    if (size === 0) return packed.subarray(0, 0);
    if (codec === 'LZO')
      throw new PivotError(
        'unsupported-format',
        'This Parquet file is packed with LZO, which cannot be read. Write it with Snappy or zstd.',
      );
    const isOwn = codec !== 'GZIP' && codec !== 'ZSTD' && codec !== 'BROTLI';
    const page = isOwn ? decompressPage(packed, size, codec, LZ4) : await unpack(codec, packed, size);
    if (page.length !== size) throw new Error('a page is not as long as it says');
    return page;
  };
  const reader = { view: viewOf(file), offset: Number(dictionary && dictionary < data ? dictionary : data) };
  for (let left = rowCount; left > 0;) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
    if (!(packedSize >= 0 && size >= 0 && reader.offset + packedSize <= file.length))
      throw new Error('a page lies outside it');
    const packed = file.subarray(reader.offset, (reader.offset += packedSize));
    charge(size);
    if (header.dictionary_page_header) {
      const count = checked(header.dictionary_page_header.num_values, size * 8);
      yield { dictionary: readValues(await unpacked(packed, size), 'PLAIN', count, leaf.element) };
      continue;
    }
    const { num_values: count, encoding } = header.data_page_header ?? header.data_page_header_v2 ?? {};
    if (!encoding) throw new Error('a page is of an unknown kind');
    const length = checked(count, left);
    const [levels, bytes] = await partsOf(header, packed, leaf.depth, unpacked);
    const { missing, present } = missingIn(levels, leaf.depth, length);
    left -= length;
    if (!encoding.endsWith('DICTIONARY') || present === 0)
      yield { length, missing, values: readValues(bytes, encoding, present, leaf.element) };
    else
      yield { length, missing, codes: readHybridRuns({ view: viewOf(bytes), offset: 1 }, bytes[0], present) };
  }
}

function checked(count: number | undefined, most: number): number {
  if (count !== undefined && count >= 0 && count <= most) return count;
  throw new Error('a page has more values than it can');
}

/** A page's levels, and its values. The second version of pages packs only the values. */
async function partsOf(
  header: PageHeader,
  packed: Uint8Array,
  depth: number,
  unpacked: (packed: Uint8Array, size: number) => Promise<Uint8Array>,
): Promise<[Uint8Array, Uint8Array]> {
  const { data_page_header_v2: second, uncompressed_page_size: size } = header;
  if (second) {
    const start = second.repetition_levels_byte_length;
    const end = start + second.definition_levels_byte_length;
    const rest = packed.subarray(end);
    return [
      packed.subarray(start, end),
      second.is_compressed === false ? rest : await unpacked(rest, size - end),
    ];
  }
  const page = await unpacked(packed, size);
  if (depth > 0 && header.data_page_header?.definition_level_encoding !== 'RLE')
    throw new Error('its levels are in an encoding that is long out of use');
  const end = depth > 0 ? 4 + viewOf(page).getUint32(0, true) : 0;
  return [page.subarray(4, end), page.subarray(end)];
}

function missingIn(
  bytes: Uint8Array,
  depth: number,
  length: number,
): { missing?: Uint8Array; present: number } {
  if (depth === 0) return { present: length };
  const levels = readHybridRuns({ view: viewOf(bytes), offset: 0 }, 32 - Math.clz32(depth), length);
  const missing = new Uint8Array(length);
  let present = length;
  for (let row = 0; row < length; row++) if (levels[row] !== depth) present -= missing[row] = 1;
  return { missing: present < length ? missing : undefined, present };
}

function readValues(
  bytes: Uint8Array,
  encoding: Encoding,
  count: number,
  element: SchemaElement,
): DecodedArray {
  const { type = 'BYTE_ARRAY', type_length: size } = element;
  const reader: DataReader = { view: viewOf(bytes), offset: 0 };
  if (count === 0) return [];
  const filled = <Values>(
    values: Values,
    fill: (reader: DataReader, count: number, values: Values) => void,
  ) => (fill(reader, count, values), values);
  switch (encoding) {
    case 'PLAIN': {
      // The library loses the day of an INT96 whose nanoseconds are negative.
      const values =
        type === 'INT96'
          ? readPlain(reader, 'FIXED_LEN_BYTE_ARRAY', count, 12)
          : readPlain(reader, type, count, size);
      if (reader.offset > bytes.length) throw new Error('a page ends too soon');
      return values;
    }
    case 'RLE':
      return Array.from(readHybridRuns({ ...reader, offset: 4 }, 1, count), Boolean);
    case 'DELTA_BINARY_PACKED':
      if (type !== 'INT32') return filled(new BigInt64Array(count), deltaBinaryUnpack);
      if (!isUnsigned(element)) return filled(new Int32Array(count), deltaBinaryUnpack);
      // DuckDB writes these with 33 bits, of which the library's 32-bit reader would lose one.
      return Int32Array.from(filled(new BigInt64Array(count), deltaBinaryUnpack), (value) =>
        Number(BigInt.asIntN(32, value)),
      );
    case 'DELTA_LENGTH_BYTE_ARRAY':
      return filled(new Array<Uint8Array>(count), deltaLengthByteArray);
    case 'DELTA_BYTE_ARRAY':
      return filled(new Array<Uint8Array>(count), deltaByteArray);
    case 'BYTE_STREAM_SPLIT':
      return byteStreamSplit(reader, count, type, size);
    case 'ALP':
      return alpDecode(reader, count, type);
    default:
      throw new Error(`a page has the unknown encoding ${encoding}`);
  }
}
