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
