import { CsvTokenizer } from './csv-tokenizer.js';
import { decodeUtf8 } from './decode-text.js';

/** In order of preference: a comma is the likeliest of them to be part of the text. */
const DELIMITERS = Array.from('\t;,|', (letter) => letter.charCodeAt(0));
export const [TAB, SEMICOLON, COMMA] = DELIMITERS;
export const SAMPLE_ROWS = 200;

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
