import { localesOf, sayIn, type Say } from '../messages/messages.js';
import { isTemporal, type FieldType, type Key, type Value } from '../model/schema.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';
import { DateText } from './date-text.js';
import { patternText, shortest, type NumberText } from './number-text.js';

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

/** Turns keys and values into the text that a person reads. */
export class Formatter {
  readonly locales: readonly string[];
  readonly #formats = new Map<keyof typeof STYLES, Intl.NumberFormat>();
  readonly #patterns = new Map<string, NumberText | undefined>();
  readonly #dates: DateText;
  #separators?: { group: string; decimal: string };

  constructor(
    readonly language: string,
    readonly say: Say = sayIn(language),
    readonly fieldLabel: (field: string) => string = (field) => field,
  ) {
    this.locales = localesOf(language);
    this.#dates = new DateText(this.locales, say);
    // The first format loads the locale's data, which is slow: better now than while drawing.
    this.#format('fraction', 0);
  }

  value(value: Value, measure: Pick<MeasureInfo, 'type' | 'showAs' | 'format'>): string {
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
    const pattern = this.#patternOf(measure);
    if (typeof value === 'string' && type === 'integer')
      return pattern?.(BigInt(value)) ?? this.#format('whole', BigInt(value));
    if (typeof value !== 'number' || type === 'text') return this.#plain(value, type);
    if (type === 'empty') return this.exact(value);
    if (pattern) return pattern(value);
    const size = Math.abs(value);
    if (showAs?.startsWith('pct'))
      return this.#format(size > 0 && size < 0.0005 ? 'smallPercent' : 'percent', value);
    if (size >= 1e21 || (size > 0 && size < 1e-6)) return this.#format('extreme', value);
    // Two decimals would show a small value as 0.
    return this.#format(type === 'integer' ? 'whole' : size > 0 && size < 0.01 ? 'small' : 'fraction', value);
  }

  key(key: Key, dimension: Omit<DimensionInfo, 'label'>): string {
    const { type, bin, edges, by, othersKey } = dimension;
    if (key === null) return this.say('key.blank');
    if (key === othersKey) return key.replace('Others', () => this.say('key.others'));
    if (by) return this.#dates.period(key, dimension);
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
    if (key === null) return this.say('key.blank');
    if (typeof key === 'string' && key.trim() === '')
      return this.say(key === '' ? 'key.emptyText' : 'key.spaces');
    return typeof key === 'number' && type === 'number'
      ? this.#format('key', shortest(key))
      : this.#plain(key, type);
  }

  /** All of a number's digits, as they are typed in this language. */
  exact(value: number): string {
    return String(value).replace('.', this.separators.decimal);
  }

  /** The marks between a number's thousands, and before its fraction, as they are typed: not the Arabic ones. */
  get separators(): { group: string; decimal: string } {
    const mark = (type: string) =>
      new Intl.NumberFormat(this.locales)
        .formatToParts(1234567.5)
        .find((part) => part.type === type && !'٫٬'.includes(part.value))?.value;
    return (this.#separators ??= { group: mark('group') ?? ',', decimal: mark('decimal') ?? '.' });
  }

  /** A pattern for amounts would make nonsense of a share or a rank. */
  #patternOf({ format, showAs = 'raw' }: Pick<MeasureInfo, 'showAs' | 'format'>): NumberText | undefined {
    if (format === undefined || showAs.startsWith('rank')) return undefined;
    if ((showAs.startsWith('pct') && !format.endsWith('%')) || (showAs === 'index' && /\p{Sc}/u.test(format)))
      return undefined;
    if (!this.#patterns.has(format)) this.#patterns.set(format, patternText(format, this.locales));
    return this.#patterns.get(format);
  }

  #plain(value: Exclude<Key, null>, type: FieldType): string {
    if (typeof value === 'boolean') return this.say(`key.${value}`);
    return isTemporal(type) ? this.#dates.moment(String(value)) : String(value).replace(/[\t\r\n]/g, ' ');
  }

  protected bound(value: number, style: 'key' | 'bound'): string {
    return this.#format(style, value);
  }

  /** Whole numbers end just below the next range. */
  #range(start: number, next = start, type?: FieldType): string {
    const isWhole = Number.isInteger(start) && Number.isInteger(next);
    const end = type === 'integer' && isWhole ? next - 1 : next;
    const style = isWhole && Math.abs(next) < 10_000 ? 'key' : 'bound';
    return (end === start ? [start] : [start, end]).map((bound) => this.bound(bound, style)).join(' – ');
  }

  #format(style: keyof typeof STYLES, value: number | bigint): string {
    let format = this.#formats.get(style);
    if (!format) this.#formats.set(style, (format = new Intl.NumberFormat(this.locales, STYLES[style])));
    return format.format(value);
  }
}
