import type { Places } from '../infer/places.js';
import { countWhile } from '../model/count-while.js';
import type { Pacer } from '../model/pacer.js';
import { decodeUtf8 } from '../unpack/decode-text.js';
import { countLines, linesOf, type CsvLine } from './csv-lines.js';
import type { CsvTokenizer } from './csv-tokenizer.js';
import type { TailLine } from './table-frame.js';

/** One step of reading: the bytes that it had, how many it used, and the rows that it found. */
interface Block {
  readonly bytes: Uint8Array;
  readonly end: number;
  readonly firstRow: number;
  readonly rowCount: number;
}

/** The bytes that have been read, from which any row can be had again. Lines are counted only when a message needs one. */
export class CsvBlocks implements Places {
  readonly noun = 'line';
  rowCount = 0;
  byteCount = 0;
  /** The bytes of the longest block. */
  longest = 0;

  readonly #blocks: Block[] = [];
  /** The line at which each block starts, as far as is known. */
  readonly #lines: number[];
  readonly #known = new Map<number, number>();

  constructor(
    private readonly tokens: CsvTokenizer,
    firstLine: number,
  ) {
    this.#lines = [firstLine];
  }

  /** Keeps what has just been read. */
  add(bytes: Uint8Array, { end, rowCount }: Pick<Block, 'end' | 'rowCount'>): void {
    this.byteCount += end;
    this.#blocks.push({ bytes, end, firstRow: this.rowCount, rowCount });
    this.rowCount += rowCount;
    this.longest = Math.max(this.longest, end);
  }

  of(row: number): number {
    if (!this.#known.has(row)) {
      const index = countWhile(this.#blocks.length, (at) => this.#blocks[at].firstRow <= row) - 1;
      const { bytes, firstRow } = this.#blocks[index];
      this.tokens.next(bytes, 0, true, row - firstRow + 1);
      this.#known.set(
        row,
        this.#lineOf(index) + countLines(bytes, 0, this.tokens.rowStart(bytes, row - firstRow)),
      );
    }
    return this.#known.get(row) ?? 0;
  }

  /** Of a place in the bytes that come next. */
  lineAt(bytes: Uint8Array, position: number): number {
    return this.#lineOf(this.#blocks.length) + countLines(bytes, 0, position);
  }

  /** Has the tokenizer read each block again. */
  async replay(take: (bytes: Uint8Array) => void, pacer: Pacer): Promise<void> {
    for (const { bytes, rowCount } of this.#blocks) {
      if (rowCount === 0) continue;
      this.tokens.next(bytes, 0, true, rowCount);
      take(bytes);
      await pacer.breathe();
    }
  }

  /** At least so many of the last lines, if there are. Each counts its line only when asked. */
  tail(amount: number, decode = decodeUtf8): TailLine[] {
    const runs: TailLine[][] = [];
    for (let [index, found] = [this.#blocks.length - 1, 0]; index >= 0 && found < amount; index--) {
      const { firstRow } = this.#blocks[index];
      const start = () => this.#lineOf(index);
      const lines = this.#lastLines(index, amount - found, decode).map(
        ({ cells, afterGap, row, number }) => ({
          cells,
          afterGap: afterGap || (row === 0 && this.#endsInGap(index - 1, decode)),
          row: firstRow + row,
          get number() {
            return start() + number;
          },
        }),
      );
      found += lines.length;
      runs.unshift(lines);
    }
    return runs.flat().slice(-amount);
  }

  /** At least so many of a block, if it has them. A row of white space is no line. */
  #lastLines(index: number, amount: number, decode: typeof decodeUtf8): CsvLine[] {
    const { bytes, rowCount } = this.#blocks[index];
    this.tokens.next(bytes, 0, true, rowCount);
    const lines = linesOf(bytes, this.tokens, 0, decode, Math.max(0, rowCount - amount));
    return lines.length >= Math.min(amount, rowCount) ? lines : linesOf(bytes, this.tokens, 0, decode);
  }

  #endsInGap(index: number, decode: typeof decodeUtf8): boolean {
    if (index < 0) return false;
    const [{ bytes, end, rowCount }, { tokens }] = [this.#blocks[index], this];
    if (this.#lastLines(index, 1, decode).at(-1)?.row !== rowCount - 1) return true;
    return countLines(bytes, tokens.ends[tokens.firstCells[rowCount] - 1], end) > 1;
  }

  #lineOf(index: number): number {
    for (let at = this.#lines.length - 1; at < index; at++)
      this.#lines.push(this.#lines[at] + countLines(this.#blocks[at].bytes, 0, this.#blocks[at].end));
    return this.#lines[index];
  }
}
