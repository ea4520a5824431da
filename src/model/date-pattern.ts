export type DateField =
  'year' | 'month' | 'day' | 'weekday' | 'hour' | 'minute' | 'second' | 'fractionalSecond' | 'dayPeriod';

/** Text, or a field with the number of its letters. */
export type DateToken = string | { readonly field: DateField; readonly width: number };

const TOKENS = /'((?:[^']|'')*)'|"([^"]*)"|AM\/PM|am\/pm|([a-zA-Z])\3*|[^'"%]/gy;
const FIELDS: readonly [RegExp, DateField][] = [
  [/^(yy|yyyy)$/i, 'year'],
  [/^m{1,4}$/i, 'month'],
  [/^dd?$/i, 'day'],
  [/^(d{3,4}|e{3,4})$/i, 'weekday'],
  [/^hh?$/i, 'hour'],
  [/^ss?$/, 'second'],
  [/^SSS$/, 'fractionalSecond'],
  [/^(a|am\/pm)$/i, 'dayPeriod'],
];

/**
 * Reads the letters that Unicode's patterns and a spreadsheet's share. They differ on `mm`, so both
 * `dd/mm/yyyy` and `HH:mm` must come out right: it is minutes after hours or before seconds.
 */
export function parseDatePattern(pattern: string): DateToken[] | undefined {
  const tokens: DateToken[] = [];
  const matches = [...pattern.matchAll(TOKENS)];
  if (matches.map(([whole]) => whole).join('') !== pattern) return undefined;
  for (const [whole, quoted, doubled] of matches) {
    const field = FIELDS.find(([letters]) => letters.test(whole))?.[1];
    if (field) tokens.push({ field, width: whole.length });
    else if (/^[a-zA-Z]/.test(whole)) return undefined;
    else tokens.push(quoted === '' ? "'" : (quoted?.replaceAll("''", "'") ?? doubled ?? whole));
  }
  const fields = tokens.filter((token) => typeof token !== 'string');
  if (fields.length === 0) return undefined;
  return tokens.map((token, index) => {
    if (typeof token === 'string' || !/^mm?$/.test(matches[index][0])) return token;
    const at = fields.indexOf(token);
    const isMinute = fields[at - 1]?.field === 'hour' || fields[at + 1]?.field === 'second';
    return isMinute ? { ...token, field: 'minute' } : token;
  });
}

export function hasField(tokens: readonly DateToken[] | undefined, field: DateField): boolean {
  return !!tokens?.some((token) => typeof token !== 'string' && token.field === field);
}
