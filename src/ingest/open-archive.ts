import { PivotError } from '../model/errors.js';
import { checkLimit } from '../model/limits.js';
import { list } from '../model/wording.js';
import type { Bytes } from '../unpack/byte-stream.js';
import { gunzip } from '../unpack/gzip.js';
import type { ZipEntry } from '../unpack/zip.js';
import type { Reading } from './reading.js';
import { SAVE_AS, unsupported } from './sniff-format.js';

export { zipEntries } from '../unpack/zip.js';

/** Data that has grown so much, and so many times over, is measured before any more of it is kept. */
const [SUSPECT_BYTES, SUSPECT_RATIO] = [2 ** 24, 50];

/** Refuses the documents that are zip archives too. */
export function checkArchive(names: readonly string[]): 'xlsx' | 'other' {
  const has = (pattern: RegExp) => names.some((name) => pattern.test(name));
  if (has(/^\/?xl\/workbook\.bin$/i)) throw unsupported('a binary Excel workbook (xlsb)', SAVE_AS);
  if (has(/^\/?xl\/[^/]+\.xml$/i)) return 'xlsx';
  if (has(/^content\.xml$/)) throw unsupported('an OpenDocument file', SAVE_AS);
  if (has(/^Index\/.*\.iwa$/)) throw unsupported('a Numbers file', 'Export it as xlsx or CSV.');
  if (has(/^(word|ppt)\/[^/]+\.xml$/)) throw unsupported('a Word or PowerPoint document');
  return 'other';
}

/** An archive's folders, and what a system or a publisher puts beside the data, do not count. */
export function onlyFile(entries: readonly ZipEntry[]): ZipEntry {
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

export async function* gunzipped(packed: Uint8Array, { limits, pacer, advance }: Reading): Bytes {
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
