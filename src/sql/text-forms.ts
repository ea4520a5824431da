import type { Forms } from './date-forms.js';
import {
  and,
  call,
  choose,
  isPresent,
  minus,
  over,
  plus,
  text,
  when,
  type Argument,
  type Sql,
} from './tree.js';

/** What JavaScript takes for white space, as a class in a regular expression. */
export const SPACE = '[\t-\r \u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]';

export const concat = (...parts: Sql[]): Sql => parts.reduce((a, b) => call('concat', a, b));

export function replaceMatches(value: Sql, pattern: string, replacement: string): Sql {
  return call('replaceMatches', value, text(pattern), text(replacement));
}

export const trimmed = (value: Sql): Sql =>
  replaceMatches(replaceMatches(value, `^${SPACE}+`, ''), `${SPACE}+$`, '');

/** Text as it is searched: whatever its case and accents. */
export const folded = (value: Sql): Sql =>
  call('lower', replaceMatches(call('decompose', value), '[\u0300-\u036f]', ''));

const length = (value: Sql) => call('length', value);

/** A count of characters that fits a database's integers. It is missing if it is negative. */
function counted(count: Argument): Argument {
  if (typeof count !== 'number' && count.kind === 'number') count = count.value;
  if (typeof count === 'number') return count < 0 ? NaN : Math.min(Math.trunc(count), 1e9);
  return choose([
    [call('gt', count, 1e9), 1e9],
    [call('gte', count, 0), call('trunc', count)],
  ]);
}

function cut(value: Sql, skipped: Argument, count: Argument): Sql {
  const start = counted(skipped);
  return call('substring', value, typeof start === 'number' ? start + 1 : plus(start, 1), counted(count));
}

function splitPart(value: Sql, separator: Sql, given: Sql): Sql {
  const place = call('trunc', given);
  const within = (total: Sql, part: (place: Sql) => Sql) => {
    const index = when(call('lt', place, 0), plus(plus(total, place), 1), place);
    const inRange = when(and(call('gte', index, 1), call('lte', index, total)), index);
    return when(isPresent(inRange), part(inRange));
  };
  const letter = () => within(length(value), (place) => call('substring', value, place, 1));
  const lost = minus(length(value), length(call('replace', value, separator, text(''))));
  const part = () =>
    within(plus(over(lost, length(separator)), 1), (place) => call('splitPart', value, separator, place));
  if (separator.kind === 'text') return separator.value === '' ? letter() : part();
  return when(call('eq', separator, text('')), letter(), part());
}

export const TEXT_TEST_FORMS: Forms = {
  contains: (value, part) => call('gt', call('position', value, part), 0),
  starts_with: (value, part) => call('startsWith', value, part),
  ends_with: (value, part) => call('endsWith', value, part),
};

export const TEXT_FORMS: Forms = {
  '&': (a, b) => concat(...[a, b].map((part) => call('coalesce', part, text('')))),
  len: length,
  upper: (value) => call('upper', value),
  lower: (value) => call('lower', value),
  proper: (value) => call('capitalize', call('lower', value)),
  trim: (value) => replaceMatches(trimmed(value), '  +', ' '),
  left: (value, count) => cut(value, 0, count),
  right(value, count) {
    const skipped = minus(length(value), counted(count));
    return cut(value, when(call('lt', skipped, 0), 0, skipped), count);
  },
  mid: (value, start, count) =>
    cut(value, start.kind === 'number' ? start.value - 1 : minus(start, 1), count),
  find: (part, value) => call('nullIf', call('position', value, part), 0),
  substitute: (value, old, replacement) =>
    old.kind === 'text' && old.value === ''
      ? when(isPresent(replacement), value)
      : call('replace', value, old, replacement),
  split_part: splitPart,
};
