import type { Key, Value } from '../model/schema.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';

const STYLES = {
  whole: { maximumFractionDigits: 0 },
  fraction: { minimumFractionDigits: 2, maximumFractionDigits: 2 },
  small: { maximumSignificantDigits: 3 },
  extreme: { notation: 'scientific', maximumSignificantDigits: 4 },
  // A key names something, so it keeps all its digits, and a year is not "2,024".
  key: { useGrouping: false, maximumSignificantDigits: 21 },
  bound: { maximumSignificantDigits: 15 },
} satisfies Record<string, Intl.NumberFormatOptions>;

/** Turns keys and values into the text that a person reads. */
export class Formatter {
  readonly #formats = new Map<keyof typeof STYLES, Intl.NumberFormat>();
  readonly #locales: string[];

  /** A language tag that is empty or malformed means the viewer's own. */
  constructor(readonly language: string) {
    try {
      this.#locales = Intl.getCanonicalLocales(language);
    } catch {
      this.#locales = [];
    }
    // The first format loads the locale's data, which is slow: better now than while drawing.
    this.#format('fraction', 0);
  }

  value(value: Value, { type }: MeasureInfo): string {
    if (value === null) return '';
    if (typeof value === 'string' && type === 'integer') return this.#format('whole', BigInt(value));
    if (typeof value !== 'number' || type === 'text') return plainText(value, type);
    const size = Math.abs(value);
    if (size >= 1e21 || (size > 0 && size < 1e-6)) return this.#format('extreme', value);
    // Two decimals would show a small value as 0.
    return this.#format(type === 'integer' ? 'whole' : size > 0 && size < 0.01 ? 'small' : 'fraction', value);
  }

  key(key: Key, { type, bin, by }: DimensionInfo): string {
    if (key === null) return '(blank)';
    if (typeof key === 'string' && key.trim() === '') return key === '' ? '(empty text)' : '(spaces)';
    if (typeof key !== 'number') return plainText(key, type);
    if (bin) {
      const style = Math.abs(key + bin) < 10_000 && Number.isInteger(bin) ? 'key' : 'bound';
      const upper = type === 'integer' && Number.isInteger(bin) ? key + bin - 1 : key + bin;
      const range = upper === key ? [key] : [key, upper];
      return range.map((bound) => this.#format(style, bound)).join(' – ');
    }
    return by || type !== 'number' ? String(key) : this.#format('key', shortest(key));
  }

  #format(style: keyof typeof STYLES, value: number | bigint): string {
    let format = this.#formats.get(style);
    if (!format) this.#formats.set(style, (format = new Intl.NumberFormat(this.#locales, STYLES[style])));
    return format.format(value);
  }
}

function plainText(value: Exclude<Value, null>, type: MeasureInfo['type']): string {
  return type === 'datetime' || type === 'instant'
    ? String(value).replace('T', ' ').replace('Z', ' UTC')
    : String(value).replace(/[\t\r\n]/g, ' ');
}

/** A 32-bit float as the short decimal that it stands for: 6.1, not 6.099999904632568. */
function shortest(value: number): number {
  if (Math.fround(value) !== value || String(value).length < 16) return value;
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
