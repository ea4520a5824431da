import { parseDatePattern } from './date-pattern.js';
import { messageOf } from './errors.js';
import { parsePattern } from './number-pattern.js';
import { ALIGNMENTS, type DateFormat, type NumberFormat } from './presentation.js';
import { isObject, key, objectOf, oneOf, refuse, type Check } from './shape.js';
import { quote } from './wording.js';

const DIGITS = ['Integer', 'Fraction', 'Significant'].flatMap((kind) =>
  ['minimum', 'maximum'].slice(0, kind === 'Integer' ? 1 : 2).map((bound) => `${bound}${kind}Digits`),
);
const NUMBER_OPTIONS = [
  ...[
    'style',
    'currency',
    'currencyDisplay',
    'currencySign',
    'unit',
    'unitDisplay',
    'notation',
    'compactDisplay',
  ],
  ...['signDisplay', 'useGrouping', 'numberingSystem', 'localeMatcher', ...DIGITS],
  ...['roundingMode', 'roundingPriority', 'roundingIncrement', 'trailingZeroDisplay'],
];
const DATE_OPTIONS = [
  ...['dateStyle', 'timeStyle', 'era', 'year', 'month', 'day', 'weekday', 'hour', 'minute', 'second'],
  ...[
    'fractionalSecondDigits',
    'dayPeriod',
    'hour12',
    'hourCycle',
    'numberingSystem',
    'localeMatcher',
    'formatMatcher',
  ],
];

/** `Intl` passes over a name that it does not know, so those are checked here, and their values there. */
function formatCheck<Options extends object>(
  parse: (pattern: string) => unknown,
  examples: string,
  names: readonly string[],
  Format: new (locale: string, options: Options) => unknown,
): Check<string | Options> {
  const shape = objectOf<Record<string, unknown>>(Object.fromEntries(names.map((name) => [name, key])));
  return (value, path) => {
    if (typeof value === 'string' && parse(value)) return value;
    if (!isObject(value))
      refuse(path, `cannot be ${quote(value)}. Write a pattern such as ${examples}, or give Intl's options.`);
    const options = shape(value, path) as Options;
    try {
      new Format('en', options);
    } catch (error) {
      refuse(path, `has options that Intl refuses: ${messageOf(error)}`);
    }
    return options;
  };
}

export const formats: { format: Check<NumberFormat>; dateFormat: Check<DateFormat> } = {
  format: formatCheck<Intl.NumberFormatOptions>(
    parsePattern,
    '",.2f", "$,.0f" or ".1%"',
    NUMBER_OPTIONS,
    Intl.NumberFormat,
  ),
  dateFormat: formatCheck<Intl.DateTimeFormatOptions>(
    parseDatePattern,
    '"dd/MM/yyyy", "MMM yyyy" or "d MMM HH:mm"',
    DATE_OPTIONS,
    Intl.DateTimeFormat,
  ),
};

export const appearance = { ...formats, align: oneOf(ALIGNMENTS) };
