import { IsoParser } from '../calendar/iso-parser.js';
import { ColumnBuilder } from '../ingest/column-builder.js';
import { loadArrow } from '../ingest/load-part.js';
import { PivotError } from '../model/errors.js';
import { checkLimit, type AllLimits } from '../model/limits.js';
import { Pacer } from '../model/pacer.js';
import { isTemporal, TYPE_NOUNS, type Warning } from '../model/schema.js';
import { ROW_NUMBER, type Operation } from '../model/table.js';
import { quote, suggest } from '../model/wording.js';
import type { Batch, Piece } from '../source/feed.js';
import type { UpdatePart } from '../source/update-parts.js';
import { hasLongIntegers, type Column } from '../store/column.js';
import { FieldReader, rowsWhere, type FieldRule } from './field-reader.js';
import { StagedRows } from './staged-rows.js';

/** What an update is held against. */
export interface Schema {
  readonly limits: AllLimits;
  readonly rules: ReadonlyMap<string, FieldRule>;
  readonly key: readonly string[];
  readonly warnings: readonly Warning[];
  /** True until a table that was loaded with no fields has had rows. */
  readonly takesNewFields: boolean;
  /** False where past numbers could not be turned into long integers. */
  readonly takesLongIntegers: boolean;
}

export interface Staged {
  readonly rows: StagedRows;
  /** The fields that are new, or whose type the update changes. */
  readonly rules: ReadonlyMap<string, FieldRule>;
  readonly warnings: readonly Warning[];
}

const iso = new IsoParser();

type Section = { readonly operation: Operation; readonly batch: Batch };
const ROW_NUMBER_RULE: FieldRule = { type: 'number', isLong: false, converts: false };

export function ruleOf(column: Column, converts = false): FieldRule {
  const keys = column.kind === 'codes' && column.type === 'text' ? column.dictionary : [];
  const kinds = ['number', 'boolean'].filter((kind) => keys.some((key) => typeof key === kind));
  return {
    type: column.type,
    isLong: hasLongIntegers(column),
    mixedWith: kinds.length > 0 ? kinds : undefined,
    converts,
  };
}

/** Checks each value of an update against its field. It changes nothing. */
export async function stage(parts: AsyncIterable<UpdatePart>, schema: Schema): Promise<Staged> {
  const pacer = new Pacer();
  const [sections, warnings]: [Section[], Warning[]] = [[], []];
  // A table whose key has had no value has no row to remove.
  const hasNoKeys = schema.key.some((field) => (schema.rules.get(field)?.type ?? 'empty') === 'empty');
  for await (const { operation, rows } of parts) {
    const batches =
      'pieces' in rows
        ? [rows]
        : (await loadArrow()).decodeArrow(rows, schema.limits, {
            remedy: 'Give rows as records, columns or Arrow.',
          }).parts;
    for (const batch of batches) {
      if (batch.length > 0 && !(operation === 'remove' && hasNoKeys)) sections.push({ operation, batch });
      if (operation !== 'remove') warnings.push(...newWarnings(batch, schema));
    }
    await pacer.breathe();
  }
  const stager = new Stager(schema, inferRules(sections, schema));
  for (const section of sections) {
    stager.take(section);
    await pacer.breathe();
  }
  return { rows: stager.rows, rules: stager.rules, warnings };
}

/** A field that cannot be read is left out only where it was in the table's first rows too. */
function newWarnings({ warnings = [] }: Batch, schema: Schema): Warning[] {
  const news = warnings.filter(({ message }) => schema.warnings.every((known) => known.message !== message));
  if (news.length === 0 || schema.takesNewFields) return news;
  throw new PivotError(
    'invalid-data',
    `The update cannot be read whole, so nothing was changed. ${news[0].message}`,
  );
}

class Stager implements Omit<Staged, 'warnings'> {
  readonly rows: StagedRows = new StagedRows();
  readonly rules: Map<string, FieldRule>;
  readonly #readers = new Map<string, FieldReader>();

  constructor(
    private readonly schema: Schema,
    private readonly inferred: ReadonlyMap<string, FieldRule>,
  ) {
    this.rules = new Map(inferred);
  }

  take({ operation, batch }: Section): void {
    const { key } = this.schema;
    const start = this.rows.extend(operation, batch.length);
    for (const [field, piece] of batch.pieces) {
      if (operation === 'remove' && !key.includes(field)) continue;
      const isRowNumber = field === ROW_NUMBER && operation === 'patch' && key.length === 0;
      const rule = isRowNumber ? ROW_NUMBER_RULE : (this.inferred.get(field) ?? this.schema.rules.get(field));
      if (rule) this.#read(field, piece, start, rule, operation === 'remove');
    }
    for (const [field, piece] of operation === 'remove' ? [] : batch.pieces) {
      const isKnown = this.rows.fields.has(field);
      if (!isKnown || (this.rules.get(field) ?? this.schema.rules.get(field))?.type === 'empty')
        this.#clearNested(field, piece, start, isKnown);
    }
  }

  #read(field: string, piece: Piece, start: number, rule: FieldRule, isLookUp: boolean): void {
    const takes = isLookUp
      ? 'any'
      : this.schema.takesLongIntegers
        ? 'fractions or long integers'
        : 'fractions';
    const reader = this.#readers.get(field) ?? new FieldReader(rule, takes);
    if (!isLookUp) this.#readers.set(field, reader);
    const misfit = reader.read(piece, this.rows.valuesOf(field), start);
    if (misfit) {
      const problem = `has ${quote(misfit.value)} for ${quote(field)}, which holds ${TYPE_NOUNS[rule.type]}.`;
      this.rows.refuse(start + misfit.row, 'type-mismatch', `${problem} ${remedyFor(rule, misfit.value)}`);
    }
    if (reader.needs === 'fractions') this.rules.set(field, { ...rule, type: 'number' });
    if (reader.needs === 'long integers' && !rule.isLong) this.rules.set(field, { ...rule, isLong: true });
  }

  /** A null in the place of a nested object clears the fields that come from it. Nothing else may be given for no field. */
  #clearNested(field: string, piece: Piece, start: number, isKnown: boolean): void {
    const names = [...this.schema.rules.keys()];
    const nested = names.filter((name) => name.startsWith(`${field}.`));
    if (isKnown && nested.length === 0) return;
    for (const { row, value } of rowsWhere(piece, (value) => value !== undefined)) {
      if (!isKnown && (value !== null || nested.length === 0)) {
        const problem = `has ${quote(value)} for ${quote(field)}, and there is no such field.`;
        this.rows.refuse(start + row, 'unknown-field', `${problem} ${suggest(field, names)}`);
      }
      for (const name of nested) this.rows.valuesOf(name)[start + row] ??= null;
    }
  }
}

/** A field that has had no values takes its type from the first that it gets, as in a load. */
function inferRules(
  sections: readonly Section[],
  { rules, takesNewFields, limits }: Schema,
): Map<string, FieldRule> {
  const builders = new Map<string, ColumnBuilder>();
  for (const { operation, batch } of sections) {
    for (const [field, piece] of operation === 'remove' ? [] : batch.pieces) {
      const isOpen = rules.has(field)
        ? rules.get(field)?.type === 'empty'
        : takesNewFields && operation !== 'patch';
      if (!isOpen) continue;
      const builder = builders.get(field) ?? new ColumnBuilder(field);
      checkLimit(limits, 'columns', builders.set(field, builder).size);
      builder.add(piece);
    }
  }
  const inferred = Array.from(builders, ([field, builder]) => [field, ruleOf(builder.finish())] as const);
  return new Map(inferred.filter(([field, { type }]) => type !== 'empty' || !rules.has(field)));
}

function remedyFor({ type }: FieldRule, value: unknown): string {
  const declare = (types: string) => `load the table with its type as ${types} in the "types" option.`;
  if (
    type === 'integer' &&
    (typeof value !== 'string' || /^-?\d{16}/.test(value)) &&
    typeof value !== 'boolean'
  )
    return `One field cannot take both this and the numbers that it has: ${declare('"number" or "text"')}`;
  const given = typeof value === 'string' && !Number.isNaN(iso.parseText(value)) ? iso.type : undefined;
  if (!isTemporal(type)) return `Correct it, or name the field's type in the "types" option.`;
  const wanted = { date: '2025-01-31', datetime: '2025-01-31T09:30:00', instant: '2025-01-31T09:30:00Z' }[
    type
  ];
  if (!given) return `Write it like ${quote(wanted)}.`;
  if (type === 'instant')
    return `Give it a time zone, or ${declare('"instant"')} A time with none is then in UTC.`;
  return `Write it like ${quote(wanted)}, or ${declare(quote(given))}`;
}
