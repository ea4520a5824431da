import { isNumeric, type Key, type Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { CodedColumn, Column, NumberColumn } from '../store/column.js';
import { isMissingText } from './cell-text.js';
import { isDateName, isSerial, readDateText } from './date-text.js';
import { LONGEST_VALUE, readNumberText } from './number-text.js';
import { exampleOf, warningAt, type Places } from './places.js';

// Text columns that a reader would take for numbers or dates: why they are not.

const SAMPLE = 1000;

const KINDS = {
  date: {
    shape:
      /^(\d{1,4}([-/.]| (?=\p{L}))(\d{1,2}|\p{L}{3,9})[-/. ]\d{1,4}|\p{L}{3,9}\.? \d{1,2},? \d{4})([ T]|$)/u,
    read: (text: string) => readDateText(text, { isDeclared: true }),
  },
  number: {
    shape:
      /^(?!(\d+\.){3}\d+$|\+[\d ]+ \d+$)[(+\-−\p{Sc}\s]*\d[\d.,'’\s]*[%)\-\p{Sc}\s]*([CD][Rr]\.?|[A-Z]{3})?$/u,
    read: readNumberText,
  },
};
type Kind = keyof typeof KINDS;

/** A sentence that names what keeps a column from being of a kind, and the remedy. */
export function explainType(column: Column, kind: Kind): string {
  if (column.kind !== 'codes' || column.type !== 'text') return 'Choose another field.';
  const odd = firstOdd(column.dictionary, kind);
  if (odd < 0) return 'To convert it, name its type in the "types" option.';
  const remedy = looksLike(column.dictionary, kind)
    ? 'Correct it in the data, or use the options "types" and "coerce".'
    : 'Choose another field.';
  return `${quote(column.dictionary[odd])} is not a ${kind}. ${remedy}`;
}

export function doubtfulText(name: string, column: CodedColumn, places: Places): Warning[] {
  const { dictionary } = column;
  const kind = (['date', 'number'] as const).find((kind) => looksLike(dictionary, kind));
  if (!kind) return [];
  const odd = firstOdd(dictionary, kind);
  if (kind === 'number' && dictionary.some((key) => /^0[\d ]+$/.test(String(key)))) return [];
  const example = exampleOf(
    name,
    column,
    odd < 0 ? dictionary.findIndex((key) => !isMissingText(textOf(key))) : odd,
    places,
  );
  const problem =
    odd < 0
      ? `${quote(name)} looks like ${kind}s, such as ${example.told}, but was read as text. To convert it, name its type in the "types" option.`
      : `${quote(name)} looks like ${kind}s but was read as text, because of values such as ${example.told}. To make those missing, name its type in the "types" option, and set "coerce".`;
  const type = kind === 'number' ? kind : widestTime(dictionary);
  const isOfUse = dictionary.slice(0, SAMPLE).some((key) => KINDS[kind].read(textOf(key)));
  const alternative = isOfUse && { alternative: { types: { [name]: type }, coerce: true } };
  return [warningAt(example, { code: 'read-as-text', message: problem, option: 'types', ...alternative })];
}

/** A field that is called a date, and holds numbers that could be: 20250131, or a spreadsheet's 45688. */
export function doubtfulNumbers(
  name: string,
  { type, min, max, values }: NumberColumn,
  places: Places,
): Warning[] {
  const isDay = (number: number) =>
    type === 'integer' && number > 19e6 && number < 21e6 && !!KINDS.date.read(String(number));
  if (!isDateName(name) || !isNumeric(type) || ![isSerial, isDay].some((test) => test(min) && test(max)))
    return [];
  const row = values.findIndex((value) => value === value);
  const line = places.of(row);
  const message = `${quote(name)} was read as numbers, such as ${values[row]} (${places.noun} ${line}). If those are dates, say so in the "types" option.`;
  const alternative = { types: { [name]: type === 'integer' ? 'date' : 'datetime' }, coerce: true } as const;
  return [{ code: 'read-as-number', message, field: name, line, option: 'types', alternative }];
}

function textOf(key: Key): string {
  return String(key ?? '').trim();
}

function looksLike(keys: readonly Key[], kind: Kind): boolean {
  const texts = keys
    .slice(0, SAMPLE)
    .map(textOf)
    .filter((text) => !isMissingText(text));
  const alike = texts.filter((text) => text.length < LONGEST_VALUE && KINDS[kind].shape.test(text));
  return alike.length > texts.length / 2;
}

function firstOdd(keys: readonly Key[], kind: Kind): number {
  return keys.findIndex((key) => !isMissingText(textOf(key)) && !KINDS[kind].read(textOf(key)));
}

function widestTime(keys: readonly Key[]): 'date' | 'datetime' | 'instant' {
  const types = new Set(keys.slice(0, SAMPLE).map((key) => KINDS.date.read(textOf(key))?.tag));
  return types.has('instant') ? 'instant' : types.has('datetime') ? 'datetime' : 'date';
}
