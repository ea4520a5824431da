import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Formatter } from '../format/formatter.js';
import { AXES, groupingOf, type Axis, type CompleteConfig } from '../model/config.js';
import { nextTask } from '../model/pacer.js';
import type { Drawable } from '../sheet/drawable.js';
import type { Sheet } from '../sheet/sheet.js';
import { renderRow } from './cell-templates.js';
import { Cursor, type CursorGrid } from './cursor.js';
import { flashChanges } from './flash.js';
import { Frame, type Dress } from './frame.js';
import { Geometry } from './geometry.js';
import { GridInput, type InputOptions } from './grid-input.js';
import { columnContent, labelContent, shapeOf } from './grid-shape.js';
import { renderGrid } from './grid-template.js';
import type { GridState } from './grid-tool.js';
import type { Intent } from './intents.js';
import { RowVirtualizer } from './row-virtualizer.js';
import { readRuler, renderRuler } from './ruler.js';
import { ScrollerBinding } from './scroller-binding.js';
import type { Selection } from './selection.js';
import { SheetLoader } from './sheet-loader.js';

export interface GridListener {
  /** False if nothing came of it. */
  onIntent(intent: Intent): boolean;
  /** A window could not be fetched. */
  onFailure(error: unknown): void;
  /** A window has been fetched. */
  onLoad?(): void;
}

export interface GridOptions extends InputOptions, Dress {
  readonly label: string;
  readonly flashes: boolean;
}

/** The window to fetch first where there is no place to keep. */
const TOP_LEFT = { rows: [0, 30], columns: [0, 12] } as const;
const CELLS_PER_STEP = 120;
/** Sizes settle in two or three rounds. The cap is for a page whose layout feeds back into ours. */
const MAX_ROUNDS = 8;

/** Draws a pivot in its host's shadow root, a window at a time, and turns input into intents. */
export class GridController implements ReactiveController {
  /** Rises with each update of the data. */
  version = 0;
  readonly #geometry = new Geometry();
  readonly #rows = new RowVirtualizer();
  readonly #scroller: ScrollerBinding;
  readonly #cursor: Cursor;
  readonly #input: GridInput;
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
  #options?: GridOptions;
  /** The sheet that was drawn before the data changed, until its changes have been flashed. */
  #outdated?: Sheet;

  constructor(
    private readonly host: LitElement,
    private readonly listener: GridListener,
    /** Tells this grid from another in the same root. */
    private readonly name = 'cell',
  ) {
    host.addController(this);
    this.#scroller = new ScrollerBinding(this.#geometry, (resized) => {
      if (resized) this.#measured = undefined;
      host.requestUpdate();
    });
    const grid: CursorGrid = {
      host,
      geometry: this.#geometry,
      scroller: this.#scroller,
      sheet: () => this.#loader?.sheet,
      caughtUp: () => this.#caughtUp(),
      onIntent: (intent) => listener.onIntent(intent),
    };
    this.#cursor = new Cursor(grid);
    this.#input = new GridInput(grid, this.#cursor, () => this.#options);
  }

  /** What must happen before the view is whole, and as new as a version, if anything. */
  pending(version?: number): Promise<void> | undefined {
    return this.#nextStep ?? this.#loader?.pending(version);
  }

  get state(): GridState | undefined {
    const element = this.#find('grid');
    if (!this.#loader || !element) return undefined;
    const { sheet, pivot, formatter } = this.#loader;
    const wholeWidthOf = (column: number) => this.#wholeWidthOf(column);
    return { sheet, pivot, formatter, element, geometry: this.#geometry, cursor: this.#cursor, wholeWidthOf };
  }

  get sheet(): Sheet | undefined {
    return this.#loader?.sheet;
  }

  get pivot(): Drawable | undefined {
    return this.#loader?.pivot;
  }

  get selection(): Selection | undefined {
    return this.#cursor.selection;
  }

  /** Whether there is a view that is being measured, and not yet drawn. */
  get isWarming(): boolean {
    return this.#step === 0 && !this.isBlank;
  }

  /** Whether its first drawing is over, and it waits for no window. */
  get isAtRest(): boolean {
    return this.#step === Infinity && !this.pending();
  }

  get rowCount(): number {
    return this.#loader?.sheet.snapshot.rowCount ?? 0;
  }

  get isBlank(): boolean {
    const snapshot = this.#loader?.sheet.snapshot;
    return !snapshot?.rowCount || (snapshot.columnCount === 0 && snapshot.dimensions.rows.length === 0);
  }

  /** Fetches what it takes to draw a pivot. The grid changes only when the result is given to `show`. */
  prepare(pivot: Drawable, formatter: Formatter): Promise<SheetLoader> {
    const view = this.#geometry.window;
    const rangeOf = (axis: Axis) =>
      this.#keepsPlace(pivot.config, axis) && view[axis][1] > 0 ? view[axis] : TOP_LEFT[axis];
    return SheetLoader.open(
      pivot,
      { rows: rangeOf('rows'), columns: rangeOf('columns') },
      formatter,
      this.version,
    );
  }

  show(loader: SheetLoader, isNewData: boolean): void {
    const geometry = this.#geometry;
    const { config } = loader.pivot;
    let { row, column } = this.#cursor.place;
    this.#scroller.readPosition();
    const [keepsRows, keepsColumns] = AXES.map((axis) => this.#keepsPlace(config, axis));
    const isReworded = loader.formatter !== (this.#loader?.formatter ?? loader.formatter);
    if (!keepsRows) geometry.y.moveTo((row = 0));
    if (!keepsColumns) {
      geometry.x.moveTo(0);
      column = -Infinity;
    }
    if (isNewData || isReworded || !keepsRows || labelContent(config) !== labelContent(this.#config))
      geometry.labels.isStale = true;
    geometry.labels.fixed = [...(config.layout?.labelWidths ?? [])];
    geometry.reshape(
      shapeOf(loader.sheet),
      isNewData || isReworded || columnContent(config) !== columnContent(this.#config),
    );
    this.#cursor.place = loader.sheet.nearest({ row, column });
    [this.#loader, this.#config, this.#outdated] = [loader, config, undefined];
    this.#cursor.viewChanged();
    this.host.requestUpdate();
  }

  /** The data has changed. However often this is called, the grid is drawn once a frame at most. */
  refresh(): void {
    this.version++;
    this.#fetch();
  }

  clear(): void {
    this.#loader = this.#frame = this.#measured = this.#outdated = undefined;
    this.host.requestUpdate();
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#scroller.detach();
  }

  render(options: GridOptions): TemplateResult | typeof nothing {
    [this.#frame, this.#options] = [undefined, options];
    if (!this.#loader || this.isBlank) return nothing;
    const { sheet } = this.#loader;
    return html`${this.isWarming ? nothing : this.#renderGrid(sheet, options)}
      <div id="${this.name}-ruler" class="ruler ${options.menus ? 'with-menus' : ''}" aria-hidden="true">
        ${guard([sheet], () => renderRuler(sheet))}
      </div>`;
  }

  #renderGrid(sheet: Sheet, options: GridOptions): TemplateResult {
    this.#scroller.readPosition();
    const { place, selection } = this.#cursor;
    const marks = { ...options, name: this.name, cursor: place, selection };
    const frame = (this.#frame = new Frame(sheet, this.#geometry, marks, (this.#step - 1) * CELLS_PER_STEP));
    const rows = this.#rows.render((row) => renderRow(frame, row));
    return renderGrid(frame, options.label, rows, this.#input.handle);
  }

  hostUpdated(): void {
    const [frame, loader, geometry] = [this.#frame, this.#loader, this.#geometry];
    const [element, ruler] = [this.#find('grid'), this.#find('ruler')];
    if (ruler && loader && this.isWarming) {
      this.#fit(loader.sheet, ruler);
      return this.#drawMore();
    }
    if (!frame || !loader || !element || !ruler || !this.host.isConnected) {
      this.#scroller.detach();
      return this.#fetch();
    }
    const { x, y, rowHeight, rowHeaderWidth } = geometry;
    this.#rows.place({
      rows: frame.rows,
      rowHeight,
      shift: y.shift,
      size: { width: rowHeaderWidth + x.size, height: y.size },
    });
    this.#scroller.attach(element, ruler);
    // What the page draws in a cell can be measured only there.
    if ((frame.sheet !== this.#measured || frame.marks.hook) && this.#measure(frame.sheet, ruler)) {
      // Each round of measuring happens before the browser paints, so no guess is ever seen.
      if (this.#cursor.isFollowed) geometry.reveal(this.#cursor.place);
      return this.host.requestUpdate();
    }
    this.#scroller.writePosition();
    if (frame.isWhole) this.#step = Infinity;
    else this.#drawMore();
    if (this.#outdated && this.#options?.flashes) flashChanges(element, frame, this.#outdated);
    this.#outdated = undefined;
    this.#fetch();
    if (!loader.pending()) this.#cursor.drawn(element);
  }

  #fetch(): void {
    const loader = this.#loader;
    const earlier = loader?.sheet;
    loader?.follow(this.#geometry.window, this.version, (failure) => {
      if (loader !== this.#loader) return;
      if (failure) this.listener.onFailure(failure.error);
      else this.listener.onLoad?.();
      if (earlier && loader.sheet !== earlier) this.#take(loader.sheet, earlier);
      else this.#fetch();
    });
  }

  /** The scroll position stays, and the cursor keeps to its cell for as long as that is near. */
  #take(sheet: Sheet, earlier: Sheet): void {
    const shape = shapeOf(sheet);
    if (JSON.stringify(shape) !== JSON.stringify(this.#geometry.shape)) {
      this.#scroller.readPosition();
      this.#geometry.reshape(shape, false);
    }
    this.#cursor.carry(earlier, sheet);
    this.#outdated ??= earlier;
    this.host.requestUpdate();
  }

  #find(part: 'grid' | 'ruler'): HTMLElement | null {
    return this.host.renderRoot.querySelector<HTMLElement>(`#${this.name}-${part}`);
  }

  /** True if anything has changed size. It forces a layout, so it is done only until a sheet fits. */
  #measure(sheet: Sheet, ruler: HTMLElement): boolean {
    const wasInView = this.#geometry.boxOf(this.#cursor.place).isInView;
    const resized = this.#scroller.readSize();
    // A panel that opens must not cover the cell that it is for.
    if (resized && wasInView && this.#cursor.place.row >= 0) this.#geometry.revealRow(this.#cursor.place.row);
    const changed = this.#fit(sheet, ruler) || resized;
    if (changed && ++this.#rounds < MAX_ROUNDS) return true;
    this.#rounds = 0;
    this.#measured = sheet;
    return false;
  }

  #fit({ snapshot, positions }: Sheet, ruler: HTMLElement): boolean {
    const measures = readRuler(ruler, this.#options?.hook && this.#find('grid'));
    // An update must not take a width back from a drag.
    const columns = this.#input.resizer.isDragging ? [] : snapshot.columns;
    const fixed = new Map(columns.map(({ width }, at) => [positions.columns[at], width]));
    return !!measures && this.#geometry.fit(measures, fixed);
  }

  #wholeWidthOf(column: number): number | undefined {
    const ruler = this.#find('ruler');
    const own =
      (ruler && readRuler(ruler))?.spans.filter(({ start, end }) => start === column && end === column + 1) ??
      [];
    const [whole, measured] = (['whole', 'width'] as const).map((size) =>
      Math.max(0, ...own.map((span) => span[size])),
    );
    const isSqueezed =
      column < 0 && !this.#geometry.fixedWidthOf(column) && this.#geometry.widthOf(column) < whole;
    return whole > measured || isSqueezed ? whole : undefined;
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
    while (this.pending() ?? this.host.isUpdatePending)
      await Promise.all([this.pending(), this.host.updateComplete]);
  }
}
