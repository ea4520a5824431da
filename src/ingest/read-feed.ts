import { PivotError } from '../model/errors.js';
import { Pacer } from '../model/pacer.js';
import { unknownField } from '../model/errors.js';
import { TYPE_NOUNS, type Warning } from '../model/schema.js';
import type { LoadOptions } from '../model/table.js';
import { quote } from '../model/wording.js';
import type { ByteFeed, Feed } from '../source/feed.js';
import { RowSet } from '../store/row-set.js';
import { Store } from '../store/store.js';
import { unwrap, type Bytes } from './byte-stream.js';
import { doubtfulText } from './doubtful-text.js';
import { readArrow } from './read-arrow.js';
import { readBatches, type Loaded, type Reading } from './read-batches.js';
import { readCsv } from './read-csv.js';
import { readJson, readJsonLines } from './read-json.js';
import { retype } from './retype.js';
import { sniffFormat } from './sniff-format.js';
import { totalRowWarnings } from './total-row.js';

/** Errors about the content, which should say whose content it is. */
const CONTENT_ERRORS = ['invalid-data', 'truncated-data', 'unsupported-format', 'too-large'];

export async function readFeed(
  feed: Feed,
  options: LoadOptions,
): Promise<{ store: Store; warnings: Warning[] }> {
  const types = new Map(Object.entries(options.types ?? {}));
  const pacer = new Pacer(options);
  const reading = { pacer, header: options.header ?? true, untyped: new Set(types.keys()) };
  const { rowCount, columns, warnings } =
    feed.kind === 'bytes'
      ? await readFile(feed, options, reading)
      : await readBatches(metered(feed, pacer), reading);
  for (const [name, type] of columns.size > 0 ? types : []) {
    const column = columns.get(name);
    if (column?.kind !== 'codes') throw unknownField(name, [...columns.keys()]);
    const typed = retype(column, type);
    if (typed.kind === 'misfit') {
      const problem = `${quote(name)} cannot be read as ${TYPE_NOUNS[type]}: it holds ${quote(typed.key)}.`;
      throw new PivotError('type-mismatch', `${problem} Correct that value, or change the "types" option.`);
    }
    columns.set(name, typed);
  }
  for (const [name, column] of columns) if (!types.has(name)) warnings.push(...doubtfulText(name, column));
  if (feed.kind === 'bytes') warnings.push(...totalRowWarnings(columns, rowCount));
  return { store: new Store(new RowSet(rowCount), columns), warnings };
}

async function readFile(feed: ByteFeed, options: LoadOptions, reading: Reading): Promise<Loaded> {
  const name = options.name ?? feed.name;
  const bytes = metered(feed, reading.pacer);
  try {
    return await readFormat(bytes, `${name ?? ''} ${feed.mediaType ?? ''}`, options, reading);
  } catch (error) {
    if (!name || !(error instanceof PivotError) || !CONTENT_ERRORS.includes(error.code)) throw error;
    throw new PivotError(error.code, `${name}: ${error.message}`, { cause: error.cause });
  } finally {
    // Ends a download that a reader gave up on.
    void bytes.return();
  }
}

async function readFormat(
  bytes: Bytes,
  hint: string,
  options: LoadOptions,
  reading: Reading,
): Promise<Loaded> {
  const file = await unwrap(bytes);
  const format = sniffFormat(file.head, hint, options.format);
  switch (format) {
    case 'csv':
    case 'tsv':
      return readCsv(file, format === 'tsv', reading);
    case 'json':
      return readJson(file.bytes, reading);
    case 'jsonl':
      return readJsonLines(file.bytes, reading);
    case 'arrow':
      return readArrow(file.bytes, reading);
  }
}

/** Passes parts on, and keeps the pacer told how far they have come. */
async function* metered<Part extends { readonly length: number }>(
  { parts, size }: { parts: AsyncIterable<Part> | Iterable<Part>; size: number | null },
  pacer: Pacer,
): AsyncGenerator<Part, void> {
  let done = 0;
  for await (const part of parts) {
    done += part.length;
    pacer.fraction = size ? Math.min(1, done / size) : null;
    await pacer.breathe();
    yield part;
  }
}
