import type { FieldType, Key, Value } from '../model/schema.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';

const STYLES = {
  whole: { maximumFractionDigits: 0 },
  fraction: { minimumFractionDigits: 2, maximumFractionDigits: 2 },
  percent: { style: 'percent', minimumFractionDigits: 1, maximumFractionDigits: 1 },
  smallPercent: { style: 'percent', maximumSignificantDigits: 2 },
  small: { maximumSignificantDigits: 3 },
  extreme: { notation: 'scientific', maximumSignificantDigits: 4 },
  // A key names something, so it keeps all its digits, and a year is not "2,024".
  key: { useGrouping: false, maximumSignificantDigits: 21 },
  bound: { maximumSignificantDigits: 15 },
} satisfies Record<string, Intl.NumberFormatOptions>;

const MAX_LISTED = 20;
const CALENDAR_NAMES = { month_of_year: { month: 'short' }, weekday: { weekday: 'short' } } as const;

/** Turns keys and values into the text that a person reads. */
export class Formatter {
  readonly #formats = new Map<keyof typeof STYLES, Intl.NumberFormat>();
  readonly #names = new Map<string, string>();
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

  value(value: Value, measure: MeasureInfo): string {
    const { type, showAs } = measure;
    if (value === null) return '';
    if (typeof value === 'object') {
      // Commas may be inside the numbers.
      const items = value
        .slice(0, MAX_LISTED)
        .map((item) => this.value(item, measure))
        .join('; ');
      return value.length > MAX_LISTED ? `${items}; … (${this.#format('whole', value.length)})` : items;
    }
    if (typeof value === 'string' && type === 'integer') return this.#format('whole', BigInt(value));
    if (typeof value !== 'number' || type === 'text' || type === 'empty') return plainText(value, type);
    const size = Math.abs(value);
    if (showAs?.startsWith('pct'))
      return this.#format(size > 0 && size < 0.0005 ? 'smallPercent' : 'percent', value);
    if (size >= 1e21 || (size > 0 && size < 1e-6)) return this.#format('extreme', value);
    // Two decimals would show a small value as 0.
    return this.#format(type === 'integer' ? 'whole' : size > 0 && size < 0.01 ? 'small' : 'fraction', value);
  }

  key(key: Key, dimension: DimensionInfo): string {
    const { type, bin, edges, by, othersKey } = dimension;
    if (key === null || key === othersKey) return key === null ? '(blank)' : key;
    if (by) return this.#period(key, dimension);
    if (edges) {
      const next = edges.find((edge) => edge > Number(key));
      if (next === undefined) return `≥ ${this.#range(Number(key))}`;
      return typeof key === 'number' ? this.#range(key, next, type) : `< ${this.#range(next)}`;
    }
    if (bin && typeof key === 'number') return this.#range(key, key + bin, type);
    return this.name(key, type);
  }

  /** A key that stands for itself, not for a period or a range. */
  name(key: Key, type: FieldType = 'text'): string {
    if (key === null) return '(blank)';
    if (typeof key === 'string' && key.trim() === '') return key === '' ? '(empty text)' : '(spaces)';
    return typeof key === 'number' && type === 'number'
      ? this.#format('key', shortest(key))
      : plainText(key, type);
  }

  /** The marks between a number's thousands, and before its fraction, as they are typed: not the Arabic ones. */
  get separators(): { group: string; decimal: string } {
    const parts = new Intl.NumberFormat(this.#locales).formatToParts(1234567.5);
    const mark = (type: string) =>
      parts.find((part) => part.type === type && !'٫٬'.includes(part.value))?.value;
    return { group: mark('group') ?? ',', decimal: mark('decimal') ?? '.' };
  }

  /** Whole numbers end just below the next range. */
  #range(start: number, next = start, type?: FieldType): string {
    const isWhole = Number.isInteger(start) && Number.isInteger(next);
    const end = type === 'integer' && isWhole ? next - 1 : next;
    const style = isWhole && Math.abs(next) < 10_000 ? 'key' : 'bound';
    return (end === start ? [start] : [start, end]).map((bound) => this.#format(style, bound)).join(' – ');
  }

  #period(key: Exclude<Key, null>, { by, fiscalYearStart }: DimensionInfo): string {
    switch (by) {
      case 'year':
      case 'quarter':
        return `${fiscalYearStart ? 'FY' : ''}${key}`;
      case 'quarter_of_year':
        return `Q${key}`;
      case 'hour_of_day':
        return `${String(key).padStart(2, '0')}:00`;
      case 'month_of_year':
      case 'weekday': {
        // 2024 began on a Monday.
        const day = by === 'weekday' ? Date.UTC(2024, 0, Number(key)) : Date.UTC(2024, Number(key) - 1);
        const options = { ...CALENDAR_NAMES[by], timeZone: 'UTC', calendar: 'gregory' };
        const name =
          this.#names.get(`${by}${key}`) ?? new Intl.DateTimeFormat(this.#locales, options).format(day);
        this.#names.set(`${by}${key}`, name);
        return name;
      }
      default:
        return plainText(key, 'datetime');
    }
  }

  #format(style: keyof typeof STYLES, value: number | bigint): string {
    let format = this.#formats.get(style);
    if (!format) this.#formats.set(style, (format = new Intl.NumberFormat(this.#locales, STYLES[style])));
    return format.format(value);
  }
}

function plainText(value: Exclude<Key, null>, type: FieldType): string {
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
