import type { DateStyle } from '../format/date-style.js';
import type { Moment } from '../format/date-text.js';
import type { NumberStyle } from '../format/number-text.js';

// A spreadsheet's codes are made from what a style writes, so that they serve patterns and Intl's options alike.
// The marks between digits, and the names of months, are the spreadsheet's own.

const fixedCodes = new WeakMap<NumberStyle | DateStyle, string>();

/** No code rounds to significant digits, or drops a bare point. Such a style gets one for each number. */
export function numberCode(style: NumberStyle, value: number): string {
  const { notation, minimumFractionDigits, maximumFractionDigits, maximumSignificantDigits } = style.options;
  // A spreadsheet takes the sign from the number, and not from what is left of it.
  if (value !== 0 && Math.abs(value) < 1 && style.format(value) === style.format(0))
    return new Array(2).fill(sectionOf(style, 0)).join(';');
  const known = fixedCodes.get(style);
  if (known) return known;
  const isFixed =
    notation === 'standard' &&
    !maximumSignificantDigits &&
    minimumFractionDigits === maximumFractionDigits &&
    Reflect.get(style.options, 'trailingZeroDisplay') !== 'stripIfInteger';
  const size = isFixed ? 1234567 : Math.abs(value);
  const [plus, minus, zero] = [size, -size, 0].map((sample) => sectionOf(style, sample));
  const code = plus.includes('"+"')
    ? `${plus};${minus};${zero}`
    : minus === `-${plus}` || size === 0
      ? plus
      : `${plus};${minus}`;
  if (isFixed) fixedCodes.set(style, code);
  return code;
}

function sectionOf(style: NumberStyle, sample: number): string {
  const { useGrouping, minimumIntegerDigits, notation } = style.options;
  const parts = style.parts(sample);
  const lengthOf = (wanted: string) =>
    parts.reduce((sum, { type, value }) => sum + (type === wanted ? [...value].length : 0), 0);
  const isScientific = notation === 'scientific' || notation === 'engineering';
  const isPercent = style.options.style === 'percent';
  const dropped = lengthOf('compact') > 0 ? digitsBefore(style, sample, isPercent) - lengthOf('integer') : 0;
  // A comma after the digits divides by a thousand, and nothing divides by ten thousand.
  const scales = dropped % 3 === 0;
  const zeros = '0'.repeat(minimumIntegerDigits);
  const isGrouped = (useGrouping || !scales) && !isScientific;
  const whole =
    notation === 'engineering' ? '##0' : isGrouped ? zeros.padStart(4, '#').replace(/.{3}$/, ',$&') : zeros;
  const fraction = scales && lengthOf('fraction') > 0 ? `.${'0'.repeat(lengthOf('fraction'))}` : '';
  const digits = whole + fraction + (isScientific ? 'E+0' : scales ? ','.repeat(dropped / 3) : '');
  const first = parts.findIndex(({ type }) => type === 'integer');
  return parts
    .map(({ type, value }, at) => {
      if (/^(integer|group|decimal|fraction|exponent)/.test(type)) return at === first ? digits : '';
      if (type === 'compact' && !scales) return '';
      return type === 'percentSign' || (isPercent && type === 'unit')
        ? '%'
        : type === 'minusSign'
          ? '-'
          : literal(value);
    })
    .join('');
}

/** How many digits a number has before its point, once it is rounded: 999,999 may have become a million. */
function digitsBefore(style: NumberStyle, value: number, isPercent: boolean): number {
  const [mantissa, power] = Math.abs(value).toExponential().split('e');
  const [first, one] = [value, 1].map((number) =>
    style
      .parts(number)
      .find(({ type }) => type === 'integer')
      ?.value.codePointAt(0),
  );
  return Number(power) + (isPercent ? 3 : 1) + Number(mantissa.startsWith('9') && first === one);
}

/** A Thursday in September, all of whose fields have one digit. */
const SAMPLE = Date.UTC(2009, 8, 3, 4, 5, 6);

export function dateCode({ style, suffix }: Moment): string {
  let code = fixedCodes.get(style);
  if (!code) {
    const parts = style.parts(SAMPLE);
    code = parts
      .map(({ type, value }, at) =>
        parts[at + 1]?.type === 'fractionalSecond' ? '.' : datePart(type, value),
      )
      .join('');
    fixedCodes.set(style, code);
  }
  return code + literal(suffix);
}

function datePart(type: string, value: string): string {
  const { length } = value;
  const isLong = length > 4 && !value.endsWith('.');
  switch (type) {
    case 'year':
      return length > 2 ? 'yyyy' : 'yy';
    case 'month':
      return /^\p{Nd}+$/u.test(value) ? 'm'.repeat(length) : isLong ? 'mmmm' : 'mmm';
    case 'weekday':
      return isLong ? 'dddd' : 'ddd';
    case 'day':
    case 'hour':
    case 'minute':
    case 'second':
      return type[0].repeat(length);
    case 'fractionalSecond':
      return '0'.repeat(length);
    case 'dayPeriod':
      return 'AM/PM';
    default:
      return literal(value);
  }
}

function literal(text: string): string {
  const plain = text.replace(/[\p{Cf}\p{Cc}]/gu, '').replace(/\s/g, ' ');
  return /^[ :()-]*$/.test(plain)
    ? plain
    : plain.replace(/"|[^"]+/g, (part) => (part === '"' ? '\\"' : `"${part}"`));
}
