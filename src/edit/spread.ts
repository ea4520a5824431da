/** Values with more decimals than this are not amounts, and their shares are not rounded. */
const MAX_PLACES = 8;

/**
 * New values that add up to `total`. They get no more decimals than the values or the total have, so whole numbers
 * stay whole and cents stay cents. A missing value stays missing, unless all are.
 */
export function spread(
  values: readonly (number | null)[],
  total: number,
  how: 'proportional' | 'even',
): (number | null)[] {
  const takers = values.some((value) => value !== null) ? values : values.map(() => 0);
  const present = takers.filter((value) => value !== null);
  const places = present.reduce((most, value) => Math.max(most, placesOf(value)), placesOf(total));
  const size = present.reduce((sum, value) => sum + Math.abs(value), Math.abs(total));
  const isExact = places <= MAX_PLACES && size * 10 ** places < 2 ** 48;
  const [scale, round] = isExact ? [10 ** places, Math.round] : [1, (value: number) => value];
  const sum = present.reduce((sum, value) => sum + round(value * scale), 0);
  const change = round(total * scale) - sum;
  // There is no proportion to a sum of nothing.
  const isEven = how === 'even' || Math.abs(sum) <= (isExact ? 0 : size * 1e-12);
  // Rounding the running share, not each one, leaves nothing over.
  let [weight, given] = [0, 0];
  return takers.map((value) => {
    if (value === null) return null;
    weight += isEven ? 1 : round(value * scale);
    const share = round((weight / (isEven ? present.length : sum)) * change) - given;
    given += share;
    return (round(value * scale) + share) / scale + 0;
  });
}

function placesOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.').at(1)?.length ?? 0) - Number(exponent));
}
