import type { AnyNumbers } from '../model/schema.js';

// Numbers as Arrow and Parquet hold them.

export type BinaryNumbers = AnyNumbers | BigInt64Array | BigUint64Array;

/** A view of the values; or for 64-bit integers a copy, rounded where they are beyond 2^53. That goes into `room`, if given. */
export function numbersOf(
  values: BinaryNumbers,
  start: number,
  end: number,
  room?: Float64Array,
): AnyNumbers {
  if (typeof values[start] !== 'bigint') return (values as AnyNumbers).subarray(start, end);
  const words = new Int32Array(values.buffer, values.byteOffset + start * 8, (end - start) * 2);
  const signed = values[Symbol.toStringTag] === 'BigInt64Array';
  const out = room?.subarray(0, end - start) ?? new Float64Array(end - start);
  for (let i = 0; i < out.length; i++) {
    out[i] = (signed ? words[2 * i + 1] : words[2 * i + 1] >>> 0) * 2 ** 32 + (words[2 * i] >>> 0);
  }
  return out;
}

/** Timestamps of 64 bits, with so many ticks to the second. */
export function millisecondsOf(
  stamps: BinaryNumbers,
  start: number,
  end: number,
  ticks: number,
  room?: Float64Array,
): AnyNumbers {
  const values = numbersOf(stamps, start, end, room);
  for (let i = 0; ticks !== 1000 && i < values.length; i++) {
    // Beyond 2^53, rounding could carry a time over into the next day, so digits are cut off.
    if (ticks === 1e9) values[i] = Number(thousandths(stamps[start + i])) / 1000;
    else if (ticks === 1e6 && Math.abs(values[i]) >= 2 ** 43 * 1000)
      values[i] = Number(thousandths(stamps[start + i]));
    else values[i] = ticks === 1 ? values[i] * 1000 : values[i] / 1000;
  }
  return values;
}

/** Rounded down, also before 1970. */
function thousandths(given: number | bigint): bigint {
  const value = BigInt(given);
  return (value < 0n ? value - 999n : value) / 1000n;
}

export function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const finite = exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
  const size = exponent < 31 ? finite : fraction ? NaN : Infinity;
  return bits >> 15 ? -size : size;
}

/** The nearest number; or with no places, the integer itself. */
export function decimalOf(digits: number | bigint, scale: number): number | bigint {
  if (scale === 0) return digits;
  // Both sides of the division are exact, so it rounds once.
  const isShort = scale > 0 && scale <= 15 && Number.isSafeInteger(Number(digits));
  return isShort ? Number(digits) / 10 ** scale : Number(`${digits}e${-scale}`);
}
