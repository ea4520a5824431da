import { LitElement, type PropertyDeclarations, type TemplateResult } from 'lit';
import type { ColumnOptions, FieldSettings } from '../actions/rights.js';
import type { EditOptions } from '../edit/edit-options.js';
import { checkExportOptions, type ExportOptions } from '../export/export-options.js';
import type { CellRenderer } from '../grid/cell-hook.js';
import { gridStyles } from '../grid/grid-styles.js';
import { headerStyles } from '../grid/header-styles.js';
import { lookStyles } from '../grid/look-styles.js';
import type { Messages } from '../messages/messages.js';
import type { Config } from '../model/config.js';
import { nextTask } from '../model/pacer.js';
import type { ReadOptions } from '../model/read-options.js';
import type { DrillQuery, DrillResult, Source, Table } from '../model/table.js';
import { paperStyles } from '../print/paper-styles.js';
import { toolbarStyles } from '../toolbar/toolbar-styles.js';
import { elementStyles } from './element-styles.js';
import type { NamedView } from './page-options.js';
import { paneStyles } from './pane-styles.js';
import { panelStyles } from './panel-styles.js';
import { SHORTHANDS, type Shorthand } from './shorthand.js';
import { Workbench } from './workbench.js';

/** A template that binds an attribute to `false` writes that word. */
const isOn = (text: string | null) => text !== null && text !== 'false';

const FLAGS = [
  'coerce',
  'flash',
  'editable',
  'fieldList',
  'locked',
  'readonly',
  'lockSort',
  'noDrill',
] as const;

/**
 * A pivot table. The data lives in a worker; the page holds the config and the cells in view.
 *
 * @tagname pivot-table
 *
 * @fires {CellClickEvent} cell-click - A value cell or a chart's mark was clicked, or activated by keyboard.
 * @fires {ConfigChangeEvent} config-change - The user changed the view. Never fired for what the page sets.
 * @fires {PivotErrorEvent} pivot-error - The data or the config failed. The element shows the message too.
 * @fires {ReadingChangeEvent} reading-change - The user has had the data read in another way.
 * @fires {CellEditEvent} cell-edit - The user has edited cells, and the table is about to change. Cancellable.
 * @fires {RowMoveEvent} row-move - The user has moved a row, and the order is about to change. Cancellable.
 * @fires {ColumnResizeEvent} column-resize - The user has changed a column's width.
 * @fires {LinePinEvent} column-pin - The user has pinned or unpinned a column.
 * @fires {LineHideEvent} column-hide - The user has hidden a column, or shown it again.
 * @fires {LinePinEvent} row-pin - The user has pinned or unpinned a row.
 * @fires {LineHideEvent} row-hide - The user has hidden a row, or shown it again.
 *
 * @slot - Data and config in script elements, or a table. It shows only if no pivot can be drawn.
 * @slot loading - What stands in for the grid until the first one is drawn.
 * @slot empty - What stands in for it when there is nothing to show.
 *
 * @csspart frame - The border and background round everything.
 * @csspart toolbar - The toolbar.
 * @csspart toolbar-button - A button of the toolbar.
 * @csspart filter-bar - The filters in force.
 * @csspart field-list - The field list, with its zones.
 * @csspart chip - A filter in force, or an entry of a zone.
 * @csspart menu - A menu.
 * @csspart dialog - A dialog.
 * @csspart status-line - The sum, count and average of the selection.
 * @csspart grid - The scrolling grid.
 * @csspart column-header - A header cell above the grid.
 * @csspart row-header - A row's label.
 * @csspart cell - A value cell.
 * @csspart total - A value cell or row label of a subtotal or grand total.
 * @csspart toggle - The control that expands and contracts.
 * @csspart menu-button - The control that opens a header's menu.
 * @csspart resizer - The edge by which a column is resized.
 * @csspart chart - The chart, with its legend.
 * @csspart mark - A bar, a dot or a heatmap's cell.
 * @csspart series - A line or an area.
 * @csspart legend - A chart's legend.
 * @csspart tooltip - What a chart tells of a mark.
 * @csspart chart-note - What a chart has left out.
 * @csspart paper - What is printed in place of the grid.
 * @csspart empty - What stands in for the grid when there is nothing to show.
 * @csspart progress - The progress bar.
 * @csspart cancel - The button that stops a load or an export.
 * @csspart sheets - The choice of a workbook's sheet.
 * @csspart error - An error message.
 * @csspart warning - A note on how the data was read, or on a stored view.
 * @csspart editor - The input over a cell that is being edited.
 * @csspart edit-message - Why an edit was refused.
 * @csspart edit-bar - The buttons under a grid that can be edited.
 * @csspart source-rows - The panel of a cell's source rows.
 *
 * @cssprop --pivot-table-max-height - The tallest that the grid grows by itself. Default: 36em.
 * @cssprop --pivot-table-row-height - The height of each row. Default: 24px, 30px or 38px, by density.
 * @cssprop --pivot-table-cell-padding - The room at each side of a cell's text. Default: 0.5em, 0.75em or 1.1em, by density.
 * @cssprop --pivot-table-font - A `font` shorthand. Default: 13.5px system-ui.
 * @cssprop --pivot-table-color - The colour of text; lines and fills are mixed from it.
 * @cssprop --pivot-table-background - The background colour.
 * @cssprop --pivot-table-accent - The colour of focus, sort marks, totals and progress.
 * @cssprop --pivot-table-border-color - The colour of the frame's border.
 * @cssprop --pivot-table-radius - The rounding of the frame's corners. Default: 8px.
 * @cssprop --pivot-table-line-color - The colour of the lines between cells.
 * @cssprop --pivot-table-header-background - The background of the column headers.
 * @cssprop --pivot-table-header-color - The colour of their text.
 * @cssprop --pivot-table-subtotal-background - The background of subtotal rows.
 * @cssprop --pivot-table-total-background - The background of the grand total row.
 * @cssprop --pivot-table-hover-background - The background of the row under the pointer.
 * @cssprop --pivot-table-selection-background - The background of selected cells.
 * @cssprop --pivot-table-chart-height - The least height of a chart, unless the element has a height. Default: 26em.
 * @cssprop --pivot-table-series-1 - The colour of a chart's series 1.
 * @cssprop --pivot-table-series-2 - The colour of a chart's series 2.
 * @cssprop --pivot-table-series-3 - The colour of a chart's series 3.
 * @cssprop --pivot-table-series-4 - The colour of a chart's series 4.
 * @cssprop --pivot-table-series-5 - The colour of a chart's series 5.
 * @cssprop --pivot-table-series-6 - The colour of a chart's series 6.
 * @cssprop --pivot-table-series-7 - The colour of a chart's series 7.
 * @cssprop --pivot-table-series-8 - The colour of a chart's series 8.
 * @cssprop --pivot-table-series-9 - The colour of a chart's series 9.
 * @cssprop --pivot-table-series-10 - The colour of a chart's series 10.
 * @cssprop --pivot-table-flash-rise - The colour in which a value flashes when it rises.
 * @cssprop --pivot-table-flash-fall - The colour in which a value flashes when it falls.
 */
export class PivotTableElement extends LitElement {
  static override styles = [
    elementStyles,
    paneStyles,
    toolbarStyles,
    gridStyles,
    headerStyles,
    panelStyles,
    paperStyles,
    lookStyles,
  ];

  static override properties: PropertyDeclarations = {
    src: { noAccessor: true },
    endpoint: { noAccessor: true },
    data: { noAccessor: true, attribute: false },
    table: { noAccessor: true, attribute: false },
    config: { noAccessor: true },
    rows: { noAccessor: true },
    columns: { noAccessor: true },
    values: { noAccessor: true },
    filter: { noAccessor: true },
    keyFields: { attribute: 'key-fields' },
    format: {},
    locale: {},
    sheet: {},
    header: {},
    encoding: {},
    delimiter: {},
    skip: {},
    types: {},
    coerce: { type: Boolean, converter: isOn },
    limits: {},
    flash: { type: Boolean, converter: isOn },
    editable: { type: Boolean, converter: isOn },
    editing: {},
    fieldList: { type: Boolean, converter: isOn, attribute: 'field-list' },
    locked: { type: Boolean, converter: isOn },
    readonly: { type: Boolean, converter: isOn },
    lockSort: { type: Boolean, converter: isOn, attribute: 'lock-sort' },
    noDrill: { type: Boolean, converter: isOn, attribute: 'no-drill' },
    fields: {},
    columnOptions: { attribute: 'column-options' },
    views: {},
    persist: {},
    persistIn: { attribute: 'persist-in' },
    messages: {},
    exportFilename: { attribute: 'export-filename' },
    density: {},
    renderCell: { attribute: false },
  };

  static {
    // The grid measures what it drew, and draws again on purpose.
    this.disableWarning?.('change-in-update');
  }

  /** The key of data that comes from `src` or `data`: a field, or several with commas between them. */
  declare keyFields?: string | readonly string[] | null;

  /** The format of the file in `src` or `data`. By default it is found from the content, as is all that follows. */
  declare format?: ReadOptions['format'] | null;

  /** A language tag such as `en-GB`, which settles what the data cannot: `01/02/2025`, `1,234`. */
  declare locale?: string | null;

  /** The name of a workbook's sheet. */
  declare sheet?: string | null;

  /** Whether the first row names the fields; as an attribute, `true` or `false`. */
  declare header?: boolean | string | null;

  /** The encoding of a text file, such as `windows-1250`. */
  declare encoding?: string | null;

  /** The character between the cells of a text file, or `tab`. */
  declare delimiter?: string | null;

  /** How many lines precede the table, or `{ top, bottom }`; as an attribute, JSON. */
  declare skip?: ReadOptions['skip'] | string | null;

  /** Types for some fields; as an attribute, JSON. */
  declare types?: ReadOptions['types'] | string | null;

  /** Makes a value that does not fit its type in `types` missing, where it would be an error. */
  declare coerce?: boolean;

  /** Limits on the data and the result, in place of the usual ones; as an attribute, JSON. */
  declare limits?: ReadOptions['limits'] | string | null;

  /** Tints each cell whose value changes, unless the user prefers reduced motion. */
  declare flash?: boolean;

  /** Lets the user edit source rows and sums, and move rows. */
  declare editable?: boolean;

  /** What can be edited, and by what rules; as an attribute, JSON. */
  declare editing?: EditOptions | string | null;

  /** Whether the field list is open. The toolbar's button changes it. */
  declare fieldList?: boolean;

  /** Fixes the layout. Sorting, filtering, show-as, expanding, drill-through and export remain. */
  declare locked?: boolean;

  /** Takes the toolbar and all menus away. */
  declare readonly?: boolean;

  /** Keeps the user from changing the order. */
  declare lockSort?: boolean;

  /** Turns the panel of source rows off. `cell-click` still fires. */
  declare noDrill?: boolean;

  /** For each field that needs it: its label, and whether it is hidden or frozen; as an attribute, JSON. */
  declare fields?: Readonly<Record<string, FieldSettings>> | string | null;

  /** Limits, locks and presets for the columns' widths and pins; as an attribute, JSON. */
  declare columnOptions?: ColumnOptions | string | null;

  /** Named configs, which the toolbar offers; as an attribute, JSON. */
  declare views?: readonly NamedView[] | string | null;

  /** The key under which the user's view is kept in the browser's storage. */
  declare persist?: string | null;

  /** Which storage that is. By default, local. */
  declare persistIn?: 'local' | 'session' | null;

  /** Replaces any of the element's texts; as an attribute, JSON. */
  declare messages?: Messages | string | null;

  /** What the names of exported files start with. By default, `pivot-table`. */
  declare exportFilename?: string | null;

  /** How close rows and columns stand. By default, normal. */
  declare density?: 'compact' | 'normal' | 'comfortable' | null;

  /** Draws value cells. It gives text, a node or a Lit template, or nothing for the usual text. */
  declare renderCell?: CellRenderer | null;

  readonly #bench: Workbench = new Workbench(
    this,
    (name, detail, cancelable = false) =>
      this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true, cancelable })),
    () => {
      this.requestUpdate();
      if (this.hasUpdated) this.performUpdate();
    },
  );
  #releaseTimer?: ReturnType<typeof setTimeout>;
  #isAdopting = false;

  constructor() {
    super();
    // Vue takes a bare attribute for true only where the property is a boolean already.
    for (const name of FLAGS) this[name] = false;
  }

  /** The address of a CSV, TSV, JSON, JSON Lines, xlsx, Parquet or Arrow file, or the `#id` of a table in the page. Of `src`, `endpoint`, `data` and `table`, the last set counts. */
  get src(): string {
    return this.#bench.data.input('src') ?? '';
  }
  set src(address: string | null | undefined) {
    this.#bench.data.set('src', address);
  }

  /** The address of a table on a server, which then does the aggregating. For headers, set `table` to the result of `connect`. */
  get endpoint(): string {
    return this.#bench.data.input('endpoint') ?? '';
  }
  set endpoint(address: string | null | undefined) {
    this.#bench.data.set('endpoint', address);
  }

  /** The data itself: records, an object of columns, text, bytes, a Blob, a URL, a Response or an Arrow Table. */
  get data(): Source | undefined {
    return this.#bench.data.input('data');
  }
  set data(source: Source | null | undefined) {
    this.#bench.data.set('data', source);
  }

  /** A table from `loadTable` or `connect`, which several elements may share. Reading it gives the current table. */
  get table(): Table | undefined {
    return this.#bench.data.currentTable;
  }
  set table(table: Table | null | undefined) {
    this.#bench.data.set('table', table);
  }

  /** The whole view; as an attribute, JSON. Reading it gives the view in force, shorthands included. */
  get config(): Config {
    return this.#bench.inputs.current;
  }
  set config(config: Config | string | null | undefined) {
    this.#bench.inputs.setConfig(config);
    this.requestUpdate();
  }

  /** Shorthand for the row fields, as in `Region, year(Date)`. */
  get rows(): string {
    return this.#bench.inputs.shorthand('rows');
  }
  set rows(list: string | null | undefined) {
    this.#setShorthand('rows', list);
  }

  /** Shorthand for the column fields. */
  get columns(): string {
    return this.#bench.inputs.shorthand('columns');
  }
  set columns(list: string | null | undefined) {
    this.#setShorthand('columns', list);
  }

  /** Shorthand for the values, as in `sum(Revenue), avg(Price), count()`. */
  get values(): string {
    return this.#bench.inputs.shorthand('values');
  }
  set values(list: string | null | undefined) {
    this.#setShorthand('values', list);
  }

  /** Shorthand for the filter: a formula such as `Units > 0`, or JSON. */
  get filter(): string {
    return this.#bench.inputs.shorthand('filter');
  }
  set filter(filter: string | null | undefined) {
    this.#setShorthand('filter', filter);
  }

  /** Resolves when the current data and config are drawn, or have failed. It never rejects. */
  get settled(): Promise<void> {
    return this.#bench.settle();
  }

  /** The source rows of a cell or total of the view that is drawn, by the keys that `cell-click` gives. */
  async drill(query?: DrillQuery): Promise<DrillResult> {
    if (!this.#bench.view.pivot) await this.settled;
    return this.#bench.view.pivot?.drill(query) ?? { total: 0, records: [] };
  }

  /** The whole table as a file, whatever is contracted, hidden or scrolled away. */
  async export(options?: ExportOptions): Promise<File> {
    const checked = checkExportOptions(options ?? {}, 'options');
    if (this.isConnected) await this.settled;
    return this.#bench.export(checked);
  }

  /** Takes back the user's last edit. It resolves to false if there was none, or it was refused. */
  undoEdit(): Promise<boolean> {
    return this.#bench.edits.replay('undo');
  }

  /** Makes the last edit that was taken back again. */
  redoEdit(): Promise<boolean> {
    return this.#bench.edits.replay('redo');
  }

  /**
   * To unset a property, Vue sets it to `''`, `false` or `0`, and then calls this. Here those values have meanings.
   * @internal
   */
  override removeAttribute(name: string): void {
    super.removeAttribute(name);
    const shorthand = SHORTHANDS.find((shorthand) => shorthand === name);
    if (shorthand) this.#bench.inputs.clearEmpty(shorthand);
    else if ((name === 'header' || name === 'skip') && !this[name]) this[name] = null;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    clearTimeout(this.#releaseTimer);
    if (!this.hasUpdated) this.#adoptProperties();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is being moved is back before the timer fires.
    this.#releaseTimer = setTimeout(() => this.#bench.release());
  }

  /** Running the script and the first rendering each take some 15 ms, so each gets a task of its own. */
  protected override scheduleUpdate(): void | Promise<unknown> {
    return this.hasUpdated ? super.scheduleUpdate() : nextTask().then(() => super.scheduleUpdate());
  }

  protected override shouldUpdate(): boolean {
    // The DOM of a unit test lays nothing out, and lacks what the grid needs. There the element only holds its properties.
    return !this.#isAdopting && typeof ResizeObserver === 'function' && 'assignedSlot' in this;
  }

  protected override willUpdate(): void {
    for (const name of FLAGS) {
      // Vue gives an attribute's text to the property of that name.
      const given: unknown = this[name];
      if (given === 'true' || given === 'false') this[name] = isOn(given);
    }
    if (this.isConnected) this.#bench.sync();
  }

  protected override render(): TemplateResult {
    return this.#bench.render();
  }

  /** Lit takes on what was set before the element was defined only at its first update, and then over what was set since. */
  #adoptProperties(): void {
    this.#isAdopting = true;
    this.performUpdate();
    this.#isAdopting = false;
  }

  #setShorthand(name: Shorthand, value: unknown): void {
    this.#bench.inputs.setShorthand(name, value);
    this.requestUpdate();
  }
}
