import type { ArrowData } from '../source/arrow-data.js';
import { viewOf } from '../unpack/byte-stream.js';
import { unpackLz4Frame } from '../unpack/lz4-frame.js';
import { unpackZstd } from '../unpack/zstd.js';
import type { FlatTable } from './flat-table.js';
import type { ArrayKind, IpcField } from './ipc-schema.js';

/** Told of the size of all that is unpacked. It may refuse. */
export type Charge = (bytes: number) => void;
export type Dictionaries = ReadonlyMap<number, ArrowData['dictionary']>;

const CODECS = [unpackLz4Frame, unpackZstd];
const NOT_PACKED = -1n;
const NONE = new Uint8Array(0);

/** The columns of one batch. Those that cannot be pivoted are passed over, and never unpacked. */
export function readColumns(
  header: FlatTable,
  body: Uint8Array,
  fields: readonly IpcField[],
  dictionaries: Dictionaries,
  charge: Charge,
): ArrowData[] {
  const [nodes, regions, viewCounts, packing] = [
    header.longs(1, 2),
    header.longs(2, 2),
    header.longs(4, 1),
    header.table(3),
  ];
  let [node, region, view] = [0, 0, 0];

  const bufferAt = (index: number): Uint8Array => {
    const [start, length] = [regions[2 * index], regions[2 * index + 1]];
    if (!(start >= 0 && length >= 0 && start + length <= body.length))
      throw new Error('a buffer lies outside its batch');
    const bytes = body.subarray(start, start + length);
    if (!packing || length === 0) return bytes;
    // The unpacked size comes first. It is not relied on: apache-arrow for JavaScript writes the packed one.
    const [size, rest] = [viewOf(bytes).getBigInt64(0, true), bytes.subarray(8)];
    return size === NOT_PACKED || rest.length === 0 ? rest : CODECS[packing.integer(0, 1)](rest, charge);
  };

  /** Steps past a field, and gives the way to read it. */
  const locate = ({
    type,
    layout,
    buffers,
    Numbers,
    children,
    dictionaryId,
  }: IpcField): (() => ArrowData) => {
    const [length, nullCount, first] = [nodes[node++], nodes[node++], region];
    const viewed = layout === 'views' ? (viewCounts[view++] ?? 0) : 0;
    region += buffers + viewed;
    if (!(length >= 0 && viewed >= 0 && 2 * region <= regions.length))
      throw new Error('a batch lacks some fields');
    const parts = children.map(locate);
    const bare = { type, length, nullCount, offset: 0, values: NONE, valueOffsets: new Int32Array(0) };
    return () => {
      if (layout === 'other') return bare;
      if (layout === 'runs')
        return {
          ...bare,
          values: expandRuns(parts[0]().values, length, charge),
          dictionary: { data: [parts[1]()] },
        };
      const [nullBitmap, numbers] = [
        nullCount === 0 ? NONE : bufferAt(first),
        arrayOf(Numbers, bufferAt(first + 1)),
      ];
      if (layout === 'offsets')
        return { ...bare, nullBitmap, valueOffsets: numbers as Int32Array, values: bufferAt(first + 2) };
      const variadicBuffers = Array.from({ length: viewed }, (_, index) => bufferAt(first + 2 + index));
      return {
        ...bare,
        nullBitmap,
        values: numbers,
        variadicBuffers,
        dictionary: dictionaries.get(dictionaryId ?? NaN),
      };
    };
  };
  return fields.map(locate).map((read) => read());
}

/** A view, or a copy where the bytes do not start at a multiple of the item's size. */
function arrayOf(Kind: ArrayKind, bytes: Uint8Array): ArrowData['values'] {
  const { buffer, byteOffset } =
    bytes.byteOffset % Kind.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new Kind(buffer, byteOffset, Math.floor(bytes.length / Kind.BYTES_PER_ELEMENT));
}

/** Runs are read as codes: each row has the number of its run. */
function expandRuns(ends: ArrowData['values'], length: number, charge: Charge): Int32Array {
  charge(4 * length);
  const codes = new Int32Array(length);
  for (let run = 0, start = 0; start < length; run++) {
    const end = Number(ends[run]);
    if (!(end > start)) throw new Error('its runs are out of order');
    codes.fill(run, start, (start = end));
  }
  return codes;
}
