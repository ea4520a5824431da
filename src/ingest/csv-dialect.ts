import {
  columnKinds,
  contrasts,
  extentOf,
  isNames,
  isSpaced,
  SAMPLE_LINES,
  type Line,
} from '../infer/lines.js';
import { readNumberText } from '../infer/number-text.js';
import type { Peeked } from '../unpack/byte-stream.js';
import { decodeUtf8 } from '../unpack/decode-text.js';
import { linesOf, type CsvLine } from './csv-lines.js';
import { CsvTokenizer } from './csv-tokenizer.js';

/** In order of preference: a comma is the likeliest of them to be part of the text. */
const DELIMITERS = ['\t', ';', ',', '|'];
/** These are never taken unasked, but are pointed out. */
const RARE_DELIMITERS = [':', '~', '^', '\x01', ' '];
/** Stands for the delimiter of a file that has one column. */
const NO_DELIMITER = '';

export interface Dialect {
  readonly delimiter: string;
  /** For a file that was taken for one column: a delimiter that it may have. */
  readonly rival?: string;
}

/** Excel's `sep=;` line, if the file starts with one. A round trip through a spreadsheet pads it. */
export function declaredDelimiter(head: Uint8Array): string | undefined {
  const declared = /^"?sep=(\\t|[\t -~])"?[,;\t ]*[\r\n]/i.exec(decodeUtf8(head.subarray(0, 1024)));
  return declared?.[1].replace('\\t', '\t');
}

/** The first lines of a file, whose first is `number`. */
export function sampleLines(
  { head, complete }: Peeked,
  tokens: CsvTokenizer,
  number = 1,
  decode = decodeUtf8,
): CsvLine[] {
  tokens.next(head, 0, complete, SAMPLE_LINES);
  return linesOf(head, tokens, number, decode);
}

/** Takes the delimiter that splits most lines alike, and best of all gives a clean header. */
export function sniffDialect(file: Peeked): Dialect {
  const faulty = new Set<string>();
  const linesBy = (delimiter: string) => {
    if (!file.head.includes(delimiter.charCodeAt(0))) return [];
    const tokens = new CsvTokenizer(delimiter);
    tokens.width = 2;
    const lines = sampleLines(file, tokens);
    if (tokens.fault === 'stray') faulty.add(delimiter);
    // A first row that is longer than the sample is judged by its start.
    return lines.length > 0 ? lines : sampleLines({ ...file, complete: true }, tokens);
  };
  const samples = DELIMITERS.map(linesBy);
  const splitting = DELIMITERS.filter((delimiter, at) => splitsTable(samples[at], delimiter));
  if (splitting.length === 1) return { delimiter: splitting[0] };
  const scores = samples.map((lines, at) =>
    splitting.includes(DELIMITERS[at]) ? score(lines) / (faulty.has(DELIMITERS[at]) ? 10 : 1) : 0,
  );
  const best = Math.max(...scores);
  if (best > 0) return { delimiter: DELIMITERS[scores.indexOf(best)] };
  // It may be all that the first lines have.
  const alone = DELIMITERS.find(
    (delimiter, at) => samples[at].length === 0 && file.head.includes(delimiter.charCodeAt(0)),
  );
  if (alone) return { delimiter: alone };
  // Names have spaces, but no column of numbers between them.
  const isEven = (lines: readonly Line[], delimiter: string) =>
    (delimiter !== ' ' ||
      (lines.length > 1 &&
        isNames(lines[0]) &&
        contrasts(lines[0], columnKinds(lines.slice(1))) &&
        lines[0].cells.length > 2)) &&
    lines.length > 1 &&
    lines.every(({ cells }) => cells.length > 1 && cells.length === lines[0].cells.length);
  const rival =
    DELIMITERS.find((delimiter, at) => mayBeTable(samples[at]) && !areNumbers(samples[at], delimiter)) ??
    RARE_DELIMITERS.find((delimiter) => isEven(linesBy(delimiter), delimiter));
  return { delimiter: NO_DELIMITER, rival };
}

/** Most lines are split, or one of the first is, as a header would be. */
function mayBeTable(lines: readonly Line[]): boolean {
  return (
    split(lines).length > lines.length / 2 ||
    split(lines.slice(0, 4)).some((line) => isNames(line) && !isSpaced(line))
  );
}

function split(lines: readonly Line[]): Line[] {
  return lines.filter(({ cells }) => cells.length > 1);
}

/** Whether all that it would split are numbers such as 1,5. */
function areNumbers(lines: readonly Line[], delimiter: string): boolean {
  return split(lines).every(({ cells }) => readNumberText(cells.join(delimiter).trim()));
}

/** A first line that it does not split may be a title; or else the header of one column, whose cells hold it. */
function splitsTable(lines: readonly Line[], delimiter: string): boolean {
  const rows = split(lines);
  if (rows.length === 0 || rows[0] === lines[0]) return rows.length > 0;
  const span = lines.indexOf(rows[rows.length - 1]) - lines.indexOf(rows[0]) + 1;
  if (rows.length < 2 || areNumbers(lines, delimiter)) return false;
  const isProse = rows.every(({ cells }) => cells[1].startsWith(' '));
  return (
    (!isProse && rows.length >= 0.7 * span) ||
    (isNames(rows[0]) && contrasts(rows[0], columnKinds(rows.slice(1))))
  );
}

function score(lines: readonly Line[]): number {
  const rows = split(lines);
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, alike] = [...counts].reduce((a, b) =>
    b[1] > a[1] || (b[1] === a[1] && b[0] > a[0]) ? b : a,
  );
  const header = rows.find(({ cells }) => cells.length >= width) ?? rows[0];

  // Another delimiter, or the start of a quoted cell, shows that it was cut in the wrong place.
  const isClean = !header.cells.some((cell) => /[\t;|]|,"/.test(cell)) && extentOf(header) > 1;
  const hasNames = isClean && isNames(header) && !header.cells.some((cell) => /,\S/.test(cell));
  const isTable =
    hasNames && alike > 1 && contrasts(header, columnKinds(rows.slice(rows.indexOf(header) + 1)));
  return (
    (alike + rows.length) / (2 * lines.length) + (Number(isClean) + Number(hasNames) + Number(isTable)) / 4
  );
}
