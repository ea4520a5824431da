import type { Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { Column } from '../store/column.js';
import type { Peeked } from './byte-stream.js';
import { SAMPLE_ROWS, SEMICOLON, TAB } from './csv-dialect.js';
import { CsvTokenizer } from './csv-tokenizer.js';
import { decodeUtf8 } from './decode-text.js';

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
