// Arithmetic as on paper: 0.1 + 0.2 is 0.3, and 0.3 / 0.1 is 3. NaN is a missing value, and spreads.

export function add(a: number, b: number): number {
  const size = (Math.floor(a) === a ? 0 : Math.abs(a)) + (Math.floor(b) === b ? 0 : Math.abs(b));
  return size > 0 ? tidy(a + b, Math.max(size, Math.abs(a + b)), 1) : a + b;
}

export function multiply(a: number, b: number): number {
  return Math.floor(a) === a && Math.floor(b) === b ? a * b : tidy(a * b, Math.abs(a * b));
}

/** Division by zero has no result. */
export function divide(a: number, b: number): number {
  if (b === 0) return NaN;
  return Math.floor(a) === a && Math.floor(b) === b ? a / b : tidy(a / b, Math.abs(a / b));
}

const bits = new DataView(new ArrayBuffer(8));
const LEAST_EXPONENT = -32;
/** For each binary exponent, the power of ten that leaves about 13 digits before the point. */
const SCALES = Float64Array.from({ length: 76 }, (_, index) =>
  Number(`1e${12 - Math.floor((index + LEAST_EXPONENT) * Math.log10(2))}`),
);

/** The short decimal that lies within rounding error of a result, if there is one. That error is `ulps` of `size`. */
function tidy(result: number, size: number, ulps = 1.5): number {
  bits.setFloat64(0, size);
  const index = (bits.getUint16(0) >> 4) - 1023 - LEAST_EXPONENT;
  if (index < 0 || index >= SCALES.length) return result;
  const short = Math.round(result * SCALES[index]) / SCALES[index];
  return Math.abs(short - result) <= ulps * Number.EPSILON * size ? short : result;
}
