import { IsoParser } from '../calendar/iso-parser.js';
import { commonTemporal, formatTemporal, unitMs } from '../calendar/temporal.js';
import type { Formatter } from '../format/formatter.js';
import { isTemporal, type FieldType, type Key } from '../model/schema.js';

// Between values, and the text that a person types or pastes for them.

type Separators = Formatter['separators'];

const EXAMPLES = { date: '2025-01-31', datetime: '2025-01-31 09:30', instant: '2025-01-31 09:30 UTC' };
const iso = new IsoParser();

/** All of a value's digits, where the grid shows it rounded. */
export function toText(value: Key, { decimal }: Separators): string {
  return typeof value === 'number' ? String(value).replace('.', decimal) : String(value ?? '');
}

/** Undefined if the text is not of the type. */
export function fromText(given: string, type: FieldType, separators: Separators): Key | undefined {
  const text = given.trim().replace(/(?![0-9])\p{Nd}/gu, latinDigit);
  if (text === '') return null;
  if (type === 'text') return given;
  if (type === 'boolean') return /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
  if (!isTemporal(type)) return numberOf(text, separators) ?? (type === 'empty' ? given : undefined);
  const ms = iso.parseText(text.replace(/ ?UTC$/, 'Z'));
  return Number.isNaN(ms) || commonTemporal(type, iso.type) !== type
    ? undefined
    : formatTemporal(type, ms / unitMs(type));
}

/** What `fromText` wants. */
export function wantedText(type: FieldType, formatter: Formatter): string {
  const { say } = formatter;
  if (isTemporal(type)) return say('edit.enterDate', { example: EXAMPLES[type] });
  return type === 'boolean'
    ? say('edit.enterBoolean')
    : say('edit.enterNumber', { example: formatter.exact(1234.5) });
}

/** Each script's digits are a run of ten. */
function latinDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}

/** Thousands marks count only where they belong, so that "1,5" is never taken for 15. */
function numberOf(text: string, { group, decimal }: Separators): Key | undefined {
  const bare = text
    .replace(/\p{Sc}|\p{Cf}/gu, '')
    .replace('−', '-')
    .replace('٫', '.')
    .replaceAll('٬', ',')
    .trim();
  const [, sign = '', whole = '', fraction, exponent = ''] =
    /^([+-]?)\s*([^e]*?)(?:\0(\d*))?(e[+-]?\d+)?$/i.exec(bare.replace(decimal, '\0')) ?? [];
  const groups = whole.split(/\s/.test(group) ? /\s/ : group);
  const isGrouped = /^[1-9]\d{0,2}( \d{2,3})* \d{3}$/.test(groups.join(' ')) && groups.length > 1;
  if (!(isGrouped || /^\d*$/.test(whole)) || whole + (fraction ?? '') === '') return undefined;
  const plain = `${sign === '-' ? '-' : ''}${groups.join('')}${fraction === undefined ? '' : `.${fraction}`}${exponent}`;
  const value = Number(plain);
  if (/^-?\d+$/.test(plain) && !Number.isSafeInteger(value)) return String(BigInt(plain));
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** What a spreadsheet puts on the clipboard: tabs between cells, and quotes round a cell that has tabs or line ends. */
export function clipboardCells(text: string): string[][] {
  const rows: string[][] = [[]];
  const cells = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g;
  for (const [, quoted, plain, end] of text.replace(/(\r\n?|\n)$/, '').matchAll(cells)) {
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === '') break;
    if (end !== '\t') rows.push([]);
  }
  return rows;
}
