import { parsePattern } from '../model/number-pattern.js';
import type { NumberFormat } from '../model/presentation.js';

type Parts = Intl.NumberFormatPart[];

/** A way to write numbers. The parts are for a workbook, which has a notation of its own. */
export interface NumberStyle {
  readonly options: Intl.ResolvedNumberFormatOptions;
  format(value: number | bigint): string;
  parts(value: number | bigint): Parts;
}

/** A pattern gives the sign of a currency, and the language its place: $5 in English, 5 $ in German. */
export function numberStyle(given: NumberFormat, locales: readonly string[]): NumberStyle {
  const { options, symbol } = (typeof given === 'string' && parsePattern(given)) || {
    options: given as object,
  };
  const intl = new Intl.NumberFormat(locales, {
    // A number that rounds to 0 has no sign.
    signDisplay: 'negative',
    ...options,
    ...(symbol && { style: 'currency', currency: 'USD', currencyDisplay: 'narrowSymbol' }),
  });
  const resolved = intl.resolvedOptions();
  const from = (parts: NumberStyle['parts']): NumberStyle => ({
    options: resolved,
    parts,
    format: (value) => parts(value).reduce((text, part) => text + part.value, ''),
  });
  const plain = (value: number | bigint) => intl.formatToParts(value);
  if (symbol)
    return from((value) =>
      plain(value).map((part) => (part.type === 'currency' ? { ...part, value: symbol } : part)),
    );
  // Intl has brackets for currencies alone.
  if (resolved.style !== 'currency' && 'currencySign' in options && options.currencySign === 'accounting')
    return from((value) =>
      plain(value).some(({ type }) => type === 'minusSign')
        ? [{ type: 'literal', value: '(' }, ...plain(-value), { type: 'literal', value: ')' }]
        : plain(value),
    );
  return { options: resolved, parts: plain, format: (value) => intl.format(value) };
}

/** What a format makes of a number. */
export function kindOf(format: NumberFormat): 'percent' | 'amount' | 'fraction' | 'plain' {
  const { options = {}, symbol } =
    typeof format === 'string' ? (parsePattern(format) ?? {}) : { options: format };
  if (options.style === 'percent') return 'percent';
  if (symbol ?? (options.style === 'currency' || options.style === 'unit')) return 'amount';
  return options.minimumFractionDigits || (options.minimumSignificantDigits ?? 1) > 1 ? 'fraction' : 'plain';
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
