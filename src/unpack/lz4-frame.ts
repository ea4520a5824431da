import { grow } from '../store/grow.js';
import { startsWith, viewOf } from './byte-stream.js';

// Arrow's writers link each block to the one before it, which the LZ4 libraries in plain JavaScript that are
// still kept up cannot read.

const [HAS_DICTIONARY, HAS_SIZE, HAS_BLOCK_SUMS] = [1, 8, 16];
const [SHORTEST_MATCH, MOST_GROWTH] = [4, 256];

/** `charge` is told of each block's size, and may refuse. */
export function unpackLz4Frame(frame: Uint8Array, charge: (bytes: number) => void): Uint8Array {
  if (!startsWith(frame, '\x04\x22\x4d\x18')) throw new Error('a buffer is not an LZ4 frame');
  const [view, flags, largestBlock] = [viewOf(frame), frame[4], 4 ** (4 + ((frame[5] >> 4) & 7))];
  let at = 7 + (flags & HAS_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY ? 4 : 0);
  let [out, written] = [new Uint8Array(0), 0];
  for (let header; (header = view.getInt32(at, true)) !== 0;) {
    const block = frame.subarray(at + 4, at + 4 + (header & 0x7fffffff));
    out = grow(out, written + Math.min(largestBlock, block.length * MOST_GROWTH));
    if (header < 0) out.set(block, written);
    const end = header < 0 ? written + block.length : unpackBlock(block, out, written);
    charge(end - written);
    written = end;
    at += 4 + block.length + (flags & HAS_BLOCK_SUMS ? 4 : 0);
  }
  return out.slice(0, written);
}

/** A block is a series of runs: some bytes as they are, then a copy of earlier output. */
function unpackBlock(block: Uint8Array, out: Uint8Array, to: number): number {
  for (let at = 0; at < block.length;) {
    const token = block[at++];
    let length = token >> 4;
    for (let more = length === 15; more; more = block[at++] === 255) length += block[at];
    if (!(at + length <= block.length && to + length <= out.length))
      throw new Error('an LZ4 block is too long');
    while (length-- > 0) out[to++] = block[at++];
    if (at === block.length) break;
    let from = to - (block[at++] | (block[at++] << 8));
    length = (token & 15) + SHORTEST_MATCH;
    for (let more = (token & 15) === 15; more; more = block[at++] === 255) length += block[at];
    if (!(from >= 0 && from < to && to + length <= out.length))
      throw new Error('an LZ4 block is out of range');
    while (length-- > 0) out[to++] = out[from++];
  }
  return to;
}
