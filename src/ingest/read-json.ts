import { JSONParse } from 'json-with-bigint';
import { messageOf, PivotError } from '../model/errors.js';
import { isObject } from '../model/shape.js';
import { quote } from '../model/wording.js';
import type { Batch } from '../source/feed.js';
import { recordBatches } from '../source/record-batches.js';
import { collect, concat, truncated, type Bytes } from './byte-stream.js';
import { CR, LF } from './csv-tokenizer.js';
import { FileDecoder } from './decode-text.js';
import { documentBatches } from './json-layout.js';
import { readBatches, type Loaded, type Reading } from './read-batches.js';
import { NEXT_JSON_LINE } from './sniff-format.js';

/** JSON is parsed as one string, and this is about the longest that a browser can hold. */
const MAX_JSON_BYTES = 500e6;
const LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,\]}]/;

export async function readJson(bytes: Bytes, reading: Reading): Promise<Loaded> {
  const decoder = new FileDecoder();
  const text = decoder.decode(await collect(limited(bytes)));
  const batches = NEXT_JSON_LINE.test(text)
    ? lineBatches([text])
    : documentBatches(parse(text, 'The JSON', true), reading.header);
  const loaded = await readBatches(batches, reading);
  loaded.warnings.push(...decoder.warnings);
  return loaded;
}

export async function readJsonLines(bytes: Bytes, reading: Reading): Promise<Loaded> {
  const decoder = new FileDecoder();
  const loaded = await readBatches(lineBatches(wholeLines(bytes, decoder)), reading);
  loaded.warnings.push(...decoder.warnings);
  return loaded;
}

async function* limited(bytes: Bytes): Bytes {
  let length = 0;
  for await (const part of bytes) {
    length += part.length;
    if (length > MAX_JSON_BYTES) {
      throw new PivotError('too-large', 'A JSON file can be 500 MB at most. Use JSON Lines, CSV or Arrow.');
    }
    yield part;
  }
}

/** `isLast` says that the file ends with this text, so that if it is unfinished the file was cut. */
function parse(text: string, what: string, isLast: boolean): unknown {
  try {
    // The built-in parser is far quicker, but rounds long integers.
    return LONG_INTEGER.test(text) ? JSONParse(text) : JSON.parse(text);
  } catch (error) {
    if (isLast && isUnfinished(text)) throw truncated('its JSON stops before the last bracket is closed');
    throw new PivotError(
      'invalid-data',
      `${what} is not valid (${messageOf(error)}). Correct it at its source.`,
    );
  }
}

function isUnfinished(text: string): boolean {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter === '"') inString = !inString;
    else if (inString) at += Number(letter === '\\');
    else if (letter === '[' || letter === '{') depth++;
    else if (letter === ']' || letter === '}') depth--;
  }
  return depth > 0;
}

/** The text in runs that each end with a line, but for the last. */
async function* wholeLines(bytes: Bytes, decoder: FileDecoder): AsyncGenerator<string> {
  let pending: Uint8Array[] = [];
  for await (const part of bytes) {
    const end = part.lastIndexOf(LF) + 1 || part.lastIndexOf(CR, -2) + 1;
    if (end > 0) {
      yield decoder.decode(concat([...pending, part.subarray(0, end)]));
      pending = [];
    }
    pending.push(part.subarray(end));
  }
  yield decoder.decode(concat(pending));
}

async function* lineBatches(runs: AsyncIterable<string> | Iterable<string>): AsyncGenerator<Batch> {
  let lineCount = 0;
  let recordCount = 0;
  for await (const run of runs) {
    const lines = run.split(/\r\n?|\n/);
    const records = lines.flatMap((line, index) => {
      if (line.trim() === '') return [];
      const what = `Line ${lineCount + index + 1}`;
      const record = parse(line, what, index === lines.length - 1);
      if (isObject(record)) return [record];
      throw new PivotError('invalid-data', `${what} is ${quote(record)}. Each must be an object of fields.`);
    });
    yield* recordBatches(records, true, recordCount);
    lineCount += lines.length - 1;
    recordCount += records.length;
  }
}
