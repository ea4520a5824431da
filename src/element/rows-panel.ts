import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { recordKey } from '../edit/targets.js';
import type { Formatter } from '../format/formatter.js';
import { GridController, type GridOptions } from '../grid/grid-controller.js';
import type { GridState } from '../grid/grid-tool.js';
import { GRAND_TOTAL } from '../grid/header-cells.js';
import type { Place } from '../grid/sheet.js';
import { AXES, groupingOf, type Sort } from '../model/config.js';
import { messageOf, toPivotError } from '../model/errors.js';
import type { DrillQuery, Pivot } from '../model/table.js';
import { count } from '../model/wording.js';
import { LatestTask } from './latest-task.js';
import { sourceRows } from './source-rows.js';
import type { ViewController } from './view-controller.js';

interface Opened {
  readonly query: DrillQuery;
  readonly title: string;
  readonly formatter: Formatter;
  /** All that the query's keys mean. */
  readonly meaning: string;
  pivot?: Pivot;
  sort?: Sort;
  /** Why the rows could not be read, the last time. */
  failure?: string;
}

/** The source rows of one cell, in a grid under the pivot's. They follow the table's updates. */
export class RowsPanel {
  readonly grid: GridController;
  readonly task: LatestTask;
  #opened?: Opened;
  #wantsFocus = false;

  constructor(
    private readonly host: LitElement,
    private readonly view: ViewController,
    /** The rows that it showed have gone from the view. */
    private readonly onLeave: () => void,
  ) {
    const fail = (error: unknown) => {
      // The pivot that it read has been replaced, and `sync` reads the next.
      if (toPivotError(error).code !== 'disposed') this.#tell(messageOf(error));
    };
    this.task = new LatestTask(() => host.requestUpdate(), fail);
    this.grid = new GridController(
      host,
      {
        onFailure: fail,
        onLoad: () => this.#tell(undefined),
        onIntent: (intent) =>
          intent.kind === 'sort' && this.#load(intent.sort?.by === undefined ? undefined : intent.sort),
      },
      'record',
    );
    host.addController({ hostUpdated: () => this.#takeFocus() });
  }

  get hasFocus(): boolean {
    return this.host.renderRoot.querySelector('.source-rows:focus-within') !== null;
  }

  /** A header stands for the total of its line. */
  open({ sheet, formatter }: GridState, { row, column }: Place): void {
    const { pivot } = this.view;
    if (!pivot || !sheet.has({ row, column })) return;
    const { dimensions, values } = sheet.snapshot;
    const line = sheet.rowAt(row);
    const { key = [], kind, label } = line?.header ?? {};
    const record = line && kind === 'record' ? line : undefined;
    const { key: colKey = [], valueIndex } = sheet.columnAt(column) ?? {};
    const rowKey = kind === 'record' ? key.slice(0, -1) : key;
    const names = [
      ...rowKey.map((part, level) =>
        label === undefined || kind === 'record'
          ? formatter.key(part, dimensions.rows[level])
          : formatter.name(label),
      ),
      ...(record ? [record.label] : []),
      ...colKey.map((part, level) => formatter.key(part, dimensions.columns[level])),
    ];
    const query = {
      only: record && [recordKey(record.header)],
      rowKey,
      colKey,
      value: values.length > 0 ? valueIndex : undefined,
    };
    this.onLeave();
    this.#opened = { query, title: names.join(' › ') || GRAND_TOTAL, formatter, meaning: meaningOf(pivot) };
    this.#wantsFocus = true;
    this.#load();
  }

  close(): void {
    if (!this.#opened) return;
    const hadFocus = this.hasFocus;
    this.#opened = undefined;
    this.onLeave();
    this.task.cancel();
    this.grid.clear();
    if (hadFocus) this.view.grid.state?.element.focus({ preventScroll: true });
  }

  /** Stays open through a new view for as long as that has the same cell. */
  sync(): void {
    const [opened, { pivot }] = [this.#opened, this.view];
    if (!opened || opened.pivot === pivot) return;
    if (pivot && meaningOf(pivot) === opened.meaning) this.#load(opened.sort);
    else this.close();
  }

  render(options: Omit<GridOptions, 'label'>): TemplateResult | typeof nothing {
    const { title, failure } = this.#opened ?? {};
    const grid = this.grid.render({ ...options, label: `Source rows of ${title}` });
    if (title === undefined) return nothing;
    const status = failure ?? (this.task.running ? 'Loading…' : count(this.grid.rowCount, 'source row'));
    return html`<section
      class="source-rows"
      part="source-rows"
      aria-label="Source rows"
      @keydown=${this.#onKeyDown}
    >
      <div class="bar">
        <span><strong>${title}</strong> · ${status}</span>
        <button type="button" @click=${() => this.close()}>Close</button>
      </div>
      ${grid}
    </section>`;
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    // The grid may have used it, to take a message away.
    if (!event.defaultPrevented) this.close();
    event.preventDefault();
    event.stopPropagation();
  };

  #load(sort?: Sort): void {
    const [opened, { pivot, table }] = [this.#opened, this.view];
    if (!opened || !pivot || !table) return;
    const isNew = !opened.pivot;
    Object.assign(opened, { pivot, sort });
    this.task.start(async ({ signal }) => {
      const rows = sourceRows(pivot, opened.query, await table.describe(), sort);
      const loader = await this.grid.prepare(rows, opened.formatter);
      if (!signal.aborted) this.grid.show(loader, isNew);
    });
    this.host.requestUpdate();
  }

  #tell(failure?: string): void {
    if (!this.#opened || this.#opened.failure === failure) return;
    this.#opened.failure = failure;
    this.host.requestUpdate();
  }

  #takeFocus(): void {
    const element = this.#wantsFocus && !this.task.running ? this.grid.state?.element : undefined;
    element?.focus();
    if (element || (!this.task.running && this.grid.isBlank)) this.#wantsFocus = false;
  }
}

function meaningOf({ config }: Pivot): string {
  return JSON.stringify([AXES.map((axis) => groupingOf(config, axis)), config.values.length]);
}
