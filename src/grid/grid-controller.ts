import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Formatter } from '../format/formatter.js';
import { toDimension, type Axis, type CompleteConfig } from '../model/config.js';
import { nextTask } from '../model/pacer.js';
import type { Pivot } from '../model/table.js';
import { intentAt, type Gesture } from './activation.js';
import { Frame, placeOf, renderHeaderRows, renderRow } from './cell-templates.js';
import { ColumnWidths } from './column-widths.js';
import { Geometry } from './geometry.js';
import { ROW_HEADERS } from './header-cells.js';
import type { Intent } from './intents.js';
import { navigate } from './navigation.js';
import { RowVirtualizer } from './row-virtualizer.js';
import { readRuler, renderRuler } from './ruler.js';
import { ScrollerBinding } from './scroller-binding.js';
import { SheetLoader } from './sheet-loader.js';
import type { Place, Sheet } from './sheet.js';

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
const MIRRORED: Partial<Record<string, string>> = { ArrowLeft: 'ArrowRight', ArrowRight: 'ArrowLeft' };

/** Draws a pivot in its host's shadow root, a window at a time, and turns input into intents. */
export class GridController implements ReactiveController {
  readonly #geometry = new Geometry();
  readonly #rows = new RowVirtualizer();
  readonly #scroller: ScrollerBinding;
  #loader?: SheetLoader;
  /** What the place and the widths belong to. It outlives the pivot, so a reloaded one opens where it was. */
  #config?: CompleteConfig;
  #frame?: Frame;
  #measured?: Sheet;
  #cursor: Place = { row: 0, column: ROW_HEADERS };
  /** Set from a key press until the cursor's column has its true width. */
  #followsCursor = false;
  /** A first drawing runs cold code and loads fonts, so it is spread over tasks: headers, then a few rows at a time. */
  #maxCells = 0;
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
  }

  /** What must happen before the view is whole, if anything. */
  get pending(): Promise<void> | undefined {
    return this.#nextStep ?? this.#loader?.pending;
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
    let { row, column } = this.#cursor;
    this.#scroller.readPosition();
    if (!this.#keepsPlace(config, 'rows')) {
      geometry.y.moveTo((row = 0));
      geometry.labelWidth = 0;
    }
    if (!this.#keepsPlace(config, 'columns')) {
      geometry.x.moveTo(0);
      column = ROW_HEADERS;
    }
    const anchor = geometry.widths.columnAt(geometry.x.offset, geometry.shape.columnCount);
    geometry.shape = { rowCount, columnCount, headerRows };
    if (isNewData) geometry.labelWidth = 0;
    if (isNewData || columnContent(config) !== columnContent(this.#config)) {
      geometry.widths = new ColumnWidths();
      geometry.layOut();
      geometry.x.moveTo(geometry.widths.startOf(anchor));
    }
    geometry.layOut();
    this.#cursor = {
      row: Math.max(-headerRows, Math.min(row, Math.max(0, rowCount - 1))),
      column: Math.min(column, columnCount - 1),
    };
    [this.#loader, this.#config] = [loader, config];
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
    this.#scroller.readPosition();
    const { sheet } = this.#loader;
    const geometry = this.#geometry;
    const { box, rowHeaderWidth, contentHeight, labelWidth, columnsWidth, x } = geometry;
    const frame = (this.#frame = new Frame(sheet, geometry, this.#cursor, this.#maxCells));
    const sizes = [
      `--row-header-width:${rowHeaderWidth}px`,
      `--content-width:${rowHeaderWidth + x.size}px`,
      `--content-height:${contentHeight + box.barHeight}px`,
      `--preferred-width:${Math.min(PREFERRED_WIDTH, labelWidth + columnsWidth + box.barWidth)}px`,
    ];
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
        @click=${this.#onClick}
        @keydown=${this.#onKeyDown}
        @pointerover=${offerTooltip}
      >
        <div class="head" role="rowgroup">${renderHeaderRows(frame)}</div>
        <div class="body" role="rowgroup">${this.#rows.render((row) => renderRow(frame, row))}</div>
      </div>
      <div class="ruler" aria-hidden="true">${guard([sheet], () => renderRuler(sheet))}</div>`;
  }

  hostUpdated(): void {
    const [frame, loader, geometry] = [this.#frame, this.#loader, this.#geometry];
    const element = this.host.renderRoot.querySelector<HTMLElement>('.grid');
    const ruler = this.host.renderRoot.querySelector<HTMLElement>('.ruler');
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
      if (this.#followsCursor) geometry.reveal(this.#cursor);
      return this.host.requestUpdate();
    }
    this.#scroller.writePosition();
    if (frame.isWhole) this.#maxCells = Infinity;
    else this.#nextStep ??= nextTask().then(() => this.#drawMore());
    loader.follow(geometry.window)?.then(
      () => this.host.requestUpdate(),
      (error: unknown) => loader === this.#loader && this.listener.onFailure(error),
    );
    if (!loader.pending) this.#followsCursor = false;
  }

  /** True if anything has changed size. It forces a layout, so it is done only until a sheet fits. */
  #measure(sheet: Sheet, ruler: HTMLElement): boolean {
    const resized = this.#scroller.readSize();
    const measures = readRuler(ruler);
    if ((measures && this.#geometry.fit(measures)) || resized) return true;
    this.#measured = sheet;
    return false;
  }

  #drawMore(): void {
    this.#nextStep = undefined;
    this.#maxCells += CELLS_PER_STEP;
    this.host.requestUpdate();
  }

  /** A place on an axis means something for as long as the axis has the same fields. */
  #keepsPlace(config: CompleteConfig, axis: Axis): boolean {
    const fieldsOf = (of?: CompleteConfig) =>
      JSON.stringify(of?.[axis].map(toDimension).map(({ field, by, bin }) => [field, by, bin]));
    return fieldsOf(config) === fieldsOf(this.#config);
  }

  readonly #onClick = (event: MouseEvent): void => {
    const target = event.target as Element;
    const place = this.#frame && placeOf(target, this.#frame.sheet);
    if (!place) return;
    this.#cursor = place;
    this.host.requestUpdate();
    this.#activate({ prefers: target.closest('.toggle') ? 'toggle' : 'sort', deep: event.shiftKey });
  };

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (!this.#loader) return;
    const { ctrlKey, metaKey, altKey } = event;
    const key = (this.#scroller.isRtl && MIRRORED[event.key]) || event.key;
    const isActivation = (key === 'Enter' || key === ' ') && !ctrlKey && !metaKey && !altKey;
    const geometry = this.#geometry;
    const to = isActivation
      ? this.#cursor
      : navigate({ key, ctrlKey, metaKey, altKey }, this.#cursor, this.#loader.sheet, geometry.pageRows);
    if (!to) return;
    event.preventDefault();
    this.#scroller.readPosition();
    if (key.startsWith('Page'))
      geometry.y.moveTo(geometry.y.offset + (to.row - this.#cursor.row) * geometry.rowHeight);
    if (key === 'Home') geometry.x.moveTo(0);
    if (key === 'Home' && (ctrlKey || metaKey)) geometry.y.moveTo(0);
    geometry.reveal((this.#cursor = to));
    this.#followsCursor = true;
    this.host.requestUpdate();
    if (isActivation)
      void this.#activateWhenLoaded({ prefers: key === 'Enter' ? 'toggle' : 'sort', deep: event.shiftKey });
  };

  /** Keys can outrun the worker. */
  async #activateWhenLoaded(gesture: Gesture): Promise<void> {
    const place = this.#cursor;
    while (!this.#loader?.sheet.has(place) && (this.pending ?? this.host.isUpdatePending)) {
      await Promise.all([this.pending, this.host.updateComplete]);
    }
    this.#activate(gesture, place);
  }

  #activate(gesture: Gesture, place = this.#cursor): void {
    if (!this.#loader) return;
    const { sheet, pivot } = this.#loader;
    const intent = intentAt(place, gesture, sheet, pivot.config);
    const group = intent && 'key' in intent && sheet.headerAt(place);
    if (group) {
      // Only the header's first row and column are sure to be part of it afterwards, and may be out of view.
      this.#cursor = { row: group.row - sheet.headerRows, column: group.start };
      this.#geometry.reveal(this.#cursor);
    }
    if (intent) this.listener.onIntent(intent);
  }
}

/** All that decides what stands in which column. */
function columnContent(config?: CompleteConfig): string {
  return JSON.stringify([config?.columns, config?.values, config?.filter, config?.expansion?.columns]);
}

/** Gives text that is cut short a tooltip, at the moment that one could be wanted. */
function offerTooltip({ target }: PointerEvent): void {
  if (!(target instanceof HTMLElement) || !target.matches('.label, .cell')) return;
  if (target.scrollWidth > target.clientWidth) target.title = target.textContent.trim();
  else target.removeAttribute('title');
}
