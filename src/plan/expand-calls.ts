import { AGGREGATE_NAMES, aggregateNamed, AGGREGATES } from '../aggregate/aggregates.js';
import { ALIASES } from '../formula/parse.js';
import { tokenize } from '../formula/tokenize.js';
import { GRAINS, toMeasure, type Config, type Dimension, type Measure } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { findName } from '../model/find-name.js';
import { fieldName, parseCall } from '../model/short-call.js';
import { quote, suggest } from '../model/wording.js';

/**
 * Spells out the entries that are short for more than a field: `weekday(Date)`, `median(Price)`, or a
 * formula such as `sum(Profit) / count()`. A field of that very name comes first, so no new function takes one over.
 */
export function expandCalls<C extends Config>(config: C, names: readonly string[]): C {
  const expand = <T>(
    entries: readonly (string | T)[],
    spell: (text: string) => T | undefined,
    functions: readonly string[],
  ) =>
    entries.map((entry) =>
      typeof entry !== 'string' || findName(entry, names) !== undefined
        ? entry
        : (spell(entry) ?? unknown(entry, names, functions)),
    );
  const { rows, columns, values } = config;
  const ids = values?.flatMap((entry) => toMeasure(entry).id ?? []) ?? [];
  return {
    ...config,
    ...(rows && { rows: expand(rows, dimensionOf, GRAINS) }),
    ...(columns && { columns: expand(columns, dimensionOf, GRAINS) }),
    ...(values && { values: expand(values, (text) => measureOf(text, names, ids), AGGREGATE_NAMES) }),
  };
}

function dimensionOf(text: string): Dimension | undefined {
  const call = parseCall(text, GRAINS);
  return call && { field: fieldName(call.argument), by: call.name };
}

function measureOf(text: string, names: readonly string[], ids: readonly string[]): Measure | undefined {
  const call = parseCall(text, [...AGGREGATE_NAMES, ...ALIASES.keys()]);
  const agg = call && aggregateNamed(ALIASES.get(call.name) ?? call.name);
  if (agg === 'count' && ['', '*'].includes(call?.argument ?? '')) return { agg };
  if (call && agg && !AGGREGATES[agg].option) {
    const field = fieldName(call.argument);
    if (findName(field, names) !== undefined || !operatesOn(call.argument, names)) return { field, agg };
  }
  const hasAggregate = Array.from(text.matchAll(/(\w+)\(/g), ([, word]) => word.toLowerCase()).some((word) =>
    aggregateNamed(ALIASES.get(word) ?? word),
  );
  return hasAggregate || (/[-+*/]/.test(text) && operatesOn(text, [...names, ...ids], true))
    ? { formula: text }
    : undefined;
}

/** Whether text reads as an expression over some of these names, or `only` them, rather than as a misspelt name. */
function operatesOn(text: string, names: readonly string[], only = false): boolean {
  try {
    const tokens = tokenize({ text, path: '' });
    const known = tokens
      .filter(({ kind }) => kind === 'word' || kind === 'name')
      .map((token) => findName(token.text, names) !== undefined);
    return (
      tokens.some(({ kind }) => kind === 'symbol') && known.includes(true) && !(only && known.includes(false))
    );
  } catch {
    return false;
  }
}

/** A call of a misspelt function gets a message of its own. Any other name is left to be refused as a field. */
function unknown(text: string, names: readonly string[], functions: readonly string[]): string {
  const [, word, argument] = /^(\w+)\((.+)\)$/.exec(text) ?? [];
  if (!names.includes(argument)) return text;
  const problem = `There is no field ${quote(text)}, and no such function here.`;
  throw new PivotError(
    'unknown-field',
    `${problem} ${suggest(word, functions)} Other functions belong in a computed field.`,
  );
}
