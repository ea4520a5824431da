import type { Direction } from '../model/config.js';

/** Below this many items, comparing beats the fixed cost of counting digits. */
const RADIX_FROM = 512;
const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;
/** Which half of a double holds its sign, on this machine. */
const HIGH = new Int32Array(Float64Array.of(1).buffer)[1] === 0 ? 0 : 1;

/** Sorts items in place by a number each. It is stable, and NaN goes last in either direction. */
export function sortByWeight(
  items: Int32Array,
  weightOf: (item: number) => number,
  direction: Direction = 'asc',
): void {
  if (items.length < 2) return;
  const sign = direction === 'asc' ? 1 : -1;
  const weights = new Float64Array(items.length);
  const unweighted: number[] = [];
  let length = 0;
  let ordered = true;
  for (let i = 0; i < items.length; i++) {
    // Adding 0 turns -0 into 0.
    const weight = sign * weightOf(items[i]) + 0;
    if (weight !== weight) {
      unweighted.push(items[i]);
      continue;
    }
    if (length > 0 && weight < weights[length - 1]) ordered = false;
    items[length] = items[i];
    weights[length++] = weight;
  }
  items.set(unweighted, length);
  if (ordered) return;
  const order = (length < RADIX_FROM ? comparedOrder : radixOrder)(weights.subarray(0, length));
  const before = items.slice(0, length);
  for (let i = 0; i < length; i++) items[i] = before[order[i]];
}

function comparedOrder(weights: Float64Array): ArrayLike<number> {
  return Array.from(weights.keys()).sort((a, b) =>
    weights[a] < weights[b] ? -1 : weights[a] > weights[b] ? 1 : 0,
  );
}

/** Sorts by the bits, least significant digit first, in linear time. It overwrites the weights. */
function radixOrder(weights: Float64Array): ArrayLike<number> {
  const { length } = weights;
  const words = new Int32Array(weights.buffer, weights.byteOffset, length * 2);
  // With its sign bit flipped, and a negative one's other bits too, a double sorts as an unsigned integer.
  for (let at = 0; at < words.length; at += 2) {
    const negative = words[at + HIGH] >> 31;
    words[at + HIGH] ^= negative | 0x80000000;
    words[at + 1 - HIGH] ^= negative;
  }
  let [order, nextOrder] = [new Int32Array(length), new Int32Array(length)];
  let [keys, nextKeys] = [new Int32Array(length), new Int32Array(length)];
  const places = new Int32Array(DIGIT_MASK + 1);
  for (let i = 0; i < length; i++) order[i] = i;
  for (const half of [1 - HIGH, HIGH]) {
    for (let i = 0; i < length; i++) keys[i] = words[order[i] * 2 + half];
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      places.fill(0);
      for (let i = 0; i < length; i++) places[(keys[i] >>> shift) & DIGIT_MASK]++;
      if (places.includes(length)) continue;
      for (let digit = 0, total = 0; digit <= DIGIT_MASK; digit++)
        [places[digit], total] = [total, total + places[digit]];
      for (let i = 0; i < length; i++) {
        const place = places[(keys[i] >>> shift) & DIGIT_MASK]++;
        nextOrder[place] = order[i];
        nextKeys[place] = keys[i];
      }
      [order, nextOrder, keys, nextKeys] = [nextOrder, order, nextKeys, keys];
    }
  }
  return order;
}
