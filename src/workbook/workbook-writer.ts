import { PAPER } from '../format/colors.js';
import type { Paint } from '../format/paint.js';
import { PivotError } from '../model/errors.js';
import { usualSubtotals } from '../model/layout.js';
import type { Pacer } from '../model/pacer.js';
import type { Alignment } from '../model/presentation.js';
import type { Header, Snapshot } from '../model/snapshot.js';
import { count } from '../model/wording.js';
import { valueIndexOf } from '../sheet/block.js';
import { isTotalColumn, type HeaderCell } from '../sheet/header-cells.js';
import type { SheetWriter } from '../sheet/sheet-writer.js';
import type { Sheet } from '../sheet/sheet.js';
import { memberContent, valueContent } from './cell-content.js';
import { pack } from './pack.js';
import type { Look } from './styles.js';
import { Worksheet, type Frame } from './worksheet.js';

const LIMITS = { row: 1_048_576, column: 16_384 };
/** More frozen columns would leave a window no room for the values. */
const MAX_FROZEN = 4;
const MAX_INDENT = 15;
const HEADER: Look = { isBold: true, fill: [233, 237, 244], border: 'box' };
const LINES = {
  header: HEADER,
  member: {},
  sub: { isBold: true, fill: [244, 246, 249] },
  grand: { isBold: true, fill: [226, 234, 250], border: 'top' },
} as const satisfies Record<string, Look>;

export interface WorkbookOptions {
  /** False leaves out number formats and conditional colours. */
  readonly formatted: boolean;
  readonly withLabels: boolean;
}

export class WorkbookWriter implements SheetWriter {
  readonly share = 0.55;
  readonly #out = new Worksheet();
  /** One object for each look, by which the styles know it. */
  readonly #looks = new Map<string, Look>();
  #frame?: Frame;

  /** `size` lets it refuse a grid before any of that is read. */
  constructor(
    size: Snapshot,
    private readonly options: WorkbookOptions,
  ) {
    requireRoom(size.rowCount, size.columnCount);
  }

  add(sheet: Sheet): void {
    const first = this.options.withLabels ? sheet.labels.count : 0;
    this.#frame ??= this.#addHeaders(sheet, first);
    for (const at of sheet.rows.keys()) this.#addRow(sheet, at, first);
    this.#out.flush();
  }

  finish(pacer: Pacer): Promise<Blob> {
    return pack(this.#out, this.#frame ?? { headerRows: 1, labelColumns: 0, totalsBelow: true }, pacer);
  }

  /** `first` is the sheet's column for the grid's first. */
  #addHeaders(sheet: Sheet, first: number): Frame {
    const { headers, headerRows, snapshot, formatter } = sheet;
    const width = first + snapshot.columnCount;
    requireRoom(headerRows + snapshot.rowCount, width);
    for (let row = 0; row < headerRows; row++) {
      const starting = new Map<number, HeaderCell>(
        headers.filter((cell) => cell.row === row).map((cell) => [first + cell.start, cell]),
      );
      this.#out.startRow();
      for (let at = 0; at < width; at++) {
        const cell = starting.get(at);
        if (!cell) {
          this.#out.put(at, null, HEADER);
          continue;
        }
        const { kind, text, key, start, end, rowSpan, isTotal, isText } = cell;
        const isName = start < 0 || kind === 'fields' || isText;
        const { align = isName ? 'left' : end - start > 1 ? 'center' : 'right' } = cell;
        const member = kind === 'member' && !isTotal ? key : undefined;
        const content = memberContent(
          text,
          member,
          snapshot.dimensions.columns,
          formatter,
          this.options.formatted,
        );
        this.#out.put(at, content, this.#look('header', align), end - start);
        this.#out.merge(at, end - start, rowSpan);
      }
    }
    const totalsBelow = subtotalPlaces(sheet).find((place) => place !== 'none') !== 'before';
    return { headerRows, labelColumns: Math.min(first, MAX_FROZEN), totalsBelow };
  }

  #addRow(sheet: Sheet, index: number, first: number): void {
    const [out, { formatted }] = [this.#out, this.options];
    const { snapshot, formatter, config, labels: all } = sheet;
    const { header, labels } = sheet.rows[index];
    const isTotal = sheet.isTotalRow(header);
    const line = !isTotal ? 'member' : header.depth === 0 ? 'grand' : 'sub';
    out.startRow(outlineLevel(sheet, header));
    for (const label of first > 0 ? labels : []) {
      const { text, key, start, end } = label;
      const indent = all.isTabular || !key ? 0 : Math.min(MAX_INDENT, Math.max(0, header.depth - 1));
      const content = config.tree
        ? text
        : memberContent(text, key, snapshot.dimensions.rows, formatter, formatted);
      const look = this.#look(line, all.alignOf(label) ?? 'left', indent);
      for (let at = start; at < end; at++)
        out.put(first + at, at === start ? content : null, look, end - start);
    }
    for (const [column, value] of snapshot.cells[index].entries()) {
      const valueIndex = valueIndexOf(header, snapshot.columns[column]);
      const measure = snapshot.values.at(valueIndex);
      if (!measure) continue;
      const isBold = isTotal || isTotalColumn(snapshot, snapshot.columns[column]);
      const paint =
        formatted && measure.conditional && sheet.paintAt({ row: snapshot.rowStart + index, column }, PAPER);
      const look = this.#look(line, measure.align, 0, isBold, paint || undefined);
      out.put(first + column, valueContent(value, measure, formatter, formatted), look);
    }
  }

  #look(line: keyof typeof LINES, align?: Alignment, indent = 0, isTotal = false, paint?: Paint): Look {
    const name = `${line} ${align} ${indent} ${isTotal} ${paint ? [paint.ink, paint.fill, paint.isBold].join(' ') : ''}`;
    let look = this.#looks.get(name);
    if (!look) {
      const base: Look = LINES[line];
      const isBold = isTotal || !!base.isBold || paint?.isBold;
      this.#looks.set(
        name,
        (look = { ...base, align, indent, isBold, ink: paint?.ink, fill: paint?.fill ?? base.fill }),
      );
    }
    return look;
  }
}

function subtotalPlaces({ snapshot, config }: Sheet): string[] {
  const usual = config.totals?.rows?.subtotals ?? usualSubtotals(config, 'rows');
  return snapshot.dimensions.rows.map(({ subtotals = usual }) => subtotals);
}

/** A row folds into each member above it that has a row of its own to fold into. */
function outlineLevel(sheet: Sheet, { depth }: Header): number {
  const above = Math.max(0, depth - 1);
  return above === 0 || sheet.config.tree
    ? above
    : subtotalPlaces(sheet).filter((place, level) => level < above && place !== 'none').length;
}

function requireRoom(rows: number, columns: number): void {
  const [line, needed] = rows > LIMITS.row ? (['row', rows] as const) : (['column', columns] as const);
  if (needed <= LIMITS[line]) return;
  const problem = `The table has ${count(needed, line)}, and a sheet in Excel holds ${count(LIMITS[line], line)}.`;
  throw new PivotError('too-large', `${problem} Filter it, use fewer fields, or export CSV.`);
}
