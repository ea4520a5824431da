import { localesOf, sayIn, type Say } from '../messages/messages.js';
import type { DateFormat, NumberFormat } from '../model/presentation.js';
import { isTemporal, type FieldType, type Key, type Value } from '../model/schema.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';
import { byFormat } from './by-format.js';
import { DateText } from './date-text.js';
import { kindOf, numberStyle, shortest, type NumberStyle } from './number-text.js';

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

const kindOfFormat = byFormat(kindOf);

/** All of a value that decides how it is written. */
export type Written = Pick<MeasureInfo, 'type' | 'showAs' | 'format' | 'dateFormat'>;

/** Turns keys and values into the text that a person reads. */
export class Formatter {
  readonly locales: readonly string[];
  readonly dates: DateText;
  readonly styleOf = byFormat((format: NumberFormat) => numberStyle(format, this.locales));
  /** Of a list's items. */
  protected readonly maxListed: number = 20;
  #separators?: { group: string; decimal: string };

  constructor(
    readonly language: string,
    readonly say: Say = sayIn(language),
    readonly fieldLabel: (field: string) => string = (field) => field,
  ) {
    this.locales = localesOf(language);
    this.dates = new DateText(this.locales, say);
    // The first format loads the locale's data, which is slow: better now than while drawing.
    this.#format('fraction', 0);
  }

  value(value: Value, measure: Written): string {
    const { type } = measure;
    if (value === null) return '';
    if (typeof value === 'object') {
      // Commas may be inside the numbers.
      const items = value
        .slice(0, this.maxListed)
        .map((item) => this.value(item, measure))
        .join('; ');
      return value.length > this.maxListed ? `${items}; … (${this.#format('whole', value.length)})` : items;
    }
    if (typeof value === 'string' && type === 'integer')
      return this.styleFor(1, measure).format(BigInt(value));
    if (typeof value !== 'number' || type === 'text') return this.#plain(value, type, measure.dateFormat);
    return type === 'empty' ? this.exact(value) : this.styleFor(value, measure).format(value);
  }

  /** What stands in a cell that has no value. */
  empty({ emptyText = '' }: Pick<MeasureInfo, 'emptyText'>): string {
    return this.text(emptyText);
  }

  /** How one of a value's numbers is written. */
  styleFor(value: number, { type, showAs = 'raw', format }: Written): NumberStyle {
    const [size, isShare] = [Math.abs(value), showAs.startsWith('pct')];
    const kind = format && kindOfFormat(format);
    // A format for amounts would make nonsense of a share or a rank.
    const suits = isShare
      ? kind === 'percent'
      : showAs === 'index'
        ? kind !== 'amount'
        : !showAs.startsWith('rank');
    if (format && suits) return this.styleOf(format);
    if (isShare) return this.styleOf(size > 0 && size < 0.0005 ? STYLES.smallPercent : STYLES.percent);
    if (size >= 1e21 || (size > 0 && size < 1e-6)) return this.styleOf(STYLES.extreme);
    // Two decimals would show a small value as 0.
    return this.styleOf(
      STYLES[type === 'integer' ? 'whole' : size > 0 && size < 0.01 ? 'small' : 'fraction'],
    );
  }

  key(key: Key, dimension: Omit<DimensionInfo, 'label'>): string {
    const { type, bin, edges, by, othersKey } = dimension;
    if (key === null) return this.say('key.blank');
    if (key === othersKey) return key.replace('Others', () => this.say('key.others'));
    if (by) return this.dates.period(key, dimension);
    if (edges) {
      const next = edges.find((edge) => edge > Number(key));
      if (next === undefined) return `≥ ${this.#range(dimension, Number(key))}`;
      return typeof key === 'number'
        ? this.#range(dimension, key, next)
        : `< ${this.#range(dimension, next)}`;
    }
    if (bin && typeof key === 'number') return this.#range(dimension, key, key + bin);
    if (typeof key === 'number' && dimension.format) return this.styleOf(dimension.format).format(key);
    return isTemporal(type) && dimension.dateFormat
      ? this.#plain(key, type, dimension.dateFormat)
      : this.name(key, type);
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

  #plain(value: Exclude<Key, null>, type: FieldType, format?: DateFormat): string {
    if (typeof value === 'boolean') return this.say(`key.${value}`);
    return isTemporal(type) ? this.dates.moment(String(value), format) : this.text(String(value));
  }

  /** A cell has one line. */
  protected text(text: string): string {
    return text.replace(/[\t\r\n]/g, ' ');
  }

  protected bound(value: number, style: 'key' | 'bound'): string {
    return this.#format(style, value);
  }

  /** Whole numbers end just below the next range. */
  #range({ type, format }: Written, start: number, next = start): string {
    const isWhole = Number.isInteger(start) && Number.isInteger(next);
    const end = type === 'integer' && isWhole && next > start ? next - 1 : next;
    const style = isWhole && Math.abs(next) < 10_000 ? 'key' : 'bound';
    const write = (bound: number) => (format ? this.styleOf(format).format(bound) : this.bound(bound, style));
    return (end === start ? [start] : [start, end]).map(write).join(' – ');
  }

  #format(style: keyof typeof STYLES, value: number | bigint): string {
    return this.styleOf(STYLES[style]).format(value);
  }
}
