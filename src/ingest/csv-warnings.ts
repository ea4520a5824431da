import { exampleOf, warningAt, type Example, type Places } from '../infer/places.js';
import type { Warning } from '../model/schema.js';
import { count, quote } from '../model/wording.js';
import type { FileDecoder } from '../unpack/decode-text.js';
import type { Tally } from './csv-body.js';
import type { Loaded } from './reading.js';

export interface CsvFindings {
  readonly short: Tally;
  readonly strays: Tally;
  /** Of the rows as they were read, notes and all. */
  readonly places: Places;
  readonly hasLineEnds: boolean;
  readonly rival?: string;
  readonly firstLine: number;
}

export function csvWarnings(
  loaded: Loaded,
  { short, strays, places, hasLineEnds, rival, firstLine }: CsvFindings,
): Warning[] {
  const warnings = hasLineEnds ? swallowedRows(loaded) : [];
  if (rival) {
    const [field] = loaded.columns.keys();
    const message = `From line ${firstLine} on, the file was read as one column, ${quote(field)}. If ${quote(rival)} separates its cells, give that as the "delimiter" option.`;
    warnings.push({
      code: 'one-column',
      message,
      field,
      line: firstLine,
      option: 'delimiter',
      alternative: { delimiter: rival },
    });
  }
  if (!rival) warnings.push(...quotedLines(loaded, firstLine));
  if (short.count > 0) {
    const line = places.of(short.first);
    const where =
      short.count === 1 ? `Line ${line} has` : `${count(short.count, 'row')}, from line ${line} on, have`;
    const message = `${where} fewer cells than the table; the rest were left blank. Check that the file is not truncated, and has no notes among its rows.`;
    warnings.push({ code: 'short-rows', message, line });
  }
  if (strays.count > 0) {
    const others = strays.count > 1 ? `, as were ${strays.count - 1} more` : '';
    const message = `A quote on line ${strays.first} opens a cell that no quote closes, and was kept as text${others}. Check that line, and that the file is not truncated.`;
    warnings.push({ code: 'stray-quote', message, line: strays.first });
  }
  return warnings;
}

/** A spreadsheet that has opened a file with the wrong delimiter saves each line as one quoted cell. */
function quotedLines({ columns }: Loaded, line: number): Warning[] {
  const [[field, column] = []] = columns;
  if (columns.size > 1 || field === undefined || column?.kind !== 'codes') return [];
  const cellsIn = (text: unknown) => String(text).split(/[,;\t|](?! )/).length;
  if (cellsIn(field) < 2 || column.dictionary.slice(1, 50).some((key) => cellsIn(key) < cellsIn(field)))
    return [];
  const message = `From line ${line} on, the file was read as one column, ${quote(field)}. If that is several names, take the quotes round each line away, or correct the "delimiter" option.`;
  return [{ code: 'one-column', message, field, line, option: 'delimiter' }];
}

/** Two stray quotes can pair up, and make one cell of the rows between them. Many programs write TSV with no quoting at all. */
function swallowedRows({ columns, places, delimiter }: Loaded): Warning[] {
  if (!delimiter || columns.size < 2) return [];
  const holdsRows = (text: string) => {
    if (!text.includes(delimiter) || !/[\r\n]/.test(text)) return false;
    const cells = text.split(/\r\n?|\n/).map((line) => line.split(delimiter).length);
    // The first and last lines would make one row, and one cell more.
    const areRows =
      cells[0] + cells[cells.length - 1] === columns.size + 1 &&
      cells.slice(1, -1).every((width) => width === columns.size);
    return (
      delimiter === '\t' ||
      (areRows && (cells.length > 2 || !text.includes(`${delimiter} `)) && columns.size + cells.length > 4)
    );
  };
  return [...columns.keys()].flatMap((name) => {
    const example = firstText({ columns, places }, holdsRows, [name]);
    const message = `In ${quote(name)}, the quoted cell ${example?.told} holds delimiters and line ends. If those are rows, remove its opening quote.`;
    return example ? [warningAt(example, { code: 'doubtful-quote', message })] : [];
  });
}

/** `headerLine` is named if no cell has the text. */
export function encodingWarnings(loaded: Loaded, { doubtful }: FileDecoder, headerLine?: number): Warning[] {
  if (doubtful === undefined) return [];
  const example = firstText(loaded, (text) => text.includes(doubtful.trim()), [...loaded.columns.keys()]);
  const where = example
    ? `${example.told} in ${quote(example.field)}`
    : quote(doubtful) + (headerLine ? ` (near line ${headerLine})` : '');
  const message = `The text is not UTF-8, and was read as Windows-1252. If ${where} looks wrong, set the "encoding" option.`;
  const warning: Warning = { code: 'guessed-encoding', message, option: 'encoding' };
  return [example ? warningAt(example, warning) : { ...warning, ...(headerLine && { line: headerLine }) }];
}

function firstText(
  { columns, places }: Pick<Loaded, 'columns' | 'places'>,
  test: (text: string) => boolean,
  fields: readonly string[],
): Example | undefined {
  for (const field of fields) {
    const column = columns.get(field);
    if (column?.kind !== 'codes') continue;
    const code = column.dictionary.findIndex((key) => typeof key === 'string' && test(key));
    if (code >= 0) return exampleOf(field, column, code, places);
  }
  return undefined;
}
