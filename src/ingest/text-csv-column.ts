import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import { ByteDictionary } from '../store/byte-dictionary.js';
import { CodeBuilder } from '../store/code-builder.js';
import type { CodedColumn } from '../store/column.js';
import { grow } from '../store/grow.js';
import type { Forecast } from '../store/growing-array.js';
import type { PlainCells } from './csv-plain-rows.js';
import { BATCH_CELLS, CR, LF, type CsvTokenizer } from './csv-tokenizer.js';

const DECODE_RUN = 8192;
const [starts, ends, codes] = [0, 1, 2].map(() => new Int32Array(BATCH_CELLS));

/** A column that is kept as the text of its cells. */
export class TextCsvColumn {
  readonly kind = 'text';
  readonly #distinct = new ByteDictionary();
  readonly #codes: CodeBuilder;
  #copy = new Uint8Array(0);

  constructor(forecast: Forecast) {
    this.#codes = new CodeBuilder(forecast);
  }

  add(bytes: Uint8Array, tokens: CsvTokenizer, index: number): void {
    const { rowCount, firstCells } = tokens;
    let hasEscapes = false;
    for (let row = 0; row < rowCount; row++) {
      const cell = firstCells[row] + index;
      const isEmpty = cell >= firstCells[row + 1] || tokens.starts[cell] === tokens.ends[cell];
      starts[row] = isEmpty ? -1 : tokens.startOf(cell);
      ends[row] = isEmpty ? -1 : tokens.ends[cell];
      hasEscapes ||= !isEmpty && tokens.starts[cell] < 0;
    }
    this.addPlain(hasEscapes ? this.#unescaped(bytes, tokens, index) : bytes, {
      starts,
      ends,
      length: rowCount,
    });
  }

  /** Copies the column's cells with their escapes undone, and moves `starts` and `ends` to the copy. */
  #unescaped(bytes: Uint8Array, tokens: CsvTokenizer, index: number): Uint8Array {
    for (let row = 0, length = 0; row < tokens.rowCount; row++) {
      if (starts[row] < 0) continue;
      this.#copy = grow(this.#copy, length + ends[row] - starts[row]);
      starts[row] = length;
      ends[row] = length = tokens.copyText(bytes, tokens.firstCells[row] + index, this.#copy, length);
    }
    return this.#copy;
  }

  addPlain(
    bytes: Uint8Array,
    { starts, ends, length }: Pick<PlainCells, 'starts' | 'ends' | 'length'>,
  ): void {
    this.#distinct.code(bytes, starts, ends, length, codes);
    this.#codes.append(codes, length, this.#distinct.size);
  }

  get hasLineEnds(): boolean {
    return this.#distinct.includes(LF) || this.#distinct.includes(CR);
  }

  async finish(decode: (bytes: Uint8Array) => string, pacer: Pacer): Promise<CodedColumn> {
    const { size } = this.#distinct;
    const dictionary: Key[] = [null];
    for (let from = 1; from < size; from += DECODE_RUN) {
      dictionary.push(...this.#distinct.decode(from, Math.min(size, from + DECODE_RUN), decode));
      await pacer.breathe();
    }
    return { kind: 'codes', type: 'text', codes: this.#codes.finish(), dictionary };
  }
}
