import { damaged, PivotError, truncated } from '../model/errors.js';
import { viewOf, type Bytes } from './byte-stream.js';
import { decodeUtf8 } from './decode-text.js';
import { inflate, type OnShare } from './gzip.js';

export interface ZipEntry {
  readonly name: string;
  /** Unpacked. No more than this is ever given. */
  readonly size: number;
  open(onShare?: OnShare): Bytes;
}

const [LOCAL, CENTRAL, END, END_64, LOCATOR_64] = [
  0x04034b50, 0x02014b50, 0x06054b50, 0x06064b50, 0x07064b50,
];
const IN_64_BITS = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);
const PART_BYTES = 2 ** 18;

/** The files of a zip archive. The platform unpacks each as a stream, and checks its checksum. */
export function zipEntries(file: Uint8Array): ZipEntry[] {
  const view = viewOf(file);
  try {
    const entries: ZipEntry[] = [];
    for (let at = directoryStart(view); view.getUint32(at, true) === CENTRAL;) {
      const [name, extra, comment] = [28, 30, 32].map((place) => view.getUint16(at + place, true));
      entries.push(entryOf(file, file.subarray(at, at + 46 + name + extra), name));
      at += 46 + name + extra + comment;
    }
    return entries;
  } catch (error) {
    throw error instanceof RangeError ? damaged('zip archive', 'its list of files is unreadable') : error;
  }
}

function directoryStart(view: DataView): number {
  // A comment of up to 64 kB may follow the last record.
  for (let at = view.byteLength - 22; at >= Math.max(0, view.byteLength - 65_557); at--) {
    if (view.getUint32(at, true) !== END) continue;
    if (at < 20 || view.getUint32(at - 20, true) !== LOCATOR_64) return view.getUint32(at + 16, true);
    const end = Number(view.getBigUint64(at - 12, true));
    if (view.getUint32(end, true) === END_64) return Number(view.getBigUint64(end + 48, true));
  }
  throw truncated('the list of files at the end of its zip archive is missing');
}

function entryOf(file: Uint8Array, record: Uint8Array, nameLength: number): ZipEntry {
  const view = viewOf(record);
  const name = decodeUtf8(record.subarray(46, 46 + nameLength)).replaceAll('\\', '/');
  let wide = 46 + nameLength;
  while (wide + 4 <= record.length && view.getUint16(wide, true) !== 1)
    wide += 4 + view.getUint16(wide + 2, true);
  const [size, packedSize, local] = [24, 20, 42].map((place) => {
    const narrow = view.getUint32(place, true);
    return narrow === IN_64_BITS ? Number(view.getBigUint64((wide += 8) - 4, true)) : narrow;
  });
  const [isEncrypted, method] = [record[8] & 1, view.getUint16(10, true)];
  async function* open(onShare?: OnShare): Bytes {
    if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
      const problem = isEncrypted ? 'has a password' : 'is packed by an unusual method';
      throw new PivotError('unsupported-format', `The zip archive ${problem}. Unpack it first.`);
    }
    try {
      const header = viewOf(file.subarray(local));
      if (header.getUint32(0, true) !== LOCAL) throw new Error();
      const start = local + 30 + header.getUint16(26, true) + header.getUint16(28, true);
      const packed = file.subarray(start, start + packedSize);
      const trailer = new Uint8Array(8);
      trailer.set(record.subarray(16, 20));
      viewOf(trailer).setUint32(4, size % 2 ** 32, true);
      let left = size;
      for await (const part of method === STORED
        ? stored(packed, onShare)
        : inflate([GZIP_HEADER, packed, trailer], onShare)) {
        if ((left -= part.length) < 0) throw new Error();
        yield part;
      }
    } catch {
      throw damaged('zip archive', `${name} cannot be unpacked`);
    }
  }
  return { name, size, open };
}

function* stored(bytes: Uint8Array, onShare?: OnShare): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += PART_BYTES) {
    onShare?.(at / bytes.length);
    yield bytes.subarray(at, at + PART_BYTES);
  }
}
