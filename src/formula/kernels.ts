import { add, divide, multiply } from '../model/arithmetic.js';
import { OUTCOMES, passes } from '../model/filter.js';
import { compareKeys } from '../model/key-order.js';
import { checkLength } from './text-functions.js';

// The operators, each as a loop of its own over many values. `out` may be one of the arguments.

export type Texts = (string | null)[];
export type Vector = Float64Array | Texts;
export type Kernel<In extends Vector, Out extends Vector> = (
  out: Out,
  length: number,
  a: In,
  b: In,
  c: In,
) => void;

const comparisons = <In extends Vector>(loop: (outcomes: number) => Kernel<In, Float64Array>) =>
  Object.fromEntries(Object.entries(OUTCOMES).map(([name, outcomes]) => [name, loop(outcomes)]));

const textOrder = (a: string | null, b: string | null) =>
  a === null || b === null ? NaN : a === b ? 0 : compareKeys(a, b);

/** For arguments that are not text. A missing test counts as false. */
export const NUMBER_KERNELS: Partial<Record<string, Kernel<Float64Array, Float64Array>>> = {
  ...comparisons<Float64Array>((outcomes) => (out, length, a, b) => {
    for (let i = 0; i < length; i++) out[i] = passes(outcomes, a[i], b[i]);
  }),
  between(out, length, a, b, c) {
    for (let i = 0; i < length; i++) out[i] = +(a[i] >= b[i]) & +(a[i] <= c[i]);
  },
  '+'(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = add(a[i], b[i]);
  },
  '-'(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = add(a[i], -b[i]);
  },
  '*'(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = multiply(a[i], b[i]);
  },
  '/'(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = divide(a[i], b[i]);
  },
  and(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = +(a[i] === 1) & +(b[i] === 1);
  },
  or(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = +(a[i] === 1) | +(b[i] === 1);
  },
  not(out, length, a) {
    for (let i = 0; i < length; i++) out[i] = +(a[i] !== 1);
  },
  is_null(out, length, a) {
    for (let i = 0; i < length; i++) out[i] = +(a[i] !== a[i]);
  },
  coalesce(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = a[i] === a[i] ? a[i] : b[i];
  },
  if(out, length, test, then, otherwise) {
    for (let i = 0; i < length; i++) out[i] = test[i] === 1 ? then[i] : otherwise[i];
  },
};

export const TEXT_TEST_KERNELS: Partial<Record<string, Kernel<Texts, Float64Array>>> = {
  ...comparisons<Texts>((outcomes) => (out, length, a, b) => {
    for (let i = 0; i < length; i++) out[i] = passes(outcomes, textOrder(a[i], b[i]), 0);
  }),
  // Equality needs no collation.
  eq(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = +(a[i] !== null && a[i] === b[i]);
  },
  ne(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = +(a[i] !== null && b[i] !== null && a[i] !== b[i]);
  },
  between(out, length, a, b, c) {
    for (let i = 0; i < length; i++) out[i] = +(textOrder(a[i], b[i]) >= 0 && textOrder(a[i], c[i]) <= 0);
  },
  is_null(out, length, a) {
    for (let i = 0; i < length; i++) out[i] = +(a[i] === null);
  },
};

export const TEXT_KERNELS: Partial<Record<string, Kernel<Vector, Texts>>> = {
  '&'(out, length, a, b) {
    for (let i = 0; i < length; i++) checkLength((out[i] = `${a[i] ?? ''}${b[i] ?? ''}`).length);
  },
  coalesce(out, length, a, b) {
    for (let i = 0; i < length; i++) out[i] = (a[i] ?? b[i]) as string | null;
  },
  if(out, length, test, then, otherwise) {
    for (let i = 0; i < length; i++) out[i] = (test[i] === 1 ? then[i] : otherwise[i]) as string | null;
  },
};
