import { choiceOf, conditionOf } from '../actions/filters.js';
import { namesHiddenField, type Rights } from '../actions/rights.js';
import type { TypeOf } from '../actions/values.js';
import { dimensionCaption } from '../format/captions.js';
import type { Formatter } from '../format/formatter.js';
import type { CompleteConfig } from '../model/config.js';
import { literalsOf, type Condition, type Filter } from '../model/filter.js';
import type { Key } from '../model/schema.js';

export interface Wording {
  readonly config: CompleteConfig;
  readonly formatter: Formatter;
  readonly typeOf: TypeOf;
  readonly rights: Rights;
}

const MAX_LISTED = 3;

/** A part of a filter, in words. */
export function filterText(filter: Filter, wording: Wording): string {
  const { config, formatter, typeOf, rights } = wording;
  const { say } = formatter;
  if (namesHiddenField(filter, rights)) return say('filter.fixed');
  if (typeof filter !== 'object')
    return typeof filter === 'string' ? filter : say(filter ? 'filter.all' : 'filter.none');
  const condition = conditionOf(filter);
  if (!condition) {
    const inner = (part: Filter) => `(${filterText(part, wording)})`;
    if ('not' in filter) return say('filter.not', { detail: inner(filter.not) });
    const [parts, word] =
      'and' in filter ? [filter.and, say('filter.and')] : ['or' in filter ? filter.or : [], say('filter.or')];
    return parts.map(inner).join(` ${word} `) || say('and' in filter ? 'filter.all' : 'filter.none');
  }
  const { fiscalYearStart = 1 } = config;
  const dimension = {
    ...condition,
    type: typeOf(condition.field),
    ...(fiscalYearStart > 1 && { fiscalYearStart }),
  };
  const choice = choiceOf(filter);
  const test = testText(
    choice ? { op: 'in', value: choice.keys } : condition,
    (key) => formatter.key(key, dimension),
    formatter,
  );
  const detail = !condition.isNot
    ? test
    : choice?.keys.length === 0
      ? say('filter.all')
      : say('filter.not', { detail: test });
  // A range of days is a range of the field itself.
  const subject = !choice && condition.by === 'day' ? { field: condition.field } : condition;
  return say('filter.summary', { name: dimensionCaption(subject, formatter, fiscalYearStart), detail });
}

export function testText(
  test: Pick<Condition, 'op' | 'value'>,
  textOf: (key: Key) => string,
  { say }: Formatter,
): string {
  const keys = test.value === undefined ? [] : literalsOf(test);
  const texts = keys.slice(0, MAX_LISTED).map(textOf);
  if (test.op === 'between') return texts.join(' – ');
  if (test.op !== 'in') return [say(`op.${test.op}`), ...texts].join(' ');
  const list = texts.join(texts.some((text) => text.includes(',')) ? '; ' : ', ');
  return keys.length > MAX_LISTED
    ? say('filter.andMore', { list, count: keys.length - MAX_LISTED })
    : list || say('filter.none');
}
