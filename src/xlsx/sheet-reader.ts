import { checkLimit, type AllLimits } from '../model/limits.js';
import type { Bytes } from '../unpack/byte-stream.js';
import { valueOf, type Meaning } from './cell-formats.js';
import { cellText, parseXml, type Attributes, type XmlHandlers } from './xml.js';

/** What a workbook's sheets have in common. */
export interface Shared {
  readonly strings: readonly string[];
  /** By style. */
  readonly meanings: readonly Meaning[];
  readonly system: 1900 | 1904;
  readonly limits: AllLimits;
}

type Cell = string | number | boolean | undefined;

/** A row that has something in it. */
export interface SheetRow {
  /** From 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** Cells that are merged down a column, by row number. */
export interface Merged {
  readonly column: number;
  readonly top: number;
  readonly bottom: number;
}

const MOST_COLUMNS = 16_384;

/** The rows of one sheet. A formula gives the result that was saved with it. */
export class SheetReader implements XmlHandlers {
  /** These are complete when all rows have been read. */
  readonly merged: Merged[] = [];
  /** By column: the rows that have a formula with no result. */
  readonly unsaved = new Map<number, number[]>();
  #rows: SheetRow[] = [];
  #cells: Cell[] = [];
  #number = 0;
  #column = 0;
  #type?: string;
  #style = 0;
  #text = '';
  #hasFormula = false;
  #isInValue = false;
  #isInGuide = false;
  #isComplete = false;

  constructor(
    private readonly bytes: Bytes,
    private readonly shared: Shared,
  ) {}

  async *runs(): AsyncGenerator<SheetRow[]> {
    const parsing = parseXml(this.bytes, this);
    try {
      while (!(await parsing.next()).done) if (this.#rows.length > 0) yield this.#rows.splice(0);
    } finally {
      await parsing.return(undefined);
    }
    if (!this.#isComplete) throw new Error('a sheet stops in the middle');
  }

  open(name: string, attributes: Attributes): void {
    this.#isInValue = name === 'v' || name === 't';
    if (name === 'c') {
      const { r, t, s } = attributes();
      this.#column = r ? columnOf(r) : this.#column + 1;
      this.#type = t;
      this.#style = s ? Number(s) : 0;
      this.#text = '';
      this.#hasFormula = false;
    } else if (name === 'row') {
      this.#number = Number(attributes().r) || this.#number + 1;
      this.#column = -1;
      this.#cells = [];
    } else if (name === 'f') this.#hasFormula = true;
    else if (name === 'rPh') this.#isInGuide = true;
    else if (name === 'mergeCell') this.#noteMerged(attributes().ref ?? '');
  }

  text(text: string): void {
    if (this.#isInValue && !this.#isInGuide)
      checkLimit(this.shared.limits, 'cellLength', (this.#text += text).length);
  }

  close(name: string): void {
    this.#isInValue = false;
    if (name === 'c') this.#endCell();
    else if (name === 'row' && this.#cells.some((cell) => typeof cell !== 'string' || cell.trim() !== ''))
      this.#rows.push({ number: this.#number, cells: this.#cells });
    else if (name === 'rPh') this.#isInGuide = false;
    else if (name === 'worksheet') this.#isComplete = true;
  }

  #endCell(): void {
    const column = this.#column;
    if (!(column >= 0 && column < MOST_COLUMNS))
      throw new Error(`row ${this.#number} has a cell outside the sheet`);
    const value = this.#text === '' ? '' : this.#value(this.#text);
    if (value !== '') this.#cells[column] = value;
    else if (this.#hasFormula && this.#type !== 'str') {
      if (!this.unsaved.has(column)) this.unsaved.set(column, []);
      this.unsaved.get(column)?.push(this.#number);
    }
  }

  #value(text: string): Cell {
    const { strings, meanings, system } = this.shared;
    switch (this.#type) {
      case 's': {
        const shared = strings[Number(text)] as string | undefined;
        if (shared === undefined) throw new Error(`a text of row ${this.#number} is missing`);
        return shared;
      }
      case 'b':
        return /^\s*(1|true)/i.test(text);
      case 'd':
        return text.replace(/(T00:00:00(\.0+)?)?Z?$/, '');
      case 'n':
      case undefined: {
        const number = Number(text);
        if (text.trim() === '' || !Number.isFinite(number)) return text.trim();
        // Programs other than Excel may write an id with all its digits.
        return Math.abs(number) >= 2 ** 53 && /^-?\d+$/.test(text)
          ? text
          : valueOf(number, meanings[this.#style], system);
      }
      default:
        return cellText(text);
    }
  }

  #noteMerged(range: string): void {
    const [top, bottom] = Array.from(range.matchAll(/\d+/g), Number);
    if (bottom > top) this.merged.push({ column: columnOf(range), top, bottom });
  }
}

/** Of an address such as "AB12", from 0. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0, letter; (letter = address.charCodeAt(at) & ~32) >= 65; at++)
    column = column * 26 + letter - 64;
  return column - 1;
}
