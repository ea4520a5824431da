import { PivotError } from '../model/errors.js';
import { checkLimit } from '../model/limits.js';
import { list } from '../model/wording.js';
import type { ByteFeed } from '../source/feed.js';
import { peek, startsWith, type Bytes, type Peeked } from '../unpack/byte-stream.js';
import { gunzip } from '../unpack/gzip.js';
import { toUtf8 } from '../unpack/transcode.js';
import { zipEntries, type ZipEntry } from '../unpack/zip.js';
import { readArrow } from './read-arrow.js';
import { readCsv } from './read-csv.js';
import { readJson, readJsonLines } from './read-json.js';
import { readParquet } from './read-parquet.js';
import { readXlsx } from './read-xlsx.js';
import type { Loaded, Reading } from './reading.js';
import { binaryFormat, checkArchive, textFormat, unsupported } from './sniff-format.js';

/** As in a gzipped file in a zip archive. An archive can hold itself. */
const MOST_WRAPPINGS = 3;
/** Data that has grown so much, and so many times over, is measured before any more of it is kept. */
const [SUSPECT_BYTES, SUSPECT_RATIO] = [2 ** 24, 50];

export async function readFile(feed: ByteFeed, reading: Reading): Promise<Loaded> {
  const bytes = metered(feed, reading);
  try {
    return await readBytes(bytes, `${feed.name ?? ''} ${feed.mediaType ?? ''}`, reading, 0);
  } finally {
    // Ends a download that a reader gave up on.
    void bytes.return();
  }
}

/** `hint` has the file's name and media type. */
async function readBytes(bytes: Bytes, hint: string, reading: Reading, wrappings: number): Promise<Loaded> {
  if (wrappings > MOST_WRAPPINGS) throw unsupported('an archive of archives', 'Unpack it first.');
  const file = await peek(bytes);
  if (startsWith(file.head, '\x1f\x8b'))
    return readBytes(gunzipped(await reading.whole(file.bytes), reading), hint, reading, wrappings + 1);
  switch (binaryFormat(file.head, hint, reading.options.format)) {
    case 'arrow':
      return { ...(await readArrow(file.bytes, reading)), format: 'arrow' };
    case 'parquet':
      return { ...(await readParquet(file.bytes, reading)), format: 'parquet' };
    case 'zip': {
      const entries = zipEntries(await reading.whole(file.bytes));
      if (checkArchive(entries.map(({ name }) => name)) === 'xlsx')
        return { ...(await readXlsx(entries, reading)), format: 'xlsx' };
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

/** An archive's folders, and what a system or a publisher puts beside the data, do not count. */
function onlyFile(entries: readonly ZipEntry[]): ZipEntry {
  const files = entries.filter(({ name }) => !/\/$|(^|\/)(\.|__MACOSX\/)/.test(name));
  const data =
    files.length > 1 ? files.filter(({ name }) => !/readme|licen[cs]e|\.(pdf|html?|md)$/i.test(name)) : files;
  if (data.length === 1) return data[0];
  const held = files.length > 0 ? list(files.map(({ name }) => name)) : 'no file';
  throw new PivotError(
    'unsupported-format',
    `This zip archive holds ${held}. Unpack it, and give one file of data.`,
  );
}

async function* gunzipped(packed: Uint8Array, { limits, pacer, advance }: Reading): Bytes {
  let [length, share, isMeasured] = [0, 0, false];
  for await (const part of gunzip(packed, (done) => advance((share = done)))) {
    checkLimit(limits, 'unpackedBytes', (length += part.length));
    if (!isMeasured && length > SUSPECT_BYTES && length > SUSPECT_RATIO * share * packed.length) {
      isMeasured = true;
      let size = 0;
      for await (const { length } of gunzip(packed)) {
        checkLimit(limits, 'unpackedBytes', (size += length));
        await pacer.breathe();
      }
    }
    await pacer.breathe();
    yield part;
  }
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
