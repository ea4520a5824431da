import { needsRowsError } from '../model/errors.js';
import { isNumeric, TYPE_NOUNS, type Key } from '../model/schema.js';
import { emptyColumn, type Column } from '../store/column.js';
import { findCode, intern, keepMarkedKeys } from '../store/dictionary.js';

/** A column whose rows are those of one batch after another, while each key keeps its code. */
export class LastingColumn {
  /** It stays one object, from the first batch that has a type. */
  column: Column = emptyColumn(0);

  get keyCount(): number {
    return this.column.kind === 'codes' ? this.column.dictionary.length : 0;
  }

  has(key: Key): boolean {
    return this.column.kind === 'codes' && findCode(this.column, key) !== undefined;
  }

  copy(): LastingColumn {
    const [copy, { column }] = [new LastingColumn(), this];
    copy.column = column.kind === 'codes' ? { ...column, dictionary: [...column.dictionary] } : { ...column };
    return copy;
  }

  take(batch: Column): Column {
    if (this.column.type === 'empty' && batch.type !== 'empty')
      this.column = batch.kind === 'codes' ? { ...emptyColumn(0), type: batch.type } : { ...batch };
    const { column } = this;
    const isAlike = column.type === batch.type || (isNumeric(column.type) && isNumeric(batch.type));
    if (isAlike && column.kind === 'numbers' && batch.kind === 'numbers') return Object.assign(column, batch);
    if (isAlike && column.kind === 'codes' && batch.kind === 'codes') {
      const codes = batch.dictionary.map((key) => intern(column, key));
      column.codes = new Int32Array(batch.codes).map((code) => codes[code]);
      return column;
    }
    const action = `turn past ${TYPE_NOUNS[column.type]} into ${TYPE_NOUNS[batch.type]}`;
    throw needsRowsError(action, 'Name the types of its fields in the "types" option.');
  }

  /** Drops all other keys than those held. `recode` must replace each code that is held. Codes keep their order. */
  keepOnly(recode: (replace: (code: number) => number) => void): void {
    const { column } = this;
    if (column.kind !== 'codes') return;
    const codes = new Int32Array(column.dictionary.length);
    recode((code) => ((codes[code] = 1), code));
    const dictionary = keepMarkedKeys(column, codes);
    recode((code) => codes[code]);
    this.column = { ...column, dictionary };
  }
}
