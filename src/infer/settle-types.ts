import { PivotError } from '../model/errors.js';
import type { Pacer } from '../model/pacer.js';
import { TYPE_NOUNS, type Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { CodedColumn, Column } from '../store/column.js';
import { declaredAs, inferred, type Candidate, type Spelling } from './candidates.js';
import { chooseStyle, settledStyle } from './choose-style.js';
import { conventionsOf, POINT, type Conventions } from './conventions.js';
import { doubtfulNumbers, doubtfulText } from './doubtful-text.js';
import { exampleOf, type Places } from './places.js';
import { firstOdd, readingWarnings, type ReadColumn } from './reading-warnings.js';
import { asText, withReadings, type TargetType } from './retype.js';

export interface Untyped {
  /** Its columns are replaced as they get their types. */
  readonly columns: Map<string, Column>;
  readonly spelling: Spelling;
  readonly places: Places;
  /** Of a text file. */
  readonly delimiter?: string;
}

export interface Settling {
  readonly types: ReadonlyMap<string, TargetType>;
  /** Fields that must not lose a value. */
  readonly key: readonly string[];
  readonly coerce?: boolean;
  readonly locale?: string;
  readonly pacer: Pacer;
}

/** Gives each column of text its type. All are surveyed first, since one may show how another is written. */
export async function settleTypes(table: Untyped, settling: Settling): Promise<Warning[]> {
  const [{ columns, places, delimiter }, { types, coerce, locale, pacer }] = [table, settling];
  const isFree = table.spelling === 'plain' || table.spelling === 'sheet';
  const found: Omit<ReadColumn, 'choice'>[] = [];
  const warnings = new Map<string, Warning[]>();
  for (const [name, column] of columns) {
    if (column.kind === 'numbers' && isFree) warnings.set(name, doubtfulNumbers(name, column, places));
    if (column.kind !== 'codes' || column.type !== 'text') continue;
    const candidate = await candidateOf(name, column, table, settling);
    if (candidate) found.push({ name, column, candidate });
    else if (types.has(name) || isFree) columns.set(name, asText(column));
    if (!candidate && !types.has(name)) warnings.set(name, doubtfulText(name, column, places));
    await pacer.breathe();
  }
  const seen = agreedOn(
    found.map(({ candidate }) => [candidate.kind, settledStyle(candidate)]),
    table,
  );
  const hasEuropeanMoney = found.some(({ candidate: { tags } }) => tags.has('£') || tags.has('€'));
  const hints = { given: conventionsOf(locale), seen, delimiter, hasEuropeanMoney };
  const all = found.map((one) => ({ ...one, choice: chooseStyle(one.column, one.candidate, hints) }));
  const inUse = agreedOn(all.map(({ candidate, choice }) => [candidate.kind, choice.rival && choice.style]));
  for (const read of all) {
    const { name, column, candidate, choice } = read;
    if (types.has(name) && !coerce && firstOdd(read) >= 0) throw misfit(read, places);
    warnings.set(name, readingWarnings(read, { ...seen, ...inUse }, places));
    columns.set(
      name,
      withReadings(
        column,
        candidate.readings[choice.style],
        types.get(name) ?? candidate.type,
        types.has(name),
      ),
    );
    await pacer.breathe();
  }
  return [...columns.keys()].flatMap((name) => warnings.get(name) ?? []);
}

async function candidateOf(
  name: string,
  column: CodedColumn,
  { spelling }: Untyped,
  settling: Settling,
): Promise<Candidate | undefined> {
  const type = settling.types.get(name);
  if (type) return type === 'text' ? undefined : declaredAs(column, type, settling);
  const candidate = spelling === 'strict' ? undefined : await inferred(name, column, spelling, settling);
  return candidate && candidate.odd > 0 && settling.key.includes(name) ? undefined : candidate;
}

/** For each kind, the style that all who have one share. In a text file, plain fractions speak for the point. */
function agreedOn(styles: readonly (readonly [string, number | undefined])[], table?: Untyped): Conventions {
  const hasFractions =
    table?.delimiter !== undefined && [...table.columns.values()].some(({ type }) => type === 'number');
  const votes = hasFractions ? [...styles, ['number', POINT] as const] : styles;
  return Object.fromEntries(
    ['number', 'date'].flatMap((kind) => {
      const given = new Set(
        votes.flatMap(([other, style]) => (other === kind && style !== undefined ? [style] : [])),
      );
      return given.size === 1 ? [[kind, ...given]] : [];
    }),
  ) as Conventions;
}

function misfit(read: ReadColumn, places: Places): PivotError {
  const { name, column, candidate } = read;
  const { told } = exampleOf(name, column, firstOdd(read), places);
  const problem = `${quote(name)} cannot be read as ${TYPE_NOUNS[candidate.type]}: it holds ${told}.`;
  const remedy =
    'Correct that value, change the "types" option, or set "coerce" to make such values missing.';
  return new PivotError('type-mismatch', `${problem} ${remedy}`);
}
