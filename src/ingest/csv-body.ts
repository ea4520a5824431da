import { COMMA, conventionsOf } from '../infer/conventions.js';
import { retype } from '../infer/retype.js';
import { PivotError } from '../model/errors.js';
import { checkTableSize, limitError } from '../model/limits.js';
import type { Column } from '../store/column.js';
import { concat, type Bytes } from '../unpack/byte-stream.js';
import type { FileDecoder } from '../unpack/decode-text.js';
import { CsvBlocks } from './csv-blocks.js';
import { PlainRows } from './csv-plain-rows.js';
import type { CsvTokenizer } from './csv-tokenizer.js';
import type { Reading } from './reading.js';
import { TextCsvColumn } from './text-csv-column.js';
import { TypedCsvColumn } from './typed-csv-column.js';

const SEAM_BYTES = 4096;
/** Fewer tell too little of the others. */
const FORECAST_ROWS = 1000;
/** A decimal comma, or a date with dots. */
const CONTINENTAL = /^\D{0,4}[\d. ]+,(\d\d?|\d{4,})\D{0,4}$|^\d\d\.\d\d\.\d{4}/;

/** Rows of some kind: how many, and the first. */
export interface Tally {
  count: number;
  first: number;
}

/**
 * The rows of a text file. Each column starts out typed. One cell can show, late, that it is not plain, and a
 * number no longer has its spelling ("1.50"); so the bytes are kept, and such columns are read again at the end.
 */
export class CsvBody {
  readonly blocks: CsvBlocks;
  /** Rows that end before the table's last name; and those with something beyond its last column. */
  readonly short: Tally = { count: 0, first: Infinity };
  readonly long: Tally & { cells: number } = { count: 0, first: Infinity, cells: 0 };
  /** Opening quotes that were taken as text. `first` is a line. */
  readonly strays: Tally = { count: 0, first: Infinity };
  /** Whether a cell has a line end in it. */
  hasLineEnds = false;
  /** Null for a column that is to be read again. */
  #columns: (TypedCsvColumn | TextCsvColumn | null)[];
  readonly #plain: PlainRows;
  /** The rest of the file is taken to have rows about as long as those so far. */
  readonly #forecast = () => {
    const { rowCount, byteCount } = this.blocks;
    return rowCount < FORECAST_ROWS
      ? 0
      : Math.ceil((1.08 * rowCount * this.reading.expectedBytes) / byteCount);
  };

  /** `declared` tells, for each column, whether its type has been named. */
  constructor(
    private readonly tokens: CsvTokenizer,
    declared: readonly boolean[],
    firstLine: number,
    private readonly reading: Reading,
  ) {
    this.blocks = new CsvBlocks(tokens, firstLine);
    this.#columns = declared.map(
      (isDeclared) => new (isDeclared ? TextCsvColumn : TypedCsvColumn)(this.#forecast),
    );
    this.#plain = new PlainRows(tokens.delimiter, declared.length);
  }

  async read(parts: Bytes): Promise<void> {
    let pending: Uint8Array[] = [];
    let [length, leftOver] = [0, 0];
    const read = async (bytes: Uint8Array) => {
      pending = [await this.#readRows(bytes, false)];
      length = leftOver = pending[0].length;
    };
    for await (const part of parts) {
      // Only the row that straddles two parts need be copied, so a short seam is tried first.
      const seam = part.subarray(0, SEAM_BYTES);
      pending.push(seam);
      length += seam.length;
      // Waiting until the bytes have doubled keeps the cost of a very long row linear.
      if (length >= 2 * leftOver) await read(concat(pending));
      if (seam.length === part.length) continue;
      if (length <= seam.length) {
        await read(part.subarray(seam.length - length));
      } else {
        pending.push(part.subarray(seam.length));
        length += part.length - seam.length;
      }
    }
    await this.#readRows(concat(pending), true);
  }

  async finish(decoder: FileDecoder, delimiter: string): Promise<Column[]> {
    const columns: Column[] = [];
    const readers = this.#columns;
    for (const [index, reader] of readers.entries()) {
      if (reader instanceof TextCsvColumn) columns[index] = await this.#textOf(reader, decoder);
      else if (reader && !reader.isText) columns[index] = reader.finish();
      await this.reading.pacer.breathe();
    }
    await this.#readAgain(columns, (index) => !(index in columns), decoder);
    // "1.200" was read as a decimal. Where it may be a thousand and more, it is judged with all other text.
    const isSuspect =
      delimiter !== ',' ||
      conventionsOf(this.reading.options.locale).number === COMMA ||
      columns.some(
        (column) =>
          column.kind === 'codes' &&
          column.dictionary.slice(0, 100).some((key) => CONTINENTAL.test(String(key))),
      );
    const mayBeGrouped = (index: number) => {
      const reader = readers[index];
      return reader instanceof TypedCsvColumn && reader.mayBeGrouped(columns[index], isSuspect);
    };
    await this.#readAgain(columns, mayBeGrouped, decoder);
    return columns;
  }

  /** Reads the whole rows in `bytes`, and returns the rest. */
  async #readRows(bytes: Uint8Array, final: boolean): Promise<Uint8Array> {
    const { tokens, blocks, strays, reading } = this;
    for (;;) {
      bytes = bytes.subarray(this.#addPlainRows(bytes));
      await reading.pacer.breathe();
      if (this.#plain.isFull) continue;
      tokens.next(bytes, 0, final);
      this.#checkSize(tokens.rowCount);
      this.#checkWidths(bytes);
      this.#addRows(bytes);
      if (tokens.fault) throw tokenError(tokens, blocks.lineAt(bytes, tokens.end), reading);
      if (tokens.end === 0) return bytes;
      for (const at of tokens.strays)
        if (at < tokens.end && strays.count++ === 0) strays.first = blocks.lineAt(bytes, at);
      blocks.add(bytes, tokens);
      bytes = bytes.subarray(tokens.end);
    }
  }

  /** Returns where they end. */
  #addPlainRows(bytes: Uint8Array): number {
    const [plain, columns] = [this.#plain, this.#columns];
    plain.read(
      bytes,
      columns.map((column) => column?.kind ?? 'text'),
    );
    if (plain.rowCount === 0) return 0;
    this.#checkSize(plain.rowCount);
    columns.forEach((column, index) => column?.addPlain(bytes, plain.cellsOf(index)));
    this.blocks.add(bytes, plain);
    return plain.end;
  }

  #checkSize(moreRows: number): void {
    const width = Math.min(this.#columns.length, this.tokens.width);
    checkTableSize(this.reading.limits, this.blocks.rowCount + moreRows, width);
  }

  #addRows(bytes: Uint8Array): void {
    const { tokens } = this;
    if (tokens.rowCount === 0) return;
    this.#columns = this.#columns.map((column, index) => {
      if (column instanceof TypedCsvColumn) {
        if (column.add(bytes, tokens, index)) return column;
        column = this.blocks.rowCount === 0 ? new TextCsvColumn(this.#forecast) : null;
      }
      column?.add(bytes, tokens, index);
      return column;
    });
  }

  #checkWidths(bytes: Uint8Array): void {
    const { tokens, short, long } = this;
    const width = this.#columns.length;
    for (let row = 0; row < tokens.rowCount; row++) {
      const cells = tokens.widthOf(row);
      if (cells === width) continue;
      const at = this.blocks.rowCount + row;
      if (cells < tokens.width && short.count++ === 0) short.first = at;
      for (let cell = tokens.firstCells[row] + width; cell < tokens.firstCells[row + 1]; cell++) {
        if (tokens.textOf(bytes, cell).every((byte) => byte <= 32)) continue;
        if (long.count++ === 0) [long.first, long.cells] = [at, cells];
        break;
      }
    }
  }

  async #readAgain(
    columns: Column[],
    isWanted: (index: number) => boolean,
    decoder: FileDecoder,
  ): Promise<void> {
    const again = [...this.#columns.keys()]
      .filter(isWanted)
      .map((index) => [index, new TextCsvColumn(() => this.blocks.rowCount)] as const);
    if (again.length === 0) return;
    await this.blocks.replay((bytes) => {
      for (const [index, column] of again) column.add(bytes, this.tokens, index);
    }, this.reading.pacer);
    for (const [index, column] of again) columns[index] = await this.#textOf(column, decoder);
  }

  async #textOf(reader: TextCsvColumn, decoder: FileDecoder): Promise<Column> {
    this.hasLineEnds ||= reader.hasLineEnds;
    const text = await reader.finish(decoder.decode, this.reading.pacer);
    // The same word may be there in both encodings.
    const merged = decoder.doubtful !== undefined && retype(text, 'text');
    return merged && merged.kind === 'codes' ? merged : text;
  }
}

/** `line` is that of the row which the tokenizer has given up on. */
export function tokenError({ fault }: CsvTokenizer, line: number, { limits }: Reading): PivotError {
  if (fault === 'long' || fault === 'wide')
    return limitError(limits, fault === 'long' ? 'cellLength' : 'columns', ` (line ${line})`);
  const opening = `a quote in the row at line ${line}`;
  return fault === 'unclosed'
    ? new PivotError(
        'truncated-data',
        `The file seems truncated: ${opening} is never closed. Download it again, or double that quote.`,
      )
    : new PivotError(
        'invalid-data',
        `The file has ${opening} that does not close at the end of a cell. Double each quote inside a cell.`,
      );
}
