import { html, LitElement, nothing, type PropertyDeclarations, type TemplateResult } from 'lit';
import type { EditOptions } from '../edit/edit-options.js';
import { editStyles } from '../edit/edit-styles.js';
import { gridStyles } from '../grid/grid-styles.js';
import type { Config } from '../model/config.js';
import type { Value } from '../model/schema.js';
import type { DrillQuery, DrillResult, Source, Table } from '../model/table.js';
import { ConfigInputs } from './config-inputs.js';
import { DataController } from './data-controller.js';
import { EditController } from './edit-controller.js';
import { elementStyles } from './element-styles.js';
import type { PivotTableEventMap } from './events.js';
import { FocusKeeper } from './focus-keeper.js';
import { hasColorScheme } from './page-context.js';
import { parseNames, type Shorthand } from './shorthand.js';
import { renderError, renderPlaceholder, renderProgress, renderWarnings } from './status-templates.js';
import { ViewController } from './view-controller.js';

/**
 * A pivot table. The data lives in a worker; the page holds the config and the cells in view.
 *
 * @tagname pivot-table
 *
 * @fires {CellClickEvent} cell-click - A value cell was clicked, or activated by keyboard.
 * @fires {ConfigChangeEvent} config-change - The user changed the view. Never fired for what the page sets.
 * @fires {PivotErrorEvent} pivot-error - The data or the config failed. The element shows the message too.
 * @fires {CellEditEvent} cell-edit - The user has edited cells, and the table is about to change. Cancellable.
 * @fires {RowMoveEvent} row-move - The user has moved a row, and the order is about to change. Cancellable.
 *
 * @csspart frame - The border and background round everything.
 * @csspart grid - The scrolling grid.
 * @csspart column-header - A header cell above the grid.
 * @csspart row-header - A row's label.
 * @csspart cell - A value cell.
 * @csspart total - A value cell or row label of a subtotal or grand total.
 * @csspart toggle - The control that expands and contracts.
 * @csspart empty - What stands in for the grid when there is nothing to show.
 * @csspart progress - The progress bar.
 * @csspart error - An error message.
 * @csspart warning - The notes on how the data was read.
 * @csspart editor - The input over a cell that is being edited.
 * @csspart edit-message - Why an edit was refused.
 * @csspart edit-bar - The buttons under a grid that can be edited.
 * @csspart source-rows - The panel of a cell's source rows.
 *
 * @cssprop --pivot-table-max-height - The tallest that the grid grows by itself. Default: 36em.
 * @cssprop --pivot-table-row-height - The height of each row. Default: 30px.
 * @cssprop --pivot-table-font - A `font` shorthand. Default: 13.5px system-ui.
 * @cssprop --pivot-table-color - The colour of text; lines and fills are mixed from it.
 * @cssprop --pivot-table-background - The background colour.
 * @cssprop --pivot-table-accent - The colour of focus, sort marks, totals and progress.
 * @cssprop --pivot-table-flash-rise - The colour in which a value flashes when it rises.
 * @cssprop --pivot-table-flash-fall - The colour in which a value flashes when it falls.
 */
export class PivotTableElement extends LitElement {
  static override styles = [elementStyles, gridStyles, editStyles];

  static override properties: PropertyDeclarations = {
    src: { noAccessor: true },
    data: { noAccessor: true, attribute: false },
    table: { noAccessor: true, attribute: false },
    config: { noAccessor: true },
    rows: { noAccessor: true },
    columns: { noAccessor: true },
    values: { noAccessor: true },
    filter: { noAccessor: true },
    keyFields: { attribute: 'key-fields' },
    flash: { type: Boolean },
    editable: { type: Boolean },
    editing: {},
  };

  static {
    // The grid measures what it drew, and draws again on purpose.
    this.disableWarning?.('change-in-update');
  }

  /** The key of data that comes from `src` or `data`: a field, or several with commas between them. */
  declare keyFields?: string | readonly string[] | null;

  /** Tints each cell whose value changes, unless the user prefers reduced motion. */
  declare flash?: boolean;

  /** Lets the user edit source rows and sums, and move rows. */
  declare editable?: boolean;

  /** What can be edited, and by what rules; as an attribute, JSON. */
  declare editing?: EditOptions | string | null;

  readonly #inputs = new ConfigInputs();
  readonly #data = new DataController(
    this,
    (error) => this.#emit('pivot-error', { error }),
    () => {
      this.#view.grid.refresh();
      this.#edits.panel.grid.refresh();
    },
  );
  readonly #view: ViewController = new ViewController(this, this.#data, this.#inputs, {
    onError: (error) => this.#emit('pivot-error', { error }),
    onCellClick: (cell) => this.#emit('cell-click', cell),
    onConfigChange: (config) => this.#emit('config-change', { config }),
  });
  readonly #edits: EditController = new EditController(this, this.#data, this.#view, {
    onError: (error) => this.#emit('pivot-error', { error }),
    onEdit: (edit) => this.#emit('cell-edit', edit, true),
    onMove: (move) => this.#emit('row-move', move, true),
  });
  readonly #dismissed = new WeakSet<object>();
  #releaseTimer?: ReturnType<typeof setTimeout>;

  constructor() {
    super();
    this.addController(new FocusKeeper(this));
  }

  /** The address of a CSV, TSV, JSON, JSON Lines or Arrow file. Of `src`, `data` and `table`, the last set counts. */
  get src(): string {
    return this.#data.input('src') ?? '';
  }
  set src(address: string | null | undefined) {
    this.#data.set('src', address);
  }

  /** The data itself: records, an object of columns, text, bytes, a Blob, a URL, a Response or an Arrow Table. */
  get data(): Source | undefined {
    return this.#data.input('data');
  }
  set data(source: Source | null | undefined) {
    this.#data.set('data', source);
  }

  /** A table from `loadTable`, which several elements may share. Reading it gives the current table. */
  get table(): Table | undefined {
    return this.#data.currentTable;
  }
  set table(table: Table | null | undefined) {
    this.#data.set('table', table);
  }

  /** The whole view; as an attribute, JSON. Reading it gives the view in force, shorthands included. */
  get config(): Config {
    return this.#inputs.current;
  }
  set config(config: Config | string | null | undefined) {
    this.#inputs.setConfig(config);
    this.requestUpdate();
  }

  /** Shorthand for the row fields, as in `Region, year(Date)`. */
  get rows(): string {
    return this.#inputs.shorthand('rows');
  }
  set rows(list: string | null | undefined) {
    this.#setShorthand('rows', list);
  }

  /** Shorthand for the column fields. */
  get columns(): string {
    return this.#inputs.shorthand('columns');
  }
  set columns(list: string | null | undefined) {
    this.#setShorthand('columns', list);
  }

  /** Shorthand for the values, as in `sum(Revenue), avg(Price), count()`. */
  get values(): string {
    return this.#inputs.shorthand('values');
  }
  set values(list: string | null | undefined) {
    this.#setShorthand('values', list);
  }

  /** Shorthand for the filter: a formula such as `Units > 0`, or JSON. */
  get filter(): string {
    return this.#inputs.shorthand('filter');
  }
  set filter(filter: string | null | undefined) {
    this.#setShorthand('filter', filter);
  }

  /** Resolves when the current data and config are drawn, or have failed. It never rejects. */
  get settled(): Promise<void> {
    return this.#settle();
  }

  /** The source rows of a cell or total of the view that is drawn, by the keys that `cell-click` gives. */
  async drill(query?: DrillQuery): Promise<DrillResult> {
    if (!this.#view.pivot) await this.settled;
    return this.#view.pivot?.drill(query) ?? { total: 0, records: [] };
  }

  /** Takes back the user's last edit. It resolves to false if there was none, or it was refused. */
  undoEdit(): Promise<boolean> {
    return this.#edits.replay('undo');
  }

  /** Makes the last edit that was taken back again. */
  redoEdit(): Promise<boolean> {
    return this.#edits.replay('redo');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    clearTimeout(this.#releaseTimer);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is being moved is back before the timer fires.
    this.#releaseTimer = setTimeout(() => {
      this.#view.release();
      this.#data.release();
    });
  }

  protected override willUpdate(): void {
    if (!this.isConnected) return;
    this.#data.setKey(parseNames(this.keyFields));
    this.#view.sync();
    this.#edits.sync(!!this.editable, this.editing);
  }

  protected override render(): TemplateResult {
    const [data, view, edits, flashes] = [this.#data, this.#view, this.#edits, !!this.flash];
    const task = [data.task, view.task].find(({ running }) => running !== undefined);
    const { isBlank, isWarming } = view.grid;

    const dismiss = (notice: object) => () => {
      this.#dismissed.add(notice);
      this.requestUpdate();
    };
    const errors = [data.error, view.error, edits.error, edits.notice].flatMap((error) =>
      error && !this.#dismissed.has(error)
        ? [renderError(error, view.pivot ? dismiss(error) : undefined)]
        : [],
    );
    const warnings = [data.description?.warnings ?? [], view.warnings].flatMap((notes) =>
      notes.length > 0 && !this.#dismissed.has(notes) ? [renderWarnings(notes, dismiss(notes))] : [],
    );
    return html`<div
      class="frame ${hasColorScheme(this) ? '' : 'unthemed'}"
      part="frame"
      @keydown=${edits.onKeyDown}
    >
      ${task ? renderProgress(task.fraction) : nothing} ${errors} ${warnings}
      ${view.grid.render({ label: this.getAttribute('aria-label') ?? 'Pivot table', flashes, tool: edits.tool })}
      ${isBlank || isWarming ? renderPlaceholder(task || isWarming ? 'Loading…' : this.#reasonForBlank()) : nothing}
      ${edits.render(flashes)}
    </div>`;
  }

  #reasonForBlank(): string {
    if (!this.#view.pivot) return this.#data.error || this.#view.error ? 'Nothing to show' : 'No data';
    if (this.#data.description?.blink) return 'No data yet';
    if (this.#data.description?.rowCount === 0) return 'No data: the table has no rows';
    const { rows, columns, values, tree } = this.#inputs.current;
    return tree || rows?.length || columns?.length || values?.length
      ? 'No rows match the filter'
      : 'No fields are chosen';
  }

  #setShorthand(name: Shorthand, value: unknown): void {
    this.#inputs.setShorthand(name, value);
    this.requestUpdate();
  }

  async #settle(): Promise<void> {
    const grids = [this.#view.grid, this.#edits.panel.grid];
    // Later updates are not waited for: they may never end.
    let versions = grids.map(({ version }) => version);
    for (;;) {
      await this.updateComplete;
      const editing = this.#edits.pending;
      if (editing) {
        await editing;
        versions = grids.map(({ version }) => version);
        continue;
      }
      const work =
        this.#data.task.running ??
        this.#view.task.running ??
        grids.map((grid, at) => grid.pending(versions[at])).find(Boolean);
      if (!work && !this.isUpdatePending) return;
      await work;
    }
  }

  #emit<Name extends keyof PivotTableEventMap>(
    name: Name,
    detail: PivotTableEventMap<Value>[Name]['detail'],
    cancelable = false,
  ): boolean {
    return this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true, cancelable }));
  }
}
