import { parseNumberText } from './cell-text.js';

/** The decimal marks, in the order of a number's readings. */
export const MARKS = ['.', ','] as const;

export interface NumberText {
  /** Its value with each of `MARKS` as the decimal mark, where that is possible. */
  readonly readings: readonly (number | bigint | undefined)[];
  /** A currency, "%" or nothing. */
  readonly tag: string;
}

export const LONGEST_VALUE = 80;
/** In "Rs.100" the point belongs to the currency. */
const PARTS = /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:[\d.,' ]*\d)?)(e[+-]?\d+)?(\D*)$/iu;
/** By decimal mark. Groups have three digits, but for India's lakhs and crores. */
const DIGITS = [
  /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?$/,
  /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(\2\d{3})*)(,\d+)?$/,
];
const SEPARATORS = [/[,' ]/g, /[.' ]/g];
/** Only codes that are not words, or common prefixes of product numbers. */
const UNIT =
  /^(%|[A-Z]{0,3}\p{Sc}|\$[A-Z]{2}|kr\.?|zł|Kč|Ft|lei|лв\.?|руб\.?|грн\.?|[RF]s\.?|S?Fr\.?|Rp\.?|円|元|원|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|INR|BRL|MXN|ZAR|SGD|HKD|KRW|AED|ILS|THB|IDR|MYR)?$/u;
const SIGNS = new Map([
  ['#', ''],
  ['+#', ''],
  ['-#', '-'],
  ['#-', '-'],
  ['(#)', '-'],
]);

/** A number as people write it: with groups, a decimal comma, a currency, a percent sign or brackets. */
export function readNumberText(text: string): NumberText | undefined {
  const plain = parseNumberText(text);
  if (plain !== undefined && !text.includes('.')) return { readings: [plain, plain], tag: '' };
  const parts = text.length <= LONGEST_VALUE && PARTS.exec(toAscii(text));
  if (!parts || (text.endsWith('.') && plain !== undefined))
    return plain === undefined ? undefined : { readings: [plain], tag: '' };
  const [, before, digits, exponent = '', after] = parts;
  const affix = before || after ? readAffixes(before, digits, after) : BARE;
  // A plus before spaced digits is a telephone number.
  if (!affix || (before === '+' && /^[\d ]+ \d+$/.test(digits))) return undefined;
  if (exponent && affix.unit) return undefined;
  const readings = MARKS.map((_, mark) => {
    if (!DIGITS[mark].test(digits)) return undefined;
    const size = digits.replace(SEPARATORS[mark], '').replace(',', '.');
    // Dividing by 100 would round twice.
    return parseNumberText(affix.sign + size + (affix.unit === '%' ? 'e-2' : exponent));
  });
  return readings.some((reading) => reading !== undefined) ? { readings, tag: affix.unit } : undefined;
}

const BARE = { sign: '', unit: '' };

function readAffixes(before: string, digits: string, after: string): typeof BARE | undefined {
  // "12,-" is a whole amount, not a negative one.
  const ending = after.replace(/^[.,]--?/, '');
  const [left, right] = [before, ending].map((affix) => affix.replace(/^[-+() ]+|[-+() ]+$/g, ''));
  const sign = SIGNS.get(`${before.replace(/[^-+()]/g, '')}#${ending.replace(/[^-+()]/g, '')}`);
  const unit = left + right;
  // "EUR100" and "USD-100" may well be codes. The Swiss write "CHF-1.50".
  const isCode = /^[A-Z]{3}-?$/.test(before) && /^\d+$/.test(digits);
  return sign === undefined || (left && right) || isCode || !UNIT.test(unit) ? undefined : { sign, unit };
}

/** The plain forms of the spaces, dashes, digits and signs that typesetting and other locales bring. */
export function toAscii(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\u061c\u200e\u200f]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .replaceAll('’', "'")
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) & 15))
    .replaceAll('٬', "'")
    .replaceAll('٫', '.');
}
