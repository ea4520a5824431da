import type { Forms } from './date-forms.js';
import {
  abs,
  and,
  call,
  choose,
  floor,
  minus,
  or,
  over,
  plus,
  times,
  using,
  when,
  type Sql,
} from './tree.js';

/**
 * The short decimal that lies within rounding error of a result, if there is one, so that 0.1 + 0.2 is 0.3.
 * That error goes by `size`.
 */
export function tidy(given: Sql, size?: Sql): Sql {
  return using([given, ...(size ? [size] : [])], (result, size = abs(result)) => {
    const branches = [1e4, 1e10].map((scale) => {
      const short = call('/', floor(plus(times(result, scale), 0.5)), scale);
      // PostgreSQL fails where a product overflows, so the size is tested first.
      const error = when(call('lt', size, 1e14 / scale), abs(minus(short, result)));
      return [call('lte', error, times(size, 2 * Number.EPSILON)), short] as const;
    });
    return choose(branches, call('withoutNaN', result));
  });
}

const sign = (x: Sql) =>
  choose([
    [call('gt', x, 0), 1],
    [call('lt', x, 0), -1],
    [call('eq', x, 0), 0],
  ]);

const ifPositive = (x: Sql) => when(call('gt', x, 0), x);
const ceiling = (x: Sql) => minus(0, floor(minus(0, x)));

/** Rounds the size, so that a negative number mirrors a positive one. */
const toDigits = (half: number) => (x: Sql, digits: Sql) => {
  const places = digits.kind === 'number' ? Math.trunc(digits.value) : undefined;
  const scale = places === undefined ? call('power', 10, abs(call('trunc', digits))) : 10 ** Math.abs(places);
  const by = (there: typeof times, back: typeof times) => {
    const scaled = places === 0 ? abs(x) : tidy(there(abs(x), scale));
    const rounded = times(sign(x), back(floor(plus(scaled, half)), scale));
    return when(call('gte', there(abs(x), scale), 2 ** 52), x, rounded);
  };
  if (places !== undefined) return places < 0 ? by(over, times) : by(times, over);
  return when(call('lt', digits, 0), by(over, times), by(times, over));
};

const toMultiple = (round: (x: Sql) => Sql) => (x: Sql, step: Sql) =>
  step.kind === 'number' && step.value === 1 ? round(x) : times(round(tidy(over(x, abs(step)))), abs(step));

/** Each guards against what a database would answer with an error, where a formula has no result. */
export const NUMBER_FORMS: Forms = {
  '+': plus,
  '-': minus,
  '*': times,
  '/': over,
  abs,
  sign,
  sqrt: (x) => call('sqrt', when(call('gte', x, 0), x)),
  exp: (x) =>
    choose(
      [
        [call('gt', x, Math.log(Number.MAX_VALUE)), Infinity],
        [call('lt', x, -744), 0],
      ],
      call('exp', x),
    ),
  ln: (x) => call('ln', ifPositive(x)),
  log10: (x) => call('log10', ifPositive(x)),
  log: (x, base) => over(call('log10', ifPositive(x)), call('log10', ifPositive(base))),
  power(x, exponent) {
    const isWhole = call('eq', exponent, floor(exponent));
    const isDefined = or(
      call('gt', x, 0),
      and(call('lt', x, 0), isWhole),
      and(call('eq', x, 0), call('gte', exponent, 0)),
    );
    return call('power', when(isDefined, x), exponent);
  },
  mod: (x, divisor) => tidy(minus(x, times(floor(tidy(over(x, divisor))), divisor)), abs(x)),
  round: toDigits(0.5),
  trunc: toDigits(0),
  floor: toMultiple(floor),
  ceiling: toMultiple(ceiling),
  '#least': (a, b) =>
    choose([
      [call('lte', a, b), a],
      [call('gt', a, b), b],
    ]),
  '#greatest': (a, b) =>
    choose([
      [call('gte', a, b), a],
      [call('lt', a, b), b],
    ]),
};
