import { Formatter } from '../format/formatter.js';
import type { Formats } from '../model/presentation.js';
import type { FieldType, Key, Value } from '../model/schema.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';

const MAX_REMEMBERED = 10_000;

/** Writes values as they are shown, but leaves text its tabs and line breaks, and lists all their items. */
export class FullFormatter extends Formatter {
  protected override readonly maxListed = Infinity;
  /** A member is named on each of its rows, and under each parent. */
  readonly #names = new WeakMap<object, Map<Key, string>>();

  constructor({ language, say, fieldLabel }: Pick<Formatter, 'language' | 'say' | 'fieldLabel'>) {
    super(language, say, fieldLabel);
  }

  override key(key: Key, dimension: Omit<DimensionInfo, 'label'>): string {
    let names = this.#names.get(dimension);
    if (!names || names.size > MAX_REMEMBERED) this.#names.set(dimension, (names = new Map<Key, string>()));
    let name = names.get(key);
    if (name === undefined) names.set(key, (name = super.key(key, this.written(dimension))));
    return name;
  }

  protected written<T extends Formats>(dimension: T): T {
    return dimension;
  }

  protected override text(text: string): string {
    return text;
  }
}

/** Writes values for another program to read: all their digits, no marks between thousands, and ISO dates. */
export class PlainFormatter extends FullFormatter {
  constructor(
    { say, fieldLabel }: Formatter,
    private readonly decimal = '.',
  ) {
    super({ language: '', say, fieldLabel });
  }

  override value(value: Value, measure: Pick<MeasureInfo, 'type'>): string {
    if (typeof value === 'object') return (value ?? []).map((item) => this.value(item, measure)).join('; ');
    if (typeof value === 'number') return String(value).replace('.', this.decimal);
    return measure.type === 'datetime' ? String(value).replace('T', ' ') : String(value);
  }

  protected override written<T extends Formats>(dimension: T): T {
    return { ...dimension, format: undefined, dateFormat: undefined };
  }

  override empty(): string {
    return '';
  }

  protected override bound(value: number): string {
    return this.value(Number(value.toPrecision(15)), { type: 'number' });
  }

  override name(key: Key, type: FieldType = 'text'): string {
    return key === null || String(key).trim() === '' ? super.name(key, type) : this.value(key, { type });
  }
}
