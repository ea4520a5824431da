import { PivotError } from '../model/errors.js';
import type { Format } from '../model/table.js';
import { startsWith } from './byte-stream.js';
import { decodeUtf8 } from './decode-text.js';

/** One object that follows another on a new line. It cannot occur in JSON, not even in a string. */
export const NEXT_JSON_LINE = /\}[ \t]*[\r\n]\s*\{/;

const PAGE =
  /^<(!doctype\s+html|!--|(html|head|body|meta|title|script|div|table|h1|p|br|pre|b|center)[\s/>])/i;
const OTHER_FILES = [
  ['PAR1\x15', 'a Parquet file'],
  ['PK\x03\x04', 'an Excel workbook or another zip archive'],
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook'],
  ['%PDF-', 'a PDF document'],
  ['\xff\xfe\0\0', 'UTF-32 text'],
];

/** The content decides. `hint`, the file's name and media type, settles only what it leaves open. */
export function sniffFormat(head: Uint8Array, hint: string, given?: Format): Format {
  const text = decodeUtf8(head).trimStart();
  if (PAGE.test(text)) {
    const remedy =
      'Check the address: a server may send a page in place of a missing file, or ask you to sign in.';
    throw new PivotError('unsupported-format', `This is an HTML page, not data. ${remedy}`);
  }
  if (given) return given;
  if (startsWith(head, 'ARROW1\0') || startsWith(head, '\xff\xff\xff\xff')) return 'arrow';
  const other = OTHER_FILES.find(([signature]) => startsWith(head, signature))?.[1];
  if (other) throw unsupported(other);
  if (/\.(arrows?|feather|ipc)\b|apache\.arrow/i.test(hint) && head.includes(0)) return 'arrow';
  if (text.startsWith('<?xml')) throw unsupported('an XML document');
  if (head.includes(0)) throw unsupported('a binary file');
  if (/^\{\s*("|\}|$)/.test(text))
    return NEXT_JSON_LINE.test(text) || /jsonl|ndjson/i.test(hint) ? 'jsonl' : 'json';
  if (/^\[\s*([[{\]]|"[^"]*"\s*[,\]]|$)/.test(text) || (/json/i.test(hint) && /^[[{]/.test(text)))
    return 'json';
  return 'csv';
}

function unsupported(what: string): PivotError {
  return new PivotError(
    'unsupported-format',
    `This is ${what}, which cannot be read. Use CSV, TSV, JSON, JSON Lines or Arrow.`,
  );
}
