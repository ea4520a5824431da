import { PivotError } from '../model/errors.js';
import type { AllLimits } from '../model/limits.js';
import { skipOf } from '../model/read-options.js';
import { isObject } from '../model/shape.js';
import { quote } from '../model/wording.js';
import type { Batch } from '../source/feed.js';
import { recordBatches } from '../source/record-batches.js';
import { sequence } from '../model/groups.js';
import { onlyRows } from '../store/take-rows.js';
import { concat, type Bytes } from '../unpack/byte-stream.js';
import { FileDecoder } from '../unpack/decode-text.js';
import { CR, LF } from './csv-tokenizer.js';
import { encodingWarnings } from './csv-warnings.js';
import { tableIn } from './json-layout.js';
import { parseJson } from './json-text.js';
import { readBatches } from './read-batches.js';
import type { Loaded, Reading } from './reading.js';
import { NEXT_JSON_LINE } from './sniff-format.js';

/** JSON is parsed as one string, and this is about the longest that a browser can hold. */
const MAX_JSON_BYTES = 500e6;
/** Like one object after another, this cannot occur in JSON. */
const NEXT_LIST_LINE = /\][ \t]*[\r\n]\s*\[/;

export async function readJson(bytes: Bytes, reading: Reading): Promise<Loaded> {
  const { options, limits } = reading;
  const decoder = new FileDecoder(options.encoding !== undefined);
  const text = decoder.decode(await reading.whole(limited(bytes)));
  // Records that are spread over lines, as jq writes them, are a list that lacks its commas.
  const isLines = NEXT_JSON_LINE.test(text) || NEXT_LIST_LINE.test(text);
  const listed = isLines ? `[${text.replace(/([}\]])(?=[ \t]*[\r\n]\s*[{[])/g, '$1,')}]` : text;
  const { parts, size, warnings } = tableIn(parseJson(listed, 'The JSON', true, limits), options);
  return withNotes(await readBatches(parts, reading, 'loose', size), decoder, reading, warnings);
}

export async function readJsonLines(bytes: Bytes, reading: Reading): Promise<Loaded> {
  const decoder = new FileDecoder(reading.options.encoding !== undefined);
  return withNotes(
    await readBatches(lineBatches(wholeLines(bytes, decoder), reading.limits), reading, 'loose'),
    decoder,
    reading,
  );
}

/** Without the records that the options skip, and with all warnings. */
function withNotes(
  whole: Loaded,
  decoder: FileDecoder,
  { options }: Reading,
  warnings: Loaded['warnings'] = [],
): Loaded {
  const below = Math.min(whole.rowCount, skipOf(options).bottom ?? 0);
  const rowCount = whole.rowCount - below;
  const columns = below > 0 ? onlyRows(whole.columns, whole.rowCount, sequence(rowCount)) : whole.columns;
  const loaded = { ...whole, rowCount, columns, below };
  return { ...loaded, warnings: [...warnings, ...loaded.warnings, ...encodingWarnings(loaded, decoder)] };
}

async function* limited(bytes: Bytes): Bytes {
  let length = 0;
  for await (const part of bytes) {
    checkLength((length += part.length));
    yield part;
  }
}

function checkLength(bytes: number): void {
  if (bytes > MAX_JSON_BYTES)
    throw new PivotError(
      'too-large',
      'A JSON document can be 500 MB at most. Use JSON Lines, CSV, Parquet or Arrow.',
    );
}

/** The text in runs that each end with a line, but for the last. */
async function* wholeLines(bytes: Bytes, decoder: FileDecoder): AsyncGenerator<string> {
  let [pending, length]: [Uint8Array[], number] = [[], 0];
  for await (const part of bytes) {
    const end = part.lastIndexOf(LF) + 1 || part.lastIndexOf(CR, -2) + 1;
    if (end > 0) {
      yield decoder.decode(concat([...pending, part.subarray(0, end)]));
      [pending, length] = [[], 0];
    }
    pending.push(part.subarray(end));
    checkLength((length += part.length - end));
  }
  yield decoder.decode(concat(pending));
}

async function* lineBatches(runs: AsyncIterable<string>, limits: AllLimits): AsyncGenerator<Batch> {
  let lineCount = 0;
  let recordCount = 0;
  for await (const run of runs) {
    const lines = run.split(/\r\n?|\n/);
    const records = lines.flatMap((line, index) => {
      if (line.trim() === '') return [];
      const what = `Line ${lineCount + index + 1}`;
      const record = parseJson(line, what, index === lines.length - 1, limits);
      if (isObject(record)) return [record];
      throw new PivotError('invalid-data', `${what} is ${quote(record)}. Each must be an object of fields.`);
    });
    yield* recordBatches(records, { limits }, recordCount);
    lineCount += lines.length - 1;
    recordCount += records.length;
  }
}
