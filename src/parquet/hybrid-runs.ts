import type { DataReader } from 'hyparquet';
import { readVarInt } from 'hyparquet/src/thrift.js';

/**
 * Reads small integers in Parquet's mix of repeats and packed bits. The library's reader trusts each run's
 * length, so that one damaged byte can make it fill all memory.
 */
export function readHybridRuns(reader: DataReader, width: number, count: number): Int32Array {
  if (width > 32) throw new Error('a page has codes of over 32 bits');
  const { view } = reader;
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  const out = new Int32Array(count);
  for (let done = 0; done < count && width > 0;) {
    const header = readVarInt(reader);
    const [length, isPacked] = [header >>> 1, header & 1];
    const end = Math.min(count, done + (isPacked ? length * 8 : length));
    const needed = Math.ceil(((isPacked ? end - done : 1) * width) / 8);
    if (reader.offset + needed > bytes.length) throw new Error('a page ends too soon');
    unpackBits(bytes, reader.offset, width, out.subarray(done, isPacked ? end : done + 1));
    if (!isPacked) out.fill(out[done], done, end);
    reader.offset += isPacked ? length * width : needed;
    done = end;
  }
  return out;
}

function unpackBits(bytes: Uint8Array, start: number, width: number, out: Int32Array): void {
  const mask = 2 ** width - 1;
  for (let index = 0, at = start, shift = 0; index < out.length; index++) {
    let value = bytes[at] >> shift;
    for (let had = 8 - shift, next = at + 1; had < width; had += 8) value |= bytes[next++] << had;
    out[index] = value & mask;
    shift += width;
    at += shift >> 3;
    shift &= 7;
  }
}
