const [MINUS, DOT, ZERO] = [45, 46, 48];
/** So many digits make an exact integer, and dividing that by an exact power of ten rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Of the last decimal that was read: where it ends, and how many digits follow its point. */
export const lastDecimal = { end: 0, places: 0 };

/** Reads a short decimal such as -12.5, which some other byte must follow. NaN for all else, a code with a leading zero included. */
export function decimalAt(bytes: Uint8Array, start: number): number {
  const isNegative = +(bytes[start] === MINUS);
  const first = start + isNegative;
  let at = first;
  let digits = 0;
  let places = 0;
  let digit;
  for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) digits = digits * 10 + digit;
  if (at === first || (bytes[first] === ZERO && at > first + 1)) return NaN;
  if (digit === DOT - ZERO) {
    for (; (digit = bytes[++at] - ZERO) >>> 0 < 10; places++) digits = digits * 10 + digit;
    digits /= POWERS_OF_TEN[Math.min(places, EXACT_DIGITS)];
  }
  lastDecimal.end = at;
  lastDecimal.places = places;
  return at - first > EXACT_DIGITS ? NaN : digits * (1 - 2 * isNegative);
}
