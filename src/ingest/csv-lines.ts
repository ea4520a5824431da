import type { Line } from '../infer/lines.js';
import type { Bytes } from '../unpack/byte-stream.js';
import { decodeUtf8 } from '../unpack/decode-text.js';
import { CR, LF, type CsvTokenizer } from './csv-tokenizer.js';

/** How many lines end from `from` up to `to`. */
export function countLines(bytes: Uint8Array, from: number, to: number): number {
  let lines = 0;
  for (let at = from; at < to; at++)
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) lines++;
  return lines;
}

/** A line with its place among the tokenizer's rows, and among the bytes. */
export type CsvLine = Line & { readonly row: number; readonly start: number };

/** The tokenizer's rows from `firstRow` on, but for blank ones. `number` is that of the line at which the bytes start. */
export function linesOf(
  bytes: Uint8Array,
  tokens: CsvTokenizer,
  number: number,
  decode: (bytes: Uint8Array) => string,
  firstRow = 0,
): CsvLine[] {
  const lines: CsvLine[] = [];
  let [at, next] = [0, number];
  // A call to the decoder costs more than a short cell does, and ASCII can be cut up afterwards.
  const from = firstRow > 1 ? tokens.rowStart(bytes, firstRow - 1) : 0;
  const text = decodeUtf8(bytes.subarray(from, tokens.end));
  const isAscii = !/[^\0-\x7f]/.test(text);
  const textOf = (cell: number) =>
    isAscii && tokens.starts[cell] >= 0
      ? text.slice(tokens.starts[cell] - from, tokens.ends[cell] - from)
      : decode(tokens.textOf(bytes, cell));
  for (let row = Math.max(0, firstRow - 1); row < tokens.rowCount; row++) {
    const [first, start] = [tokens.firstCells[row], tokens.rowStart(bytes, row)];
    const cells: string[] = [];
    for (let cell = first; cell < tokens.firstCells[row + 1]; cell++) cells.push(textOf(cell));
    if (cells.every((cell) => cell.trim() === '')) continue;
    number += countLines(bytes, at, (at = start));
    if (row >= firstRow) lines.push({ number, cells, afterGap: number > next, row, start });
    next = number + 1 + countLines(bytes, start, tokens.ends[first + cells.length - 1]);
  }
  return lines;
}

/** The bytes after so many lines, whatever quotes those have. */
export async function* afterLines(bytes: Bytes, lines: number): Bytes {
  let afterReturn = false;
  for await (const part of bytes) {
    let at = 0;
    for (; at < part.length && (lines > 0 || afterReturn); at++) {
      const isSecondHalf = afterReturn && part[at] === LF;
      afterReturn = lines > 0 && part[at] === CR;
      if (isSecondHalf) continue;
      if (lines === 0) break;
      if (part[at] === LF || part[at] === CR) lines--;
    }
    yield part.subarray(at);
  }
}
