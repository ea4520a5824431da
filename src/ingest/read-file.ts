import { checkLimit } from '../model/limits.js';
import type { ByteFeed } from '../source/feed.js';
import { peek, startsWith, type Bytes, type Peeked } from '../unpack/byte-stream.js';
import { toUtf8 } from '../unpack/transcode.js';
import { loadArchives, loadArrow, loadParquet, loadXlsx } from './load-part.js';
import { readCsv } from './read-csv.js';
import { readJson, readJsonLines } from './read-json.js';
import type { Loaded, Reading } from './reading.js';
import { binaryFormat, textFormat, unsupported } from './sniff-format.js';

/** As in a gzipped file in a zip archive. An archive can hold itself. */
const MOST_WRAPPINGS = 3;

export async function readFile(feed: ByteFeed, reading: Reading): Promise<Loaded> {
  const bytes = metered(feed, reading);
  reading.expectedBytes = feed.size ?? 0;
  try {
    return await readBytes(bytes, `${feed.name ?? ''} ${feed.mediaType ?? ''}`, reading, 0, feed.whole);
  } finally {
    // Ends a download that a reader gave up on.
    void bytes.return();
  }
}

/** `hint` has the file's name and media type. */
async function readBytes(
  bytes: Bytes,
  hint: string,
  reading: Reading,
  wrappings: number,
  atOnce?: ByteFeed['whole'],
): Promise<Loaded> {
  if (wrappings > MOST_WRAPPINGS) throw unsupported('an archive of archives', 'Unpack it first.');
  const file = await peek(bytes);
  // The code for a format loads while the rest of the file does.
  const wholeWith = <Code>(code: Promise<Code>) => Promise.all([reading.whole(file.bytes, atOnce), code]);
  if (startsWith(file.head, '\x1f\x8b')) {
    const [packed, { gunzipped }] = await wholeWith(loadArchives());
    return readBytes(gunzipped(packed, reading), hint, reading, wrappings + 1);
  }
  switch (binaryFormat(file.head, hint, reading.options.format)) {
    case 'arrow': {
      const [whole, { readArrow }] = await wholeWith(loadArrow());
      return { ...(await readArrow(whole, reading)), format: 'arrow' };
    }
    case 'parquet': {
      const [whole, { readParquet }] = await wholeWith(loadParquet());
      return { ...(await readParquet(whole, reading)), format: 'parquet' };
    }
    case 'zip': {
      const [whole, { zipEntries, checkArchive, onlyFile }] = await wholeWith(loadArchives());
      const entries = zipEntries(whole);
      if (checkArchive(entries.map(({ name }) => name)) === 'xlsx')
        return { ...(await (await loadXlsx()).readXlsx(entries, reading)), format: 'xlsx' };
      const entry = onlyFile(entries);
      checkLimit(reading.limits, 'unpackedBytes', entry.size);
      return readBytes(entry.open(reading.advance), entry.name, reading, wrappings + 1);
    }
    default:
      return readText(file, hint, reading);
  }
}

async function readText(encoded: Peeked, hint: string, reading: Reading): Promise<Loaded> {
  const { encoding, format: given } = reading.options;
  const file = await toUtf8(encoded, encoding && new TextDecoder(encoding).encoding);
  const format = textFormat(file.head, hint, given);
  const read = format === 'json' ? readJson : format === 'jsonl' && readJsonLines;
  return { ...(await (read ? read(file.bytes, reading) : readCsv(file, format === 'tsv', reading))), format };
}

/** Passes parts on, and tells how far they have come. */
async function* metered({ parts, size }: ByteFeed, reading: Reading): AsyncGenerator<Uint8Array, void> {
  let done = 0;
  for await (const part of parts) {
    checkLimit(reading.limits, 'bytes', Math.max(size ?? 0, (done += part.length)));
    // With the last part in hand, most of the work may be yet to come.
    if (size && done < size) reading.advance(done / size);
    await reading.pacer.breathe();
    yield part;
  }
}
