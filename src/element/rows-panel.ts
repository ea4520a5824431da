import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import type { Rights } from '../actions/rights.js';
import { writeRows, type Writing } from '../export/write-grid.js';
import { GridController } from '../grid/grid-controller.js';
import type { GridTool } from '../grid/grid-tool.js';
import type { Say } from '../messages/messages.js';
import { AXES, groupingOf, toMeasure, type Sort } from '../model/config.js';
import { messageOf, toPivotError } from '../model/errors.js';
import type { DrillQuery, Pivot, Table } from '../model/table.js';
import { valueIndexOf, type Place } from '../sheet/block.js';
import { recordKey } from '../sheet/record-keys.js';
import type { Sheet } from '../sheet/sheet.js';
import { icon } from '../toolbar/icons.js';
import { LatestTask } from './latest-task.js';
import { RangeController, type RangeListener } from './range-controller.js';
import { sourceRows } from './source-rows.js';
import type { ViewController } from './view-controller.js';

interface Opened {
  readonly query: DrillQuery;
  readonly title: string;
  /** All that the query's keys mean. */
  readonly meaning: string;
  readonly table?: Table;
  pivot?: Pivot;
  rights?: Rights;
  sort?: Sort;
  /** Why the rows could not be read, the last time. */
  failure?: string;
}

export interface PanelListener extends RangeListener {
  readonly say: Say;
  rights(): Rights;
  /** The rows that it showed have gone from the view. */
  onLeave(): void;
  onExport(button: HTMLElement): void;
}

/** The source rows of one cell, in a grid under the pivot's. They follow the table's updates. */
export class RowsPanel {
  readonly grid: GridController;
  readonly range: RangeController;
  readonly task: LatestTask;
  #opened?: Opened;
  #wantsFocus = false;

  constructor(
    private readonly host: LitElement,
    private readonly view: ViewController,
    private readonly listener: PanelListener,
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
        onIntent: (intent) => {
          if (intent.kind === 'sort') this.#load(intent.sort?.by === undefined ? undefined : intent.sort);
          return intent.kind === 'sort';
        },
      },
      'record',
    );
    this.range = new RangeController(host, this.grid, listener);
    host.addController({ hostUpdated: () => this.#takeFocus() });
  }

  get hasFocus(): boolean {
    return this.host.renderRoot.querySelector('.source-rows:focus-within') !== null;
  }

  /** A header stands for the total of its line. */
  open(sheet: Sheet, { row, column }: Place, takesFocus: boolean): boolean {
    const [{ pivot }, { formatter }] = [this.view, sheet];
    if (!pivot || !sheet.has({ row, column }) || !this.listener.rights().drill) return false;
    const { dimensions, values } = sheet.snapshot;
    const [line, header] = [sheet.lineAt(row), sheet.columnAt(column)];
    const record = line?.kind === 'record' ? line : undefined;
    const { key = [] } = sheet.labelAt({ row, column }) ?? line ?? {};
    const colKey = (sheet.headerAt({ row, column }) ?? header)?.key ?? [];
    const isRecord = !!record && key === record.key;
    const names = [
      ...(line ? sheet.labels.pathOf(line).slice(0, key.length) : []),
      ...colKey.map((part, level) => formatter.key(part, dimensions.columns[level])),
    ];
    const query = {
      only: isRecord ? [recordKey(record)] : undefined,
      rowKey: isRecord ? key.slice(0, -1) : key,
      colKey,
      value: values.length > 0 && line && header ? valueIndexOf(line, header) : undefined,
    };
    const title = names.join(' › ') || formatter.say('grid.grandTotal');
    this.listener.onLeave();
    this.#opened = { query, title, meaning: meaningOf(pivot, query), table: this.view.table };
    this.#wantsFocus = takesFocus;
    this.#load();
    return true;
  }

  /** All the rows, in the order in which they are shown. */
  readonly write = async (writing: Writing): Promise<Blob> => {
    const rows = this.grid.state?.pivot;
    return rows ? writeRows(rows, writing) : new Blob();
  };

  close(): void {
    if (!this.#opened) return;
    const hadFocus = this.hasFocus;
    this.#opened = undefined;
    this.listener.onLeave();
    this.task.cancel();
    this.grid.clear();
    if (hadFocus)
      this.host.renderRoot.querySelector<HTMLElement>('#cell-grid, .plots')?.focus({ preventScroll: true });
  }

  /** Stays open through a new view for as long as that has the same cell. */
  sync(): void {
    const [opened, { pivot }] = [this.#opened, this.view];
    const rights = this.listener.rights();
    if (!opened || (opened.pivot === pivot && opened.rights === rights)) return;
    if (
      pivot &&
      rights.drill &&
      this.view.table === opened.table &&
      meaningOf(pivot, opened.query) === opened.meaning
    )
      this.#load(opened.sort);
    else this.close();
  }

  render(flashes: boolean, tool?: GridTool): TemplateResult | typeof nothing {
    const [{ title = '', failure } = {}, { say }] = [this.#opened, this.listener];
    const label = say('drill.label', { name: title });
    const grid = this.grid.render({ flashes, tool, label, menus: false, sorts: true, resizes: () => false });
    if (!this.#opened) return nothing;
    const status =
      failure ??
      (this.task.running ? say('status.loading') : say('drill.count', { count: this.grid.rowCount }));
    const onExport = ({ currentTarget }: Event) => this.listener.onExport(currentTarget as HTMLElement);
    return html`<section class="source-rows" part="source-rows" aria-label=${say('drill.title')}>
      <div class="bar">
        <span
          ><strong><bdi>${title}</bdi></strong> · <bdi>${status}</bdi></span
        >
        ${
          this.listener.rights().menus
            ? html`<button type="button" aria-haspopup="menu" @click=${onExport}>
                ${icon('export')}${say('toolbar.export')}
              </button>`
            : nothing
        }
        <button
          type="button"
          title=${say('button.close')}
          aria-label=${say('button.close')}
          @click=${() => this.close()}
        >
          ${icon('close')}
        </button>
      </div>
      ${grid}${this.range.render()}
    </section>`;
  }

  /** For keys anywhere in the element. Escape must not also close a dialog that the element is in. */
  onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !this.#opened) return;
    // The grid may have used it, to take a message away.
    if (!event.defaultPrevented) this.close();
    event.preventDefault();
    event.stopPropagation();
  }

  #load(sort?: Sort): void {
    const [opened, { pivot, table, grid }] = [this.#opened, this.view];
    const formatter = grid.sheet?.formatter;
    if (!opened || !pivot || !table || !formatter) return;
    const [isNew, rights] = [!opened.pivot, this.listener.rights()];
    Object.assign(opened, { pivot, sort, rights });
    this.task.start(async ({ signal }) => {
      const rows = sourceRows(pivot, opened.query, await table.describe(), formatter, rights, sort);
      const loader = await this.grid.prepare(rows, formatter);
      if (signal.aborted) return;
      this.grid.show(loader, isNew);
      if (isNew)
        this.listener.announce(
          `${opened.title}: ${formatter.say('drill.count', { count: this.grid.rowCount })}`,
        );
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

function meaningOf({ config }: Pivot, { value }: DrillQuery): string {
  const measure = typeof value === 'number' ? config.values.at(value) : undefined;
  return JSON.stringify([
    AXES.map((axis) => groupingOf(config, axis)),
    measure && (toMeasure(measure).where ?? true),
  ]);
}
