import { abortedError } from '../model/errors.js';
import { nextTask } from '../model/pacer.js';
import { bytesFeed } from '../source/byte-feeds.js';
import type { Piece } from '../source/feed.js';
import type { Part } from './protocol.js';

/**
 * The part with memory of its own, whose buffers are listed for transfer. Sent as it is, a view
 * would take a copy of its whole buffer along; and that buffer, being the caller's, must not be transferred.
 */
export function copyPart<P extends Part>(part: P, buffers: ArrayBuffer[]): P {
  if ('operation' in part) return { ...part, rows: copyPart(part.rows, buffers) };
  const own = <T>(value: T): T => {
    if (!ArrayBuffer.isView(value)) return value;
    // Not the view's own `slice`, which for a Buffer makes no copy.
    const copy = Uint8Array.prototype.slice.call(value);
    buffers.push(copy.buffer);
    return copy as T;
  };
  if (!('pieces' in part)) return own(part);
  const ownPiece = (piece: Piece): Piece => {
    if (piece.kind !== 'coded')
      return Object.fromEntries(Object.entries(piece).map(([name, value]) => [name, own(value)])) as Piece;
    buffers.push(piece.codes.buffer as ArrayBuffer);
    return piece;
  };
  return { ...part, pieces: new Map(Array.from(part.pieces, ([name, piece]) => [name, ownPiece(piece)])) };
}

/** Copies bytes a part in each task, for as long as they are wanted. */
export async function copyWhole(
  bytes: Uint8Array = new Uint8Array(0),
  isWanted: () => boolean,
): Promise<Uint8Array> {
  const copy = new Uint8Array(bytes.length);
  let at = 0;
  for await (const part of bytesFeed(bytes).parts) {
    copy.set(part, at);
    at += part.length;
    await nextTask();
    if (!isWanted()) throw abortedError();
  }
  // The caller may have taken its buffer away meanwhile.
  return copy.subarray(0, at);
}
