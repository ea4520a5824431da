import { findHeader } from '../infer/find-header.js';
import { columnKinds, contrasts, filledCells, SAMPLE_LINES, type Line } from '../infer/lines.js';
import { damaged, PivotError } from '../model/errors.js';
import { findName } from '../model/find-name.js';
import { checkLimit } from '../model/limits.js';
import { skipOf } from '../model/read-options.js';
import { list, quote } from '../model/wording.js';
import type { ZipEntry } from '../unpack/zip.js';
import type { SheetReader } from '../xlsx/sheet-reader.js';
import { Workbook, type Sheet } from '../xlsx/workbook.js';
import type { Loaded, Reading } from './reading.js';
import { linesOfRows, SheetBody } from './sheet-body.js';
import { TableFrame } from './table-frame.js';

const FRONT_MATTER =
  /^(cover|title|about|info|read ?me|notes?|contents|intro|instructions|metadata|deckblatt|inhalt)\b/i;

export async function readXlsx(entries: readonly ZipEntry[], reading: Reading): Promise<Loaded> {
  const { limits, pacer, options } = reading;
  const opened = new Set<ZipEntry>();
  let unpacked = 0;
  const open = async function* (entry: ZipEntry, isSheet = false) {
    if (!opened.has(entry)) checkLimit(limits, 'unpackedBytes', (unpacked += entry.size));
    opened.add(entry);
    for await (const part of entry.open(isSheet ? reading.advance : undefined)) {
      yield part;
      await pacer.breathe();
    }
  };
  try {
    const book = await Workbook.open(entries, open, limits);
    const top = skipOf(options).top ?? 0;
    const { sheet, lines } = await chooseSheet(book, options.sheet, top);
    const frame = new TableFrame(lines, 'row', reading);
    const firstRow = lines[frame.index].number + Number(frame.hasHeader);
    const loaded = await new SheetBody(frame, reading).read(book.read(sheet, true), firstRow);
    return { ...loaded, workbook: { sheet: sheet.name, sheets: book.sheets.map(({ name }) => name) } };
  } catch (error) {
    throw damaged('Excel workbook', error);
  }
}

/** The one that is named; or the first that shows and has a table; or the first with anything on it. */
async function chooseSheet(
  book: Workbook,
  wanted: string | undefined,
  top: number,
): Promise<{ sheet: Sheet; lines: Line[] }> {
  const names = book.sheets.map(({ name }) => name);
  const named = wanted === undefined ? undefined : findName(wanted, names);
  if (wanted !== undefined && named === undefined)
    throw new PivotError(
      'invalid-argument',
      `The workbook has no sheet ${quote(wanted)}. Set the "sheet" option to one of ${list(names)}.`,
    );
  const sheets = book.sheets
    .filter(({ name }) => name === (named ?? name))
    .sort((a, b) => rankOf(a) - rankOf(b));
  let fallback;
  for (const sheet of sheets) {
    if (sheet.isHidden && fallback) break;
    const lines = await firstLines(book.read(sheet), top);
    if (lines.length > 0 && isTable(lines)) return { sheet, lines };
    if (lines.length > (fallback?.lines.length ?? 0)) fallback = { sheet, lines };
  }
  if (fallback) return fallback;
  const problem = `${named === undefined ? 'The workbook' : `Sheet ${quote(named)}`} is empty${top > 0 ? ' after the rows in "skip"' : ''}.`;
  throw new PivotError(
    'invalid-data',
    named !== undefined && names.length > 1 ? `${problem} The sheets are ${list(names)}.` : problem,
  );
}

function rankOf({ name, isHidden }: Sheet): number {
  return isHidden ? 2 : Number(FRONT_MATTER.test(name));
}

async function firstLines(reader: SheetReader, top: number): Promise<Line[]> {
  const first = [];
  for await (const rows of reader.runs()) {
    first.push(...rows.filter(({ number }) => number > top).slice(0, SAMPLE_LINES - first.length));
    if (first.length === SAMPLE_LINES) break;
  }
  return linesOfRows(first);
}

/** A cover page has a few lines of text, or of labels with a value beside each. */
function isTable(lines: readonly Line[]): boolean {
  const { index, hasHeader } = findHeader(lines, { isAtTop: false, names: [] });
  const [first, ...below] = lines.slice(index);
  const columns = columnKinds(below);
  const wide = [first, ...below].filter((line) => filledCells(line).length > 1);
  if (below.length === 0 || (wide.length > 0 && wide.every((line) => /:$/.test(filledCells(line)[0]))))
    return false;
  if (index > 0 && below.length < 3 && wide.every((line) => filledCells(line).length === 2)) return false;
  return contrasts(first, columns) || !hasHeader || (wide.length > 1 && wide.length > lines.length / 2);
}
