import { Decompress } from 'fzstd';
import { concat } from './byte-stream.js';

/** The format's own decoder takes no larger window unasked: 128 MB. It would be allocated on the header's word. */
const LARGEST_WINDOW = 2 ** 27;
const IS_ONE_SEGMENT = 32;

/** `charge` is told of each block's size, and may refuse. */
export function unpackZstd(packed: Uint8Array, charge: (bytes: number) => void): Uint8Array {
  if (windowOf(packed) > LARGEST_WINDOW) throw new Error('a zstd frame asks for a window of over 128 MB');
  const parts: Uint8Array[] = [];
  new Decompress((part) => {
    charge(part.length);
    if (part.length > 0) parts.push(part.slice());
  }).push(packed, true);
  return concat(parts);
}

/** It is stated as a power of two; or, in a frame of one segment, is the size of the content. */
function windowOf(frame: Uint8Array): number {
  const flags = frame[4];
  if (!(flags & IS_ONE_SEGMENT)) return 2 ** (10 + (frame[5] >> 3));
  const start = 5 + [0, 1, 2, 4][flags & 3];
  return frame.subarray(start, start + 2 ** (flags >> 6)).reduceRight((size, byte) => size * 256 + byte, 0);
}
