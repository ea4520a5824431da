import { commonTemporal } from '../calendar/temporal.js';
import type { Pacer } from '../model/pacer.js';
import { isNumeric, isTemporal, type Key, type TemporalType } from '../model/schema.js';
import type { CodedColumn } from '../store/column.js';
import { isCodeText, parseBooleanText, parseYesNo } from './cell-text.js';
import { isDateName, ORDERS, readDateText } from './date-text.js';
import { MARKS, readNumberText } from './number-text.js';
import type { TargetType } from './retype.js';
import { survey, type Parsed, type Survey } from './survey.js';

/** A column that is to become numbers, dates or booleans, once its style is settled. */
export interface Candidate extends Survey {
  readonly kind: 'number' | 'date' | 'boolean';
  readonly type: TargetType;
}

/** What a source's text can stand for. */
export type Spelling =
  /** Anything, since the source has no types. */
  | 'plain'
  /** Anything, since people type into it, though it has types too. */
  | 'sheet'
  /** Dates, and stray cells among real numbers or booleans, as in JSON. */
  | 'loose'
  /** Only itself. */
  | 'strict';

export interface Context {
  readonly locale?: string;
  readonly pacer: Pacer;
}

type Present = Exclude<Key, null>;
const CODE_NAME =
  /(^|[^a-z])(code|version|ver|release|build|id|sku|ref|no|nr|section|wbs|account|konto)([^a-z]|$)|code$/i;
const ADDRESS = /^\d{1,3}(\.\d{1,3}){3}$/;

/** A column as the type that was named for it, whatever does not fit. */
export async function declaredAs(
  column: CodedColumn,
  type: Exclude<TargetType, 'text'>,
  { locale, pacer }: Context,
): Promise<Candidate | undefined> {
  const parseWhole = (key: Present) => {
    const parsed = parseNumber(key);
    const isWhole = (value: unknown) => typeof value === 'bigint' || Number.isSafeInteger(value);
    return (
      parsed && { ...parsed, readings: parsed.readings.map((value) => (isWhole(value) ? value : undefined)) }
    );
  };
  const parseDate = (key: Present) => {
    const parsed = readDateText(String(key), { locale, isDeclared: true });
    const fits =
      parsed && isTemporal(type) && (type === 'instant' || commonTemporal(type, parsed.tag) === type);
    return fits ? parsed : undefined;
  };
  const kind = isNumeric(type) ? 'number' : isTemporal(type) ? 'date' : 'boolean';
  const parse = {
    number: type === 'integer' ? parseWhole : parseNumber,
    date: parseDate,
    boolean: booleanBy(parseYesNo),
  }[kind];
  const found = await survey(
    column,
    { number: MARKS.length, date: ORDERS.length, boolean: 1 }[kind],
    parse,
    true,
    pacer,
  );
  return found && { ...found, kind, type };
}

/** What a column of text holds, judged by all of it. */
export async function inferred(
  name: string,
  column: CodedColumn,
  spelling: Spelling,
  { locale, pacer }: Context,
): Promise<Candidate | undefined> {
  if (isPlainlyText(column)) return undefined;
  const mayBe = (type: string) =>
    spelling !== 'loose' || column.dictionary.some((key) => typeof key === type);
  const booleans = mayBe('boolean') && (await survey(column, 1, booleanBy(parseBooleanText), false, pacer));
  if (booleans && booleans.odd === 0) return { ...booleans, kind: 'boolean', type: 'boolean' };
  const numbers = mayBe('number') && (await survey(column, MARKS.length, parseNumber, false, pacer));
  if (numbers && hasFewOdd(numbers))
    return areLabels(column, numbers) || (spelling === 'sheet' && wouldMerge(column, numbers))
      ? undefined
      : { ...numbers, kind: 'number', type: 'number' };
  const parseDate = (key: Present) => (typeof key === 'string' ? readDateText(key, { locale }) : undefined);
  const dates = await survey(column, ORDERS.length, parseDate, false, pacer);
  if (!dates || !hasFewOdd(dates) || areCodes(name, column)) return undefined;
  const type = [...dates.tags.keys()].reduce<TemporalType | undefined>(
    (common, tag) => common && commonTemporal(common, tag as TemporalType),
    'date',
  );
  return type && { ...dates, kind: 'date', type };
}

/** Most columns of names show it at once: a few keys, with no digit and no boolean among them. */
function isPlainlyText({ dictionary }: CodedColumn): boolean {
  return (
    dictionary.length < 256 &&
    dictionary.every(
      (key) =>
        key === null ||
        (typeof key === 'string' && !/\p{Nd}/u.test(key) && parseBooleanText(key.trim()) === undefined),
    )
  );
}

function parseNumber(key: Present): Parsed | undefined {
  const parsed =
    typeof key === 'string'
      ? readNumberText(key)
      : typeof key === 'number'
        ? { readings: [key, key], tag: '' }
        : undefined;
  // Nothing is the same in any unit.
  return parsed?.readings[0] === 0 ? { readings: parsed.readings } : parsed;
}

function booleanBy(parse: (text: string) => boolean | undefined): (key: Present) => Parsed | undefined {
  return (key) => {
    const value = parse(String(key));
    return value === undefined ? undefined : { readings: [value] };
  };
}

/** One in twenty; in a short column, up to three if they are no more than a quarter. */
function hasFewOdd({ fitting, odd }: Survey): boolean {
  return odd * 19 <= fitting || (odd <= 3 && odd * 3 <= fitting);
}

/** Three pairs of digits, under a name that says they are no date. */
function areCodes(name: string, { dictionary }: CodedColumn): boolean {
  return (
    CODE_NAME.test(name) &&
    !isDateName(name) &&
    dictionary.some((key) => /^\d\d[-.]\d\d[-.]\d\d$/.test(String(key)))
  );
}

/** Text on a sheet may be text on purpose, as "1.10" beside "1.1" is. */
function wouldMerge({ dictionary }: CodedColumn, { readings, best }: Survey): boolean {
  if (dictionary.some((key) => typeof key === 'number')) return false;
  const plain = readings[best[0]].filter((_, code) => /^[\d.]+$/.test(String(dictionary[code])));
  return new Set(plain).size < plain.length || dictionary.some((key) => /^\d+e\d+$/i.test(String(key)));
}

/** Digits that name things, where making numbers of them would lose something. */
function areLabels({ dictionary }: CodedColumn, { readings, best, odd }: Survey): boolean {
  const [fitting, others]: string[][] = [[], []];
  readings[best[0]].forEach((value, code) => {
    if (value !== null && value === value)
      (value === undefined ? others : fitting).push(String(dictionary[code]).trim());
  });
  if (
    fitting.some(isCodeText) ||
    [fitting, others].every((texts) => texts.every((text) => ADDRESS.test(text)))
  )
    return true;
  // Beside a fraction, or an id that a spreadsheet has made 1.2E+18, long ids would be rounded.
  const long = readings[best[0]].filter((value) => typeof value === 'bigint').length;
  const isInexact = (value: unknown) =>
    typeof value === 'number' && value === value && !Number.isSafeInteger(value);
  if (long >= fitting.length / 2 && readings[best[0]].some(isInexact)) return true;
  if (odd === 0 || !fitting.every((text) => /^\d+$/.test(text))) return false;
  // Invoice 536365 beside C536379; or a scale of 1, 2, 3 and "4+".
  const areNumbered =
    fitting.every(({ length }) => length >= 4) &&
    others.some((text) => /^[A-Z\d/-]*\d{3}[A-Z\d/-]*$/i.test(text));
  return (
    areNumbered ||
    (fitting.length <= 30 && odd > 3 * others.length && fitting.every(({ length }) => length <= 2))
  );
}
