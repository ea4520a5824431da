/** A pattern such as `$,.0f`, in the terms of `Intl`, which knows each language's marks. */
export interface NumberPattern {
  readonly options: Intl.NumberFormatOptions;
  /** A currency's sign. */
  readonly symbol?: string;
}

const PATTERN = /^([+(-])?([A-Z]{0,2}\p{Sc})?(,)?(?:\.(\d\d?))?(~)?([fde%sr])?$/u;

export function parsePattern(pattern: string): NumberPattern | undefined {
  const [whole, sign, symbol, comma, digits, trims, type] = PATTERN.exec(pattern) ?? [];
  if (!whole || Number(digits) > 20 || (symbol && type === '%')) return undefined;
  const precision = digits === undefined ? undefined : Number(digits);
  const places = type === 'd' ? 0 : (precision ?? 6);
  const significant = Math.max(1, precision ?? (type ? 6 : 21));
  const options: Intl.NumberFormatOptions = {
    useGrouping: !!comma,
    signDisplay: sign === '+' ? 'exceptZero' : 'negative',
    ...(type === undefined || type === 's' || type === 'r'
      ? { maximumSignificantDigits: significant, minimumSignificantDigits: trims || !type ? 1 : significant }
      : { maximumFractionDigits: places, minimumFractionDigits: trims ? 0 : places }),
    ...(type === '%' && { style: 'percent' }),
    ...(type === 'e' && { notation: 'scientific' }),
    ...(type === 's' && { notation: 'compact' }),
    ...(sign === '(' && { currencySign: 'accounting' }),
  };
  return { options, symbol };
}
