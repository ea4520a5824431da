import { extentOf } from '../infer/lines.js';
import { PivotError } from '../model/errors.js';
import { checkLimit } from '../model/limits.js';
import { skipOf } from '../model/read-options.js';
import { count } from '../model/wording.js';
import { peek, type Peeked } from '../unpack/byte-stream.js';
import { FileDecoder } from '../unpack/decode-text.js';
import { CsvBody, tokenError } from './csv-body.js';
import { declaredDelimiter, sampleLines, sniffDialect, type Dialect } from './csv-dialect.js';
import { afterLines, countLines, type CsvLine } from './csv-lines.js';
import { CsvTokenizer, QUOTE } from './csv-tokenizer.js';
import { csvWarnings, encodingWarnings } from './csv-warnings.js';
import { widthWithRemarks, withRowNames } from './csv-width.js';
import type { Loaded, Reading } from './reading.js';
import { TableFrame } from './table-frame.js';

/** Where lines are long, more than the usual head is looked at until it has so many. */
const FEWEST_LINES = 8;
/** A spreadsheet writes up to so many cells in a row, though they are empty. */
const SHEET_COLUMNS = 16_384;
/** The most that a character takes in UTF-8, as JavaScript counts them. */
const CHARACTER_BYTES = 3;

interface Start extends Dialect {
  readonly file: Peeked;
  readonly tokens: CsvTokenizer;
  readonly lines: readonly CsvLine[];
}

export async function readCsv(whole: Peeked, isTsv: boolean, reading: Reading): Promise<Loaded> {
  const { options, limits } = reading;
  const declared = declaredDelimiter(whole.head);
  const skipped = Math.max(skipOf(options).top ?? 0, declared ? 1 : 0);
  const decoder = new FileDecoder(options.encoding !== undefined);
  const given = options.delimiter ?? declared ?? (isTsv ? '\t' : undefined);
  const top = skipped > 0 ? await peek(afterLines(whole.bytes, skipped)) : whole;
  const {
    file,
    tokens,
    lines: sampled,
    delimiter,
    rival,
  } = await startOf(top, given, skipped + 1, decoder, reading);

  const lines =
    options.header === false
      ? sampled
      : withRowNames(sampled, delimiter, file.head[sampled[0].start] === QUOTE);
  const frame = new TableFrame(lines, 'line', reading);
  const first = lines[frame.index];
  const shaping = frame.hasHeader ? [first] : frame.sample;
  const width = frame.hasHeader
    ? widthWithRemarks(first, frame.sample)
    : Math.max(...shaping.map(({ cells }) => cells.length));
  tokens.width = Math.max(...shaping.map(extentOf));
  checkLimit(limits, 'columns', tokens.width);
  checkLimit(limits, 'columns', width - SHEET_COLUMNS);
  tokens.next(file.head, first.start, true, 1);
  const start = frame.hasHeader ? tokens.end : first.start;
  tokens.keepsEmptyRows = width === 1;
  tokens.skipsSpaces =
    width > 1 &&
    first.cells.every((cell, at) => at === 0 || cell === '' || cell.startsWith(' ')) &&
    first.cells[1] !== '';

  const names = frame.names(width);
  const untyped = reading.declaredAmong(names);
  const firstLine = first.number + countLines(file.head, first.start, start);
  const body = new CsvBody(
    tokens,
    names.map((name) => untyped.has(name)),
    firstLine,
    reading,
  );
  await body.read((await peek(file.bytes, start)).bytes);

  const { blocks, long } = body;
  const tail = blocks.tail(frame.tailLength, decoder.decode);
  const notes = frame.notesIn(tail);
  if (long.first < (notes.at(0)?.row ?? blocks.rowCount)) {
    const problem = `Line ${blocks.of(long.first)} has ${count(long.cells, 'cell')}, but the table has ${count(width, 'column')} at line ${first.number}.`;
    const remedy =
      'Put quotes round a cell that holds the delimiter, or set the "delimiter" or "skip" option.';
    throw new PivotError('invalid-data', `${problem} ${remedy}`);
  }
  const columns = await body.finish(decoder, delimiter);
  const loaded = {
    ...frame.trim({ rowCount: blocks.rowCount, columns, places: blocks }, tail, notes),
    spelling: 'plain',
    cellBound: blocks.longest,
    delimiter,
  } as const;
  const shortNotes = [...frame.units, ...notes].filter(({ cells }) => cells.length < tokens.width).length;
  const short = { ...body.short, count: body.short.count - shortNotes };
  loaded.warnings.push(
    ...csvWarnings(loaded, {
      short,
      strays: body.strays,
      places: blocks,
      hasLineEnds: body.hasLineEnds,
      rival,
      firstLine: first.number,
    }),
    ...encodingWarnings(loaded, decoder, first.number),
  );
  return loaded;
}

/** The file's delimiter and its first lines, of which there is one at least. */
async function startOf(
  file: Peeked,
  given: string | undefined,
  firstLine: number,
  decoder: FileDecoder,
  reading: Reading,
): Promise<Start> {
  const { limits, options, pacer } = reading;
  for (;;) {
    const dialect = given === undefined ? sniffDialect(file) : { delimiter: given };
    const tokens = new CsvTokenizer(dialect.delimiter);
    tokens.width = dialect.delimiter ? 2 : 1;
    tokens.most = { cells: limits.columns + SHEET_COLUMNS, cellBytes: CHARACTER_BYTES * limits.cellLength };
    const lines = sampleLines(file, tokens, firstLine, decoder.decode);
    const isEnough = file.complete || lines.length >= FEWEST_LINES || tokens.fault || tokens.isFull;
    if (isEnough && lines.length > 0) return { ...dialect, file, tokens, lines };
    if (tokens.fault) throw tokenError(tokens, firstLine + countLines(file.head, 0, tokens.end), reading);
    if (isEnough) {
      const problem = skipOf(options).top
        ? 'Nothing is left of the file after the lines in "skip". Skip fewer.'
        : 'The file is empty. It needs a header row at least.';
      throw new PivotError('invalid-data', problem);
    }
    file = await peek(file.bytes, 0, file.head.length * 4);
    await pacer.breathe();
  }
}
