import { AGGREGATE_NAMES, aggregateNamed, AGGREGATES } from '../aggregate/aggregates.js';
import { tokenize } from '../formula/tokenize.js';
import { GRAINS, type Config, type Dimension, type Measure } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { fieldName, parseCall } from '../model/short-call.js';
import { quote, suggest } from '../model/wording.js';

/**
 * Spells out the entries that are short for more than a field: `weekday(Date)`, `median(Price)`, or a
 * formula such as `sum(Profit) / count()`. A field of that very name comes first, so no new function takes one over.
 */
export function expandCalls<C extends Config>(config: C, names: readonly string[]): C {
  const expand = <T>(
    entries: readonly (string | T)[],
    spell: (text: string, names: readonly string[]) => T | undefined,
  ) =>
    entries.map((entry) =>
      typeof entry !== 'string' || names.includes(entry)
        ? entry
        : (spell(entry, names) ?? unknown(entry, names)),
    );
  const { rows, columns, values } = config;
  return {
    ...config,
    ...(rows && { rows: expand(rows, dimensionOf) }),
    ...(columns && { columns: expand(columns, dimensionOf) }),
    ...(values && { values: expand(values, measureOf) }),
  };
}

function dimensionOf(text: string): Dimension | undefined {
  const call = parseCall(text, GRAINS);
  return call && { field: fieldName(call.argument), by: call.name };
}

function measureOf(text: string, names: readonly string[]): Measure | undefined {
  const call = parseCall(text, AGGREGATE_NAMES);
  if (call?.name === 'count' && ['', '*'].includes(call.argument)) return { agg: call.name };
  if (call && !AGGREGATES[call.name].option) {
    const field = fieldName(call.argument);
    if (names.includes(field) || !usesFields(text, names)) return { field, agg: call.name };
  }
  const hasAggregate = Array.from(text.matchAll(/(\w+)\(/g)).some(([, word]) =>
    aggregateNamed(word.toLowerCase()),
  );
  return hasAggregate ? { formula: text } : undefined;
}

/** Whether a call reads as a formula over these fields, rather than as the misspelt name of one. */
function usesFields(text: string, names: readonly string[]): boolean {
  try {
    const inner = tokenize({ text, path: '' }).slice(2, -2);
    return inner.some(({ kind }) => kind === 'symbol') && inner.some((token) => names.includes(token.text));
  } catch {
    return false;
  }
}

/** A call of a misspelt function gets a message of its own. Any other name is left to be refused as a field. */
function unknown(text: string, names: readonly string[]): string {
  const [, word, argument] = /^(\w+)\((.+)\)$/.exec(text) ?? [];
  if (!names.includes(argument)) return text;
  const problem = `There is no field ${quote(text)}, and no such function here.`;
  throw new PivotError('unknown-field', `${problem} ${suggest(word, [...AGGREGATE_NAMES, ...GRAINS])}`);
}
