import type { Formatter } from '../format/formatter.js';
import type { Place } from '../grid/sheet.js';
import type { Description, Key } from '../model/schema.js';
import type { Pivot } from '../model/table.js';
import { count, quote } from '../model/wording.js';
import type { CellChange } from './edit-log.js';
import { breachOf, type EditOptions } from './edit-options.js';
import { spread } from './spread.js';
import { keyOfRecord, type Target } from './targets.js';
import { fromText, wantedText } from './typed-text.js';

const MAX_ROWS = 100_000;

/** Some text for a cell. */
export interface Entry {
  /** In a paste: which of its cells this is. */
  readonly place?: Place;
  readonly target: Target;
  readonly text: string;
}

/** Why an edit was not made, and the cell at which to say so. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

export interface Planning {
  readonly pivot: Pivot;
  readonly description: Description;
  readonly options: EditOptions;
  readonly separators: Formatter['separators'];
}

/** What some entries change in source rows. If one is refused, all are. */
export async function planChanges(entries: readonly Entry[], planning: Planning): Promise<CellChange[]> {
  const { pivot, description, options } = planning;
  const drill = (limit: number) =>
    Promise.all(
      entries.map(({ target }) => pivot.drill({ ...target.query, limit, rowNumbers: !description.key })),
    );
  const total = (await drill(0)).reduce((sum, { total }) => sum + total, 0);
  if (total > MAX_ROWS)
    throw new Refusal(
      `This would change ${count(total, 'source row')}, and one edit changes ${count(MAX_ROWS, 'row')} at most.`,
    );
  const changes = new Map<string, CellChange>();
  for (const [index, { records }] of (await drill(MAX_ROWS)).entries()) {
    const entry = entries[index];
    const { field } = entry.target;
    const rows = records.map((record) => {
      const key = keyOfRecord(record, description.key);
      const name = JSON.stringify([key, field]);
      // Two cells of one paste may share rows.
      return {
        name,
        change: changes.get(name) ?? { key, field, oldValue: record[field], value: record[field] },
      };
    });
    const values = newValues(
      entry,
      rows.map(({ change }) => change.value),
      planning,
    );
    const rule = options.rules && Object.hasOwn(options.rules, field) ? options.rules[field] : undefined;
    for (const [at, { name, change }] of rows.entries()) {
      const breach = values[at] !== change.oldValue && breachOf(field, values[at], rule);
      if (breach)
        throw new Refusal(
          rows.length > 1 ? `A source row would get ${quote(values[at])}. ${breach}` : breach,
          entry.place,
        );
      changes.set(name, { ...change, value: values[at] });
    }
  }
  return [...changes.values()].filter(({ value, oldValue }) => value !== oldValue);
}

function newValues(
  { place, target, text }: Entry,
  values: readonly Key[],
  { description, options, separators }: Planning,
): Key[] {
  const type = description.fields.find(({ name }) => name === target.field)?.type ?? 'empty';
  const value = fromText(text, target.isSum ? 'number' : type, separators);
  if (values.length === 0 && value === null) return [];
  if (values.length === 0) throw new Refusal('This cell has no source row to change.', place);
  const isShared = values.length > 1;
  if (isShared && value === null)
    throw new Refusal('A sum of several rows cannot be cleared. Enter 0, or clear its source rows.', place);
  if (value === undefined || (isShared && typeof value !== 'number'))
    throw new Refusal(`Enter ${wantedText(type, separators)}.`, place);
  if (!isShared) return [value];
  if (!values.every((own) => own === null || typeof own === 'number'))
    throw new Refusal(
      'A sum of infinite or very long numbers cannot be shared out. Edit its source rows.',
      place,
    );
  return spread(values, Number(value), options.spread === 'even' ? 'even' : 'proportional');
}
