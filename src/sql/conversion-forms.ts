import { DAY_MS } from '../calendar/temporal.js';
import { DATE_FORMS, firstDayOf, type Forms } from './date-forms.js';
import type { Operand } from './dialect.js';
import { scalarOf } from './operands.js';
import { concat, replaceMatches, trimmed } from './text-forms.js';
import {
  abs,
  and,
  call,
  choose,
  floor,
  minus,
  plus,
  quotient,
  remainder,
  text,
  times,
  when,
  type Sql,
} from './tree.js';

// Between text and the other types, spelled as in the local engine.

const digits = (value: Sql, width: number) =>
  call('substring', call('wholeToText', plus(value, 10 ** width)), 2, width);

/** Databases and JavaScript agree on the digits, but not on when and how to write an exponent. */
const RESPELLINGS = [
  ['e-0(\\d)$', 'e-\\1'],
  ['e(\\d)', 'e+\\1'],
  ['^(-?)(\\d)\\.?(\\d*)e-5$', '\\10.0000\\2\\3'],
  ['^(-?)(\\d)\\.?(\\d*)e-6$', '\\10.00000\\2\\3'],
  ['inf$', 'Infinity'],
];

function numberText(value: Sql): Sql {
  const isWhole = and(call('eq', value, floor(value)), call('lt', abs(value), 9e18));
  const general = RESPELLINGS.reduce(
    (result, [from, to]) => replaceMatches(result, from, to),
    call('toText', value),
  );
  return when(isWhole, call('wholeToText', value), general);
}

function timeText(ms: Sql, type: string): Sql {
  const part = (name: string, width = 2) => digits(DATE_FORMS[name](ms), width);
  const date = concat(part('year', 4), text('-'), part('month'), text('-'), part('day'));
  if (type === 'date') return date;
  const micros = digits(floor(plus(times(remainder(ms, 1000), 1000), 0.5)), 6);
  const fraction = replaceMatches(concat(text('.'), micros), '(\\.000)?000$', '');
  const clock = concat(part('hour'), text(':'), part('minute'), text(':'), part('second'), fraction);
  return concat(date, text('T'), clock, text(type === 'instant' ? 'Z' : ''));
}

const ISO =
  '^(\\d{4})-(\\d\\d)-(\\d\\d)(?:[T ]([01]\\d|2[0-3]):([0-5]\\d)(?::[0-5]\\d(?:\\.\\d+)?)?(?:Z|([+-])([01]\\d|2[0-3])(?::?([0-5]\\d))?)?)?$';

/** Only what matches reaches a cast, in whatever order the database works. */
function ifMatching(value: Sql, pattern: string): Sql {
  return when(call('matches', value, text(pattern)), value);
}

function parseDay(given: Sql): Sql {
  const iso = ifMatching(trimmed(given), ISO);
  const part = (replacement: string) => call('parseNumber', replaceMatches(iso, ISO, replacement));
  const [year, month, day] = ['\\1', '\\2', '\\3'].map(part);
  const months = plus(times(year, 12), minus(month, 1));
  const days = plus(firstDayOf(months), minus(day, 1));
  const isReal = and(
    ...[month, day].map((number) => call('gte', number, 1)),
    call('lte', month, 12),
    call('lt', days, firstDayOf(plus(months, 1))),
  );
  const minutes = (sign: string, hour: number) =>
    plus(times(part(`${sign}0\\${hour}`), 60), part(`${sign}0\\${hour + 1}`));
  return times(when(isReal, plus(days, quotient(minus(minutes('', 4), minutes('\\6', 7)), 1440))), DAY_MS);
}

/** As its keys are spelled. */
export function keyText(operand: Operand): Sql {
  const { type, value, integers } = operand;
  if (type === 'text') return value;
  return integers ? call('toText', value) : CONVERSION_FORMS['#text'](scalarOf(operand), text(type));
}

export const CONVERSION_FORMS: Forms = {
  '#text'(value, given) {
    const type = given.kind === 'text' ? given.value : '';
    if (type === 'integer' || type === 'number') return numberText(value);
    if (type !== 'boolean') return timeText(value, type);
    return choose([0, 1].map((bit) => [call('eq', value, bit), text(String(bit === 1))]));
  },
  '#parse number': (value) =>
    call(
      'parseNumber',
      ifMatching(trimmed(value), '^[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?$'),
    ),
  '#parse day': parseDay,
};
