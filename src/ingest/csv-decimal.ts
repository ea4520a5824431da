const [MINUS, DOT, ZERO] = [45, 46, 48];
/** So many digits make an exact integer, and dividing that by an exact power of ten rounds correctly. */
const EXACT_DIGITS = 15;
const EXACT_POWERS = 22;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_POWERS + 1 }, (_, power) => Number(`1e${power}`));

/** Of the last decimal that was read: where it ends, and how many digits follow its point. */
export const lastDecimal = { end: 0, places: 0 };

/** Reads a decimal such as -12.5, which some other byte must follow. NaN for all else, and for a code with a leading zero or a long integer. */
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
    digits /= POWERS_OF_TEN[Math.min(places, EXACT_POWERS)];
  }
  lastDecimal.end = at;
  lastDecimal.places = places;
  return (at - first > EXACT_DIGITS ? longDecimal(bytes, first, at, places) : digits) * (1 - 2 * isNegative);
}

/** Programs write up to 17 digits. Those are divided with twice the precision; NaN if even that cannot tell how to round. */
function longDecimal(bytes: Uint8Array, at: number, end: number, places: number): number {
  let head = 0;
  let tail = 0;
  let scale = 1;
  for (; at < end; at++) {
    if (bytes[at] === DOT) continue;
    if (head < 1e14) head = head * 10 + (bytes[at] - ZERO);
    else {
      tail = tail * 10 + (bytes[at] - ZERO);
      scale *= 10;
    }
  }
  if (places === 0 || places > EXACT_POWERS || scale > 1e6) return NaN;
  const power = POWERS_OF_TEN[places];
  const guess = (head * scale + tail) / power;
  const left = head * scale - guess * power + (lostIn(head, scale) + tail) - lostIn(guess, power);
  const low = guess + (left / power) * (1 - 1e-9);
  return low === guess + (left / power) * (1 + 1e-9) ? low : NaN;
}

/** Exactly what rounding leaves out of a product (Dekker). */
function lostIn(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
