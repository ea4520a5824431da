import type { Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { Column } from '../store/column.js';
import type { Peeked } from './byte-stream.js';
import { CsvTokenizer } from './csv-tokenizer.js';
import { decodeUtf8 } from './decode-text.js';

/** In order of preference: a comma is the likeliest of them to be part of the text. */
const DELIMITERS = Array.from('\t;,|', (letter) => letter.charCodeAt(0));
const [TAB, SEMICOLON, COMMA] = DELIMITERS;
const SAMPLE_ROWS = 200;

export interface Dialect {
  readonly delimiter: number;
  /** The length of Excel's `sep=;` line, if the file starts with one. */
  readonly skip: number;
}

/** Takes the delimiter that splits the first row, and splits most other rows as often. */
export function sniffDialect(head: Uint8Array, complete: boolean, isTsv: boolean): Dialect {
  const declared = /^"?sep=([\t -~])"?(?=[\r\n])/i.exec(decodeUtf8(head.subarray(0, 16)));
  if (declared) return { delimiter: declared[1].charCodeAt(0), skip: declared[0].length };
  if (isTsv) return { delimiter: TAB, skip: 0 };
  const scores = DELIMITERS.map((delimiter) => score(head, complete, delimiter));
  const best = Math.max(...scores);
  return { delimiter: best > 0 ? DELIMITERS[scores.indexOf(best)] : COMMA, skip: 0 };
}

function score(head: Uint8Array, complete: boolean, delimiter: number): number {
  const tokens = new CsvTokenizer(delimiter);
  tokens.next(head, 0, complete, SAMPLE_ROWS);
  // A first row that is longer than the sample is judged by its start.
  if (tokens.rowCount === 0) tokens.next(head, 0, true, 1);
  const widths = Array.from({ length: tokens.rowCount }, (_, row) => tokens.widthOf(row));
  const share = (test: (width: number) => boolean) => widths.filter(test).length / widths.length;
  if (widths.length === 0) return 0;
  if (widths[0] > 1) return 1 + share((width) => width === widths[0]);
  // The first row may be a title. That is then reported, where one column of whole lines would hide it.
  const below = share((width) => width > 2 && width === widths[widths.length >> 1]);
  return below > 0.5 ? below : 0;
}

/** Semicolons suggest a land of decimal commas, where "1.200" is over a thousand. The first rows are judged. */
export function doubtfulPoints(
  { head: bytes, complete }: Peeked,
  delimiter: number,
  columns: ReadonlyMap<string, Column>,
): Warning[] {
  if (delimiter !== SEMICOLON) return [];
  const tokens = new CsvTokenizer(delimiter);
  tokens.next(bytes, 0, complete, SAMPLE_ROWS);
  return [...columns].flatMap(([name, { kind }], index) => {
    const cells: string[] = [];
    for (let row = 0; kind === 'numbers' && row < tokens.rowCount; row++) {
      if (index < tokens.widthOf(row))
        cells.push(decodeUtf8(tokens.textOf(bytes, tokens.firstCells[row] + index)).trim());
    }
    const pointed = cells.filter((cell) => /^[-\d]*\.\d+$/.test(cell));
    if (pointed.length === 0 || !pointed.every((cell) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(cell))) return [];
    const message = `In ${quote(name)}, the point in ${quote(pointed[0])} was taken as a decimal point. If it separates thousands, export the file without such marks.`;
    return [{ code: 'ambiguous-number', message }];
  });
}

/** Many programs write TSV with no quoting, where a cell that starts with a quote can swallow rows. */
export function doubtfulQuotes(delimiter: number, columns: ReadonlyMap<string, Column>): Warning[] {
  return [...(delimiter === TAB ? columns : [])].flatMap(([name, column]) => {
    const cell =
      column.kind === 'codes' &&
      column.dictionary.find((key) => typeof key === 'string' && key.includes('\t') && /[\r\n]/.test(key));
    const message = `In ${quote(name)}, the quoted cell ${quote(cell)} holds tabs and line ends. If those are rows, remove its opening quote.`;
    return cell ? [{ code: 'doubtful-quote', message }] : [];
  });
}
