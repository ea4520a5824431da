import { parsePattern } from '../model/number-pattern.js';

export type NumberText = (value: number | bigint) => string;

/** The pattern gives the sign of a currency, and the language its place: $5 in English, 5 $ in German. */
export function patternText(pattern: string, locales: readonly string[]): NumberText | undefined {
  const { options, symbol } = parsePattern(pattern) ?? {};
  if (!options) return undefined;
  const format = new Intl.NumberFormat(locales, {
    ...options,
    ...(symbol && { style: 'currency', currency: 'USD', currencyDisplay: 'narrowSymbol' }),
  });
  if (symbol) {
    return (value) =>
      format
        .formatToParts(value)
        .map((part) => (part.type === 'currency' ? symbol : part.value))
        .join('');
  }
  if (!options.currencySign) return (value) => format.format(value);
  // Intl has brackets for currencies alone.
  return (value) => {
    const text = format.format(value < 0 ? -value : value);
    return text === format.format(value) ? text : `(${text})`;
  };
}

/** A 32-bit float as the short decimal that it stands for: 6.1, not 6.099999904632568. */
export function shortest(value: number): number {
  if (Math.fround(value) !== value || String(value).length < 16) return value;
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
