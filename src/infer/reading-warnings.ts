import { formatTemporal, unitMs } from '../calendar/temporal.js';
import { isTemporal, TYPE_NOUNS, type Warning } from '../model/schema.js';
import { count, quote } from '../model/wording.js';
import type { CodedColumn } from '../store/column.js';
import type { Candidate } from './candidates.js';
import type { Choice } from './choose-style.js';
import { localeFor, type Conventions } from './conventions.js';
import { CENTURY_TURN } from './date-text.js';
import { exampleOf, warningAt, type Places } from './places.js';

/** A column, and how it has been read. */
export interface ReadColumn {
  readonly name: string;
  readonly column: CodedColumn;
  readonly candidate: Candidate;
  readonly choice: Choice;
}

/** Says what was guessed or left out. `inUse` has the styles that the file's other columns were read in. */
export function readingWarnings(read: ReadColumn, inUse: Conventions, places: Places): Warning[] {
  return [
    ambiguity(read, inUse, places),
    oddCells(read, places),
    mixedUnits(read, places),
    century(read, places),
  ].filter((warning) => warning !== undefined);
}

/** The first code that does not fit, or -1. */
export function firstOdd({ candidate, choice }: ReadColumn): number {
  return candidate.odds[choice.style] === 0 ? -1 : candidate.readings[choice.style].indexOf(undefined);
}

function ambiguity(
  { name, column, candidate, choice }: ReadColumn,
  inUse: Conventions,
  places: Places,
): Warning | undefined {
  const { kind, type, readings } = candidate;
  if (!choice.rival || kind === 'boolean') return undefined;
  const { style, code } = choice.rival;
  const [taken, other] = [choice.style, style].map((style) => {
    const value = readings[style][code];
    if (value === undefined) return 'missing';
    return isTemporal(type) ? formatTemporal(type, Number(value) / unitMs(type)) : String(value);
  });
  const [example, locale] = [exampleOf(name, column, code, places), localeFor(kind, style, inUse)];
  return warningAt(example, {
    code: `ambiguous-${kind}`,
    message: `In ${quote(name)}, ${example.told} was read as ${taken}, but could be ${other}. The "locale" option decides: ${quote(locale)} gives the other reading.`,
    option: 'locale',
    alternative: { locale },
  });
}

function oddCells(read: ReadColumn, places: Places): Warning | undefined {
  const [{ name, column, candidate }, code] = [read, firstOdd(read)];
  if (code < 0) return undefined;
  const [odd, { type }] = [candidate.odds[read.choice.style], candidate];
  const example = exampleOf(name, column, code, places);
  const which =
    odd === 1 ? `${example.told} is` : `${count(odd, 'cell')}, starting with ${example.told}, are`;
  return warningAt(example, {
    code: 'odd-cells',
    message: `${quote(name)} holds ${TYPE_NOUNS[type]}, so ${which} taken as missing. To keep every cell as it is, make the field text with the "types" option.`,
    option: 'types',
    alternative: { types: { [name]: 'text' } },
  });
}

/** Bare numbers among amounts of one currency are usual. Among percentages they are not. */
function mixedUnits({ name, column, candidate }: ReadColumn, places: Places): Warning | undefined {
  const { kind, tags } = candidate;
  const codes = [...tags].flatMap(([tag, code]) => (tag || tags.has('%') ? [code] : []));
  if (kind !== 'number' || codes.length < 2) return undefined;
  const [first, second] = codes.slice(0, 2).map((code) => exampleOf(name, column, code, places));
  return warningAt(second, {
    code: 'mixed-units',
    message: `${quote(name)} mixes units, as in ${first.told} and ${second.told}, and a sum adds them as if they were one. To keep the units, make the field text with the "types" option.`,
    option: 'types',
    alternative: { types: { [name]: 'text' } },
  });
}

/** Programs agree on two-digit years up to 29, and from 69. */
function century({ name, column, candidate, choice }: ReadColumn, places: Places): Warning | undefined {
  if (candidate.kind !== 'date') return undefined;
  const [readings, from, to] = [candidate.readings[choice.style], Date.UTC(2030, 0), Date.UTC(1969, 0)];
  const yearOf = (code: number) => String(new Date(Number(readings[code])).getUTCFullYear());
  const code = readings.findIndex((ms, code) => {
    // Four digits are a whole year, unless they are an offset.
    return (
      typeof ms === 'number' &&
      (ms >= from || ms < to) &&
      !/(^|[^+-]|\w-)\p{Nd}{4}/u.test(String(column.dictionary[code]))
    );
  });
  if (code < 0) return undefined;
  const example = exampleOf(name, column, code, places);
  return warningAt(example, {
    code: 'short-year',
    message: `In ${quote(name)}, ${example.told} was put in ${yearOf(code)}: two-digit years run from ${1900 + CENTURY_TURN} to ${1999 + CENTURY_TURN}. If that is wrong, export whole years, or make the field text with the "types" option.`,
    option: 'types',
    alternative: { types: { [name]: 'text' } },
  });
}
