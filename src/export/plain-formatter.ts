import { Formatter } from '../format/formatter.js';
import type { FieldType, Key, Value } from '../model/schema.js';
import type { MeasureInfo } from '../model/snapshot.js';

/** Writes values for another program to read: all their digits, no marks between thousands, and ISO dates. */
export class PlainFormatter extends Formatter {
  constructor(
    { say, fieldLabel }: Formatter,
    private readonly decimal = '.',
  ) {
    super('', say, fieldLabel);
  }

  override value(value: Value, measure: Pick<MeasureInfo, 'type'>): string {
    if (typeof value === 'object') return (value ?? []).map((item) => this.value(item, measure)).join('; ');
    if (typeof value === 'number') return String(value).replace('.', this.decimal);
    return measure.type === 'datetime' ? String(value).replace('T', ' ') : String(value);
  }

  protected override bound(value: number): string {
    return this.value(Number(value.toPrecision(15)), { type: 'number' });
  }

  override name(key: Key, type: FieldType = 'text'): string {
    return key === null || String(key).trim() === '' ? super.name(key, type) : this.value(key, { type });
  }
}
