import { PivotError } from '../model/errors.js';
import type { Warning } from '../model/schema.js';
import { count } from '../model/wording.js';
import { fieldNames, numberedName } from '../source/field-names.js';
import type { Column } from '../store/column.js';
import { concat, peek, type Peeked } from './byte-stream.js';
import { TextCsvColumn, TypedCsvColumn } from './csv-column.js';
import { sniffDialect } from './csv-dialect.js';
import { CR, CsvTokenizer, LF, SPACE } from './csv-tokenizer.js';
import { FileDecoder } from './decode-text.js';
import { doubtfulPoints, doubtfulQuotes } from './doubtful-csv.js';
import { checkFieldCount, type Loaded, type Reading } from './read-batches.js';
import { inferFromText, retype } from './retype.js';

const SEAM_BYTES = 4096;

export async function readCsv(file: Peeked, isTsv: boolean, reading: Reading): Promise<Loaded> {
  const { delimiter, skip } = sniffDialect(file.head, file.complete, isTsv);
  const reader = new CsvReader(delimiter, reading);
  let pending: Uint8Array[] = [];
  let [length, leftOver] = [0, 0];
  const read = async (bytes: Uint8Array) => {
    pending = [await reader.read(bytes, false)];
    length = leftOver = pending[0].length;
  };
  const body = await peek(file.bytes, skip);
  for await (const part of body.bytes) {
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
  await reader.read(concat(pending), true);
  const loaded = await reader.finish();
  loaded.warnings.push(
    ...doubtfulPoints(body, delimiter, loaded.columns),
    ...doubtfulQuotes(delimiter, loaded.columns),
  );
  return loaded;
}

/**
 * Each column starts out typed. One cell can show, late, that it is text, whose exact spelling
 * ("1.50") a number no longer has; so the bytes are kept, and such columns are read again at the end.
 */
class CsvReader {
  readonly #tokens: CsvTokenizer;
  readonly #decoder = new FileDecoder();
  readonly #warnings: Warning[] = [];
  /** Each call to the tokenizer: the bytes that it had, how many it used, and the data rows that it found. */
  readonly #blocks: { bytes: Uint8Array; end: number; rowCount: number }[] = [];
  #names?: string[];
  /** Null for a column that is to be read again. */
  #columns: (TypedCsvColumn | TextCsvColumn | null)[] = [];
  #rowCount = 0;
  #shortRows = 0;
  #firstShortLine = 0;

  constructor(
    delimiter: number,
    private readonly reading: Reading,
  ) {
    this.#tokens = new CsvTokenizer(delimiter);
  }

  /** Reads the whole rows in `bytes`, and returns the rest. */
  async read(bytes: Uint8Array, final: boolean): Promise<Uint8Array> {
    const tokens = this.#tokens;
    for (;;) {
      const isFirst = !this.#names;
      tokens.next(bytes, 0, final, isFirst ? 1 : undefined);
      if (tokens.rowCount > 0 && isFirst) {
        this.#start(bytes);
        if (!this.reading.header) continue;
      } else if (tokens.rowCount > 0) {
        this.#checkWidths(bytes);
        this.#addRows(bytes);
      }
      if (tokens.fault) throw this.#quoteError(bytes);
      if (tokens.end === 0) return bytes;
      this.#blocks.push({ bytes, end: tokens.end, rowCount: isFirst ? 0 : tokens.rowCount });
      bytes = bytes.subarray(tokens.end);
      await this.reading.pacer.breathe();
    }
  }

  async finish(): Promise<Loaded> {
    const { pacer, untyped } = this.reading;
    if (!this.#names)
      throw new PivotError('invalid-data', 'The file is empty. It needs a header row at least.');
    const readers = await this.#readAgain();
    const columns = new Map<string, Column>();
    for (const [index, name] of this.#names.entries()) {
      const reader = readers[index];
      if (reader instanceof TypedCsvColumn) {
        columns.set(name, reader.finish());
      } else {
        let text = await reader.finish(this.#decoder.decode, pacer);
        // The same word may be there in both encodings.
        const merged = this.#decoder.warnings.length > 0 && retype(text, 'text');
        if (merged && merged.kind === 'codes') text = merged;
        columns.set(name, untyped.has(name) ? text : inferFromText(text));
      }
      await pacer.breathe();
    }
    return {
      rowCount: this.#rowCount,
      columns,
      warnings: [...this.#warnings, ...this.#shortRowWarnings(), ...this.#decoder.warnings],
    };
  }

  #start(bytes: Uint8Array): void {
    const tokens = this.#tokens;
    const { header, untyped } = this.reading;
    checkFieldCount(tokens.widthOf(0));
    const cells = Array.from({ length: tokens.widthOf(0) }, (_, cell) =>
      header ? this.#decoder.decode(tokens.textOf(bytes, cell)).trim() : numberedName(cell),
    );
    const { names, warnings } = fieldNames(cells);
    this.#names = names;
    this.#warnings.push(...warnings);
    this.#columns = names.map((name) => (untyped.has(name) ? new TextCsvColumn() : new TypedCsvColumn()));
    tokens.keepsEmptyRows = names.length === 1;
    tokens.skipsSpaces =
      names.length > 1 && names.every((_, cell) => cell === 0 || bytes[tokens.startOf(cell)] === SPACE);
  }

  #addRows(bytes: Uint8Array): void {
    const tokens = this.#tokens;
    this.#columns = this.#columns.map((column, index) => {
      if (column instanceof TypedCsvColumn) {
        if (column.add(bytes, tokens, index)) return column;
        column = this.#rowCount === 0 ? new TextCsvColumn() : null;
      }
      column?.add(bytes, tokens, index);
      return column;
    });

    this.#rowCount += tokens.rowCount;
  }

  async #readAgain(): Promise<(TypedCsvColumn | TextCsvColumn)[]> {
    const again = new Map<number, TextCsvColumn>();
    const readers = this.#columns.map((column, index) => {
      if (column && !(column instanceof TypedCsvColumn && column.isText)) return column;
      const text = new TextCsvColumn();
      again.set(index, text);
      return text;
    });
    for (const { bytes, rowCount } of again.size > 0 ? this.#blocks : []) {
      if (rowCount === 0) continue;
      this.#tokens.next(bytes, 0, true, rowCount);
      for (const [index, column] of again) column.add(bytes, this.#tokens, index);
      await this.reading.pacer.breathe();
    }
    return readers;
  }

  #checkWidths(bytes: Uint8Array): void {
    const tokens = this.#tokens;
    const width = this.#columns.length;
    for (let row = 0; row < tokens.rowCount; row++) {
      if (tokens.widthOf(row) === width) continue;
      const first = tokens.firstCells[row];
      const line = () => this.#lineAt(bytes, tokens.startOf(first));
      if (tokens.widthOf(row) < width && this.#shortRows++ === 0) this.#firstShortLine = line();
      for (let cell = first + width; cell < tokens.firstCells[row + 1]; cell++) {
        if (tokens.starts[cell] === tokens.ends[cell]) continue;
        const problem = `Line ${line()} has ${count(tokens.widthOf(row), 'cell')}, but the first row has ${width}.`;
        const remedy =
          'Put quotes round a cell that holds the delimiter, and remove any title above the header.';
        throw new PivotError('invalid-data', `${problem} ${remedy}`);
      }
    }
  }

  #shortRowWarnings(): Warning[] {
    if (this.#shortRows === 0) return [];
    const where =
      this.#shortRows === 1
        ? `Line ${this.#firstShortLine} has`
        : `${count(this.#shortRows, 'row')}, from line ${this.#firstShortLine} on, have`;
    const message = `${where} fewer cells than the header; the rest were left blank. Check that the file is not truncated, and has no notes among its rows.`;
    return [{ code: 'short-rows', message }];
  }

  #quoteError(bytes: Uint8Array): PivotError {
    const opening = `a quote in the row at line ${this.#lineAt(bytes, this.#tokens.end)}`;
    return this.#tokens.fault === 'unclosed'
      ? new PivotError(
          'truncated-data',
          `The file seems truncated: ${opening} is never closed. Download it again, or double that quote.`,
        )
      : new PivotError(
          'invalid-data',
          `The file has ${opening} that does not close at the end of a cell. Double each quote inside a cell.`,
        );
  }

  /** Counted only when a message needs it. */
  #lineAt(bytes: Uint8Array, position: number): number {
    let line = 1;
    for (const block of [
      ...this.#blocks.map((block) => block.bytes.subarray(0, block.end)),
      bytes.subarray(0, position),
    ]) {
      for (let at = 0; at < block.length; at++) {
        if (block[at] === LF || (block[at] === CR && block[at + 1] !== LF)) line++;
      }
    }
    return line;
  }
}
