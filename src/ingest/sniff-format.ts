import { PivotError } from '../model/errors.js';
import type { Format } from '../model/read-options.js';
import { startsWith } from '../unpack/byte-stream.js';
import { decodeUtf8 } from '../unpack/decode-text.js';

// The content decides. `hint`, the file's name and media type, settles only what it leaves open.

/** One object that follows another on a new line. It cannot occur in JSON, not even in a string. */
export const NEXT_JSON_LINE = /\}[ \t]*[\r\n]\s*\{/;

const PAGE =
  /^<(!doctype\s+html|!--|(html|head|body|meta|title|script|style|div|table|h1|p|br|pre|b|center)[\s/>])/i;
export const SAVE_AS = 'Save it as xlsx or CSV.';
const UNPACK = 'Unpack it first; only gzip and zip are unpacked here.';
const OTHER_FILES = [
  [
    '\xd0\xcf\x11\xe0',
    'an old Excel workbook (xls), or one with a password',
    'Save it as xlsx with no password, or as CSV.',
  ],
  ['%PDF-', 'a PDF document'],
  ['PARE\x15', 'an encrypted Parquet file', 'Write it with no encryption.'],
  ['SQLite format 3\0', 'an SQLite database', 'Export a table of it as CSV.'],
  ['FEA1\0', 'a Feather file of version 1', 'Write it as version 2.'],
  ['\xff\xfe\0\0', 'UTF-32 text', 'Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'UTF-32 text', 'Save it as UTF-8.'],
  ['\x28\xb5\x2f\xfd', 'a zstd archive', UNPACK],
  ['\xfd7zXZ', 'an xz archive', UNPACK],
  ['BZh91AY', 'a bzip2 archive', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
];

/** Undefined for text. */
export function binaryFormat(
  head: Uint8Array,
  hint: string,
  given?: Format,
): 'arrow' | 'parquet' | 'zip' | undefined {
  if (startsWith(head, 'ARROW1\0') || startsWith(head, '\xff\xff\xff\xff')) return 'arrow';
  if (startsWith(head, 'PAR1\x15')) return 'parquet';
  if (startsWith(head, 'PK\x03\x04') || startsWith(head, 'PK\x05\x06')) return 'zip';
  const other = OTHER_FILES.find(([signature]) => startsWith(head, signature));
  if (other) throw unsupported(other[1], other[2]);
  refusePage(decodeUtf8(head.subarray(0, 1024)));
  if (given === 'arrow' || (given === 'parquet' && startsWith(head, 'PAR1'))) return given;
  if (given === 'parquet' || given === 'xlsx')
    throw new PivotError(
      'invalid-data',
      `This is not ${given} data. Leave out the "format" option, so that the content decides.`,
    );
  const hasZero = !given && head.includes(0);
  if (hasZero && startsWith(head, 'PAR1')) return 'parquet';
  return hasZero && /\.(arrows?|feather|ipc)\b|apache\.arrow/i.test(hint) ? 'arrow' : undefined;
}

/** `head` is UTF-8. */
export function textFormat(head: Uint8Array, hint: string, given?: Format): Format {
  const whole = decodeUtf8(head).trim();
  // JSON under a comment is refused as JSON, not misread as one column.
  const below = whole.replace(/^((\/\/|\/\*|```)[^\n]*\n)+/, '').trimStart();
  const text = /^(\[\s*[[{]|\{\s*")/.test(below) ? below : whole;
  refusePage(text);
  if (given) return given;
  if (text.startsWith('<?xml'))
    throw unsupported('an XML document', /:spreadsheet/.test(text) ? SAVE_AS : undefined);
  if (isBinary(head)) throw unsupported('a binary file');
  if (/^\{\s*("|\}|$)/.test(text))
    return !/^\{\s*[\r\n]/.test(text) && (NEXT_JSON_LINE.test(text) || /jsonl|ndjson/i.test(hint))
      ? 'jsonl'
      : 'json';
  const isList = /^\[\s*([[{\]]|"[^"]*"\s*[,\]]|(-?[\d.]+|null)\s*,[^\]]*\]?$|$)/.test(text);
  return isList || (/json/i.test(hint) && /^[[{]/.test(text)) ? 'json' : 'csv';
}

/** Databases leave the odd zero byte in text. */
function isBinary(head: Uint8Array): boolean {
  if (!head.includes(0)) return false;
  const controls = head.reduce((total, byte) => total + Number(byte < 9 || (byte > 13 && byte < 26)), 0);
  return controls > head.length / 100 && (controls > 1 || !head.includes(10));
}

function refusePage(text: string): void {
  if (!PAGE.test(text.trimStart())) return;
  const remedy = /urn:schemas-microsoft-com:office|^\s*<table/i.test(text)
    ? 'Open it in a spreadsheet program, and save it as xlsx or CSV.'
    : 'Check the address: a server may send a page in place of a missing file, or ask you to sign in.';
  throw new PivotError('unsupported-format', `This is an HTML page, not data. ${remedy}`);
}

export function unsupported(
  what: string,
  remedy = 'Use CSV, TSV, JSON, JSON Lines, xlsx, Parquet or Arrow.',
): PivotError {
  return new PivotError('unsupported-format', `This is ${what}, which cannot be read. ${remedy}`);
}
