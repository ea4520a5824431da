import { ColumnBuilder } from '../ingest/column-builder.js';
import { decodeArrow } from '../ingest/read-arrow.js';
import { checkFieldCount } from '../ingest/read-batches.js';
import { Pacer } from '../model/pacer.js';
import { isTemporal, TYPE_NOUNS } from '../model/schema.js';
import { ROW_NUMBER, type Operation } from '../model/table.js';
import { quote, suggest } from '../model/wording.js';
import { arrowFeed } from '../source/arrow-batches.js';
import type { Batch } from '../source/feed.js';
import type { UpdatePart } from '../source/update-parts.js';
import { hasLongIntegers, type Column } from '../store/column.js';
import { FieldReader, firstGiven, type FieldRule } from './field-reader.js';
import { StagedRows } from './staged-rows.js';

/** What an update is held against. */
export interface Schema {
  readonly rules: ReadonlyMap<string, FieldRule>;
  readonly key: readonly string[];
  /** True until a table that was loaded with no fields has had rows. */
  readonly takesNewFields: boolean;
  /** False where past numbers could not be turned into long integers. */
  readonly takesLongIntegers: boolean;
}

export interface Staged {
  readonly rows: StagedRows;
  /** The fields that are new, or whose type the update changes. */
  readonly rules: ReadonlyMap<string, FieldRule>;
}

type Section = { readonly operation: Operation; readonly batch: Batch };
const ROW_NUMBER_RULE: FieldRule = { type: 'number', isLong: false, isMixed: false, converts: false };

export function ruleOf(column: Column, converts = false): FieldRule {
  const isMixed =
    column.kind === 'codes' &&
    column.type === 'text' &&
    column.dictionary.some((key) => key !== null && typeof key !== 'string');
  return { type: column.type, isLong: hasLongIntegers(column), isMixed, converts };
}

/** Checks each value of an update against its field. It changes nothing. */
export async function stage(parts: AsyncIterable<UpdatePart>, schema: Schema): Promise<Staged> {
  const pacer = new Pacer();
  const sections: Section[] = [];
  for await (const { operation, rows } of parts) {
    const batches =
      'pieces' in rows
        ? [rows]
        : arrowFeed((await decodeArrow(rows, 'Give rows as records, columns or Arrow.')).table).parts;
    for (const batch of batches) if (batch.length > 0) sections.push({ operation, batch });
    await pacer.breathe();
  }
  const inferred = inferRules(sections, schema);
  const rules = new Map(inferred);
  const rows: StagedRows = new StagedRows();
  const readers = new Map<string, FieldReader>();
  for (const { operation, batch } of sections) {
    const start = rows.extend(operation, batch.length);
    for (const [field, piece] of batch.pieces) {
      if (operation === 'remove' && !schema.key.includes(field)) continue;
      const isRowNumber = field === ROW_NUMBER && operation === 'patch' && schema.key.length === 0;
      const rule = isRowNumber ? ROW_NUMBER_RULE : (inferred.get(field) ?? schema.rules.get(field));
      if (!rule) {
        const given = firstGiven(piece);
        if (!given) continue;
        const problem = `has ${quote(given.value)} for ${quote(field)}, and there is no such field.`;
        rows.refuse(
          start + given.row,
          'unknown-field',
          `${problem} ${suggest(field, [...schema.rules.keys()])}`,
        );
      }
      const reader = readers.get(field) ?? new FieldReader(rule, schema.takesLongIntegers);
      readers.set(field, reader);
      const misfit = reader.read(piece, rows.valuesOf(field), start);
      if (misfit) {
        const problem = `has ${quote(misfit.value)} for ${quote(field)}, which holds ${TYPE_NOUNS[rule.type]}.`;
        rows.refuse(start + misfit.row, 'type-mismatch', `${problem} ${remedyFor(rule, misfit.value)}`);
      }
      if (reader.needs === 'fractions') rules.set(field, { ...rule, type: 'number' });
      if (reader.needs === 'long integers' && !rule.isLong) rules.set(field, { ...rule, isLong: true });
    }
    await pacer.breathe();
  }
  return { rows, rules };
}

/** A field that has had no values takes its type from the first that it gets, as in a load. */
function inferRules(sections: readonly Section[], { rules, takesNewFields }: Schema): Map<string, FieldRule> {
  const builders = new Map<string, ColumnBuilder>();
  for (const { operation, batch } of sections) {
    for (const [field, piece] of operation === 'remove' ? [] : batch.pieces) {
      const isOpen = rules.has(field)
        ? rules.get(field)?.type === 'empty'
        : takesNewFields && operation !== 'patch';
      if (!isOpen) continue;
      const builder = builders.get(field) ?? new ColumnBuilder(field);
      checkFieldCount(builders.set(field, builder).size);
      builder.add(piece);
    }
  }
  const inferred = Array.from(builders, ([field, builder]) => [field, ruleOf(builder.finish())] as const);
  return new Map(inferred.filter(([field, { type }]) => type !== 'empty' || !rules.has(field)));
}

function remedyFor({ type }: FieldRule, value: unknown): string {
  if (
    type === 'integer' &&
    (typeof value !== 'string' || /^-?\d{16}/.test(value)) &&
    typeof value !== 'boolean'
  )
    return 'One field cannot take both this and the numbers that it has: name its type in the "types" option, as "number" or "text".';
  const example = isTemporal(type)
    ? { date: '2025-01-31', datetime: '2025-01-31T09:30:00', instant: '2025-01-31T09:30:00Z' }[type]
    : undefined;
  return `${example ? `Write it like ${quote(example)}` : 'Correct it'}, or name the field's type in the "types" option.`;
}
