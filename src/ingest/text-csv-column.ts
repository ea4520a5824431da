import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import { ByteDictionary } from '../store/byte-dictionary.js';
import { CodeBuilder } from '../store/code-builder.js';
import type { CodedColumn } from '../store/column.js';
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

  constructor(forecast: Forecast) {
    this.#codes = new CodeBuilder(forecast);
  }

  add(bytes: Uint8Array, tokens: CsvTokenizer, index: number): void {
    const { rowCount, firstCells } = tokens;
    let length = 0;
    for (let row = 0; row < rowCount; row++) {
      const cell = firstCells[row] + index;
      const isEmpty = cell >= firstCells[row + 1] || tokens.starts[cell] === tokens.ends[cell];
      if (isEmpty || tokens.starts[cell] >= 0) {
        starts[length] = isEmpty ? -1 : tokens.starts[cell];
        ends[length++] = isEmpty ? -1 : tokens.ends[cell];
        continue;
      }
      // Codes go in the order of the rows, so those before come first.
      this.addPlain(bytes, { starts, ends, length });
      const text = tokens.textOf(bytes, cell);
      [starts[0], ends[0], length] = [0, text.length, 0];
      this.addPlain(text, { starts, ends, length: 1 });
    }
    this.addPlain(bytes, { starts, ends, length });
  }

  addPlain(
    bytes: Uint8Array,
    { starts, ends, length }: Pick<PlainCells, 'starts' | 'ends' | 'length'>,
  ): void {
    if (length === 0) return;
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
