import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Formatter } from '../format/formatter.js';
import { groupingOf, type Axis, type CompleteConfig } from '../model/config.js';
import { nextTask } from '../model/pacer.js';
import type { Pivot } from '../model/table.js';
import { Frame, renderHeaderRows, renderRow } from './cell-templates.js';
import { Cursor } from './cursor.js';
import { Geometry } from './geometry.js';
import { ROW_HEADERS } from './header-cells.js';
import type { Intent } from './intents.js';
import { RowVirtualizer } from './row-virtualizer.js';
import { readRuler, renderRuler } from './ruler.js';
import { ScrollerBinding } from './scroller-binding.js';
import { SheetLoader } from './sheet-loader.js';
import type { Sheet } from './sheet.js';

export interface GridListener {
  onIntent(intent: Intent): void;
  /** A window could not be fetched. */
  onFailure(error: unknown): void;
}

/** The window to fetch first where there is no place to keep. */
const TOP_LEFT = { rows: [0, 30], columns: [0, 12] } as const;
/** The widest that the grid asks to be, where its width is left to its content. */
const PREFERRED_WIDTH = 1200;
const CELLS_PER_STEP = 120;
/** Sizes settle in two or three rounds. The cap is for a page whose layout feeds back into ours. */
const MAX_ROUNDS = 8;

/** Draws a pivot in its host's shadow root, a window at a time, and turns input into intents. */
export class GridController implements ReactiveController {
  readonly #geometry = new Geometry();
  readonly #rows = new RowVirtualizer();
  readonly #scroller: ScrollerBinding;
  readonly #cursor: Cursor;
  #loader?: SheetLoader;
  /** What the place and the widths belong to. It outlives the pivot, so a reloaded one opens where it was. */
  #config?: CompleteConfig;
  #frame?: Frame;
  #measured?: Sheet;
  #rounds = 0;
  /**
   * A first drawing runs cold code and loads fonts, so it is spread over tasks: step 0 measures, step 1
   * draws the headers, and each later one adds some rows. After that it is Infinity.
   */
  #step = 0;
  #nextStep?: Promise<void>;

  constructor(
    private readonly host: LitElement,
    private readonly listener: GridListener,
  ) {
    host.addController(this);
    this.#scroller = new ScrollerBinding(this.#geometry, (resized) => {
      if (resized) this.#measured = undefined;
      host.requestUpdate();
    });
    this.#cursor = new Cursor({
      host,
      geometry: this.#geometry,
      scroller: this.#scroller,
      shown: () => this.#loader && { sheet: this.#loader.sheet, config: this.#loader.pivot.config },
      caughtUp: () => this.#caughtUp(),
      onIntent: (intent) => listener.onIntent(intent),
    });
  }

  /** What must happen before the view is whole, if anything. */
  get pending(): Promise<void> | undefined {
    return this.#nextStep ?? this.#loader?.pending;
  }

  /** Whether there is a view that is being measured, and not yet drawn. */
  get isWarming(): boolean {
    return this.#step === 0 && !this.isBlank;
  }

  get isBlank(): boolean {
    const snapshot = this.#loader?.sheet.snapshot;
    return !snapshot?.rowCount || (snapshot.columnCount === 0 && snapshot.dimensions.rows.length === 0);
  }

  /** Fetches what it takes to draw a pivot. The grid changes only when the result is given to `show`. */
  prepare(pivot: Pivot, formatter: Formatter): Promise<SheetLoader> {
    const view = this.#geometry.window;
    const rangeOf = (axis: Axis) =>
      this.#keepsPlace(pivot.config, axis) && view[axis][1] > 0 ? view[axis] : TOP_LEFT[axis];
    return SheetLoader.open(pivot, { rows: rangeOf('rows'), columns: rangeOf('columns') }, formatter);
  }

  show(loader: SheetLoader, isNewData: boolean): void {
    const geometry = this.#geometry;
    const { config } = loader.pivot;
    const { snapshot, headerRows } = loader.sheet;
    const { rowCount, columnCount } = snapshot;
    let { row, column } = this.#cursor.place;
    this.#scroller.readPosition();
    if (!this.#keepsPlace(config, 'rows')) {
      geometry.y.moveTo((row = 0));
      geometry.labelWidth = 0;
    }
    if (!this.#keepsPlace(config, 'columns')) {
      geometry.x.moveTo(0);
      column = ROW_HEADERS;
    }
    if (isNewData) geometry.labelWidth = 0;
    geometry.reshape(
      { rowCount, columnCount, headerRows },
      isNewData || columnContent(config) !== columnContent(this.#config),
    );
    this.#cursor.place = {
      row: Math.max(-headerRows, Math.min(row, Math.max(0, rowCount - 1))),
      column: Math.min(column, columnCount - 1),
    };
    [this.#loader, this.#config] = [loader, config];
    this.#cursor.viewChanged();
    this.host.requestUpdate();
  }

  clear(): void {
    this.#loader = this.#frame = this.#measured = undefined;
    this.host.requestUpdate();
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#scroller.detach();
  }

  render(label: string): TemplateResult | typeof nothing {
    this.#frame = undefined;
    if (!this.#loader || this.isBlank) return nothing;
    const { sheet } = this.#loader;
    return html`${this.isWarming ? nothing : this.#renderGrid(sheet, label)}
      <div class="ruler" aria-hidden="true">${guard([sheet], () => renderRuler(sheet))}</div>`;
  }

  #renderGrid(sheet: Sheet, label: string): TemplateResult {
    this.#scroller.readPosition();
    const geometry = this.#geometry;
    const { box, rowHeaderWidth, contentHeight, labelWidth, columnsWidth, x } = geometry;
    const frame = (this.#frame = new Frame(
      sheet,
      geometry,
      this.#cursor.place,
      (this.#step - 1) * CELLS_PER_STEP,
    ));
    const sizes = [
      `--row-header-width:${rowHeaderWidth}px`,
      `--content-width:${rowHeaderWidth + x.size}px`,
      `--content-height:${contentHeight + box.barHeight}px`,
      `--preferred-width:${Math.min(PREFERRED_WIDTH, labelWidth + columnsWidth + box.barWidth)}px`,
    ];
    // Where labels lack room, a deep hierarchy gives up its indents first.
    const steps = Math.max(0, ...sheet.rows.map(({ indent }) => indent - 1));
    if (steps > 2 && rowHeaderWidth < labelWidth)
      sizes.push(`--indent-step:clamp(2px, (${rowHeaderWidth}px - 9em) / ${steps}, var(--step))`);
    return html`<div
      class="grid"
      part="grid"
      role="treegrid"
      tabindex="0"
      aria-label=${label}
      aria-readonly="true"
      aria-rowcount=${sheet.headerRows + sheet.snapshot.rowCount}
      aria-colcount=${sheet.snapshot.columnCount + 1}
      aria-activedescendant=${frame.activeId ?? nothing}
      .style=${sizes.join(';')}
      @click=${this.#cursor.onClick}
      @keydown=${this.#cursor.onKeyDown}
      @pointerover=${offerTooltip}
    >
      <div class="head" role="rowgroup">${renderHeaderRows(frame)}</div>
      <div class="body" role="rowgroup">${this.#rows.render((row) => renderRow(frame, row))}</div>
    </div>`;
  }

  hostUpdated(): void {
    const [frame, loader, geometry] = [this.#frame, this.#loader, this.#geometry];
    const element = this.host.renderRoot.querySelector<HTMLElement>('.grid');
    const ruler = this.host.renderRoot.querySelector<HTMLElement>('.ruler');
    if (ruler && this.isWarming) {
      const measures = readRuler(ruler);
      if (measures) geometry.fit(measures);
      return this.#drawMore();
    }
    if (!frame || !loader || !element || !ruler || !this.host.isConnected) return this.#scroller.detach();
    const { x, y, rowHeight, rowHeaderWidth } = geometry;
    this.#rows.place({
      rows: frame.rows,
      rowHeight,
      shift: y.shift,
      size: { width: rowHeaderWidth + x.size, height: y.size },
    });
    this.#scroller.attach(element, ruler);
    if (frame.sheet !== this.#measured && this.#measure(frame.sheet, ruler)) {
      // Each round of measuring happens before the browser paints, so no guess is ever seen.
      if (this.#cursor.isFollowed) geometry.reveal(this.#cursor.place);
      return this.host.requestUpdate();
    }
    this.#scroller.writePosition();
    if (frame.isWhole) this.#step = Infinity;
    else this.#drawMore();
    loader.follow(geometry.window)?.then(
      () => this.host.requestUpdate(),
      (error: unknown) => loader === this.#loader && this.listener.onFailure(error),
    );
    if (!loader.pending) this.#cursor.drawn(element);
  }

  /** True if anything has changed size. It forces a layout, so it is done only until a sheet fits. */
  #measure(sheet: Sheet, ruler: HTMLElement): boolean {
    const resized = this.#scroller.readSize();
    const measures = readRuler(ruler);
    const changed = (measures && this.#geometry.fit(measures)) || resized;
    if (changed && ++this.#rounds < MAX_ROUNDS) return true;
    this.#rounds = 0;
    this.#measured = sheet;
    return false;
  }

  #drawMore(): void {
    this.#nextStep ??= nextTask().then(() => {
      this.#nextStep = undefined;
      this.#step++;
      this.host.requestUpdate();
    });
  }

  /** A place on an axis means something for as long as the axis has the same fields. */
  #keepsPlace(config: CompleteConfig, axis: Axis): boolean {
    return this.#config !== undefined && groupingOf(config, axis) === groupingOf(this.#config, axis);
  }

  async #caughtUp(): Promise<void> {
    while (this.pending ?? this.host.isUpdatePending)
      await Promise.all([this.pending, this.host.updateComplete]);
  }
}

/** All that decides what stands in which column. */
function columnContent(config?: CompleteConfig): string {
  const { columns, values, filter, computed, nulls, expansion, totals } = config ?? {};
  return JSON.stringify([columns, values, filter, computed, nulls, expansion?.columns, totals?.columns]);
}

/** Gives text that is cut short a tooltip, at the moment that one could be wanted. */
function offerTooltip({ target }: PointerEvent): void {
  if (!(target instanceof HTMLElement) || !target.matches('.label, .cell')) return;
  if (target.scrollWidth > target.clientWidth) target.title = target.textContent.trim();
  else target.removeAttribute('title');
}
