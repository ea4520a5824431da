import { add, divide, multiply } from '../model/arithmetic.js';
import { likeFirst, wholeIfAll, type Definition, type Definitions } from './definition.js';

const ofNumber = (gives: Definition['gives'], run: (x: number) => number): Definition => ({
  takes: ['number'],
  gives,
  run,
});

/** Rounds the size, so that a negative number mirrors a positive one. */
const toDigits = (round: (size: number) => number): Definition => ({
  takes: ['number', 'number'],
  defaults: [0],
  gives: ([x, digits]) => (digits.kind === 'constant' && Number(digits.value) <= 0 ? 'integer' : x.type),
  run(x: number, digits: number) {
    const scale = 10 ** Math.abs(Math.trunc(digits));
    const scaled = digits < 0 ? divide(Math.abs(x), scale) : multiply(Math.abs(x), scale);
    if (!(scaled < 2 ** 53)) return x;
    return Math.sign(x) * (digits < 0 ? round(scaled) * scale : round(scaled) / scale) || 0;
  },
});

const toMultiple = (round: (x: number) => number): Definition => ({
  takes: ['number', 'number'],
  defaults: [1],
  gives: ([, step]) => step.type,
  run: (x: number, step: number) => multiply(round(divide(x, Math.abs(step))), Math.abs(step)),
});

const logarithm = (x: number, base: number) =>
  x > 0 && base > 0 ? (base === 2 ? Math.log2(x) : divide(Math.log10(x), Math.log10(base))) : NaN;

export const NUMBER_FUNCTIONS: Definitions = {
  abs: ofNumber(likeFirst, Math.abs),
  sign: ofNumber('integer', Math.sign),
  sqrt: ofNumber('number', Math.sqrt),
  exp: ofNumber('number', Math.exp),
  ln: ofNumber('number', (x) => (x > 0 ? Math.log(x) : NaN)),
  log10: ofNumber('number', (x) => logarithm(x, 10)),
  log: { takes: ['number', 'number'], defaults: [10], gives: 'number', run: logarithm },
  power: {
    takes: ['number', 'number'],
    gives: 'number',
    run: (x: number, exponent: number) => (x === 0 && exponent < 0 ? NaN : multiply(x ** exponent, 1)),
  },
  mod: {
    takes: ['number', 'number'],
    gives: wholeIfAll,
    run(x: number, divisor: number) {
      if (!Number.isInteger(x) || !Number.isInteger(divisor))
        return add(x, -multiply(Math.floor(divide(x, divisor)), divisor));
      const rest = x % divisor;
      return rest * divisor < 0 ? rest + divisor : rest;
    },
  },
  round: toDigits(Math.round),
  trunc: toDigits(Math.floor),
  floor: toMultiple(Math.floor),
  ceiling: toMultiple(Math.ceil),
};
