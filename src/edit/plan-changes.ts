import type { Formatter } from '../format/formatter.js';
import type { Description, Key } from '../model/schema.js';
import type { Pivot } from '../model/table.js';
import { quote } from '../model/wording.js';
import type { Place } from '../sheet/block.js';
import { keyOfRecord } from '../sheet/record-keys.js';
import type { CellChange } from './edit-log.js';
import { breachOf, type EditOptions } from './edit-options.js';
import { spread } from './spread.js';
import type { Target } from './targets.js';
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
  readonly formatter: Formatter;
}

/** What some entries change in source rows. If one is refused, all are. */
export async function planChanges(entries: readonly Entry[], planning: Planning): Promise<CellChange[]> {
  const { pivot, description, options } = planning;
  const { say, fieldLabel } = planning.formatter;
  const drill = (limit: number) =>
    Promise.all(
      entries.map(({ target }) => pivot.drill({ ...target.query, limit, rowNumbers: !description.key })),
    );
  const total = (await drill(0)).reduce((sum, { total }) => sum + total, 0);
  if (total > MAX_ROWS) throw new Refusal(say('edit.tooManyRows', { count: total, max: MAX_ROWS }));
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
    const rule = options.rules && Object.hasOwn(options.rules, field) ? options.rules[field] : {};
    for (const [at, { name, change }] of rows.entries()) {
      const breach = values[at] !== change.oldValue && breachOf(fieldLabel(field), values[at], rule, say);
      if (breach)
        throw new Refusal(
          rows.length > 1 ? say('edit.rowWouldGet', { value: quote(values[at]), reason: breach }) : breach,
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
  { description, options, formatter }: Planning,
): Key[] {
  const { say, separators } = formatter;
  const type = description.fields.find(({ name }) => name === target.field)?.type ?? 'empty';
  const value = fromText(text, target.isSum ? 'number' : type, separators);
  if (values.length === 0 && value === null) return [];
  if (values.length === 0) throw new Refusal(say('edit.noRow'), place);
  const isShared = values.length > 1;
  if (isShared && value === null) throw new Refusal(say('edit.sumCleared'), place);
  if (value === undefined || (isShared && typeof value !== 'number'))
    throw new Refusal(wantedText(type, formatter), place);
  if (!isShared) return [value];
  if (!values.every((own) => own === null || typeof own === 'number'))
    throw new Refusal(say('edit.sumTooLong'), place);
  return spread(values, Number(value), options.spread === 'even' ? 'even' : 'proportional');
}
