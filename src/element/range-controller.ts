import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { delimited } from '../export/delimited.js';
import { copyText } from '../export/hand-over.js';
import { PlainFormatter } from '../export/plain-formatter.js';
import { headerLines, labelCells, valueCells } from '../export/sheet-lines.js';
import type { GridController } from '../grid/grid-controller.js';
import type { GridState } from '../grid/grid-tool.js';
import { summaryOf } from '../grid/selection-summary.js';
import { selectionBetween, type Selection } from '../grid/selection.js';
import { messageOf } from '../model/errors.js';
import { hullOf, positionsOf, sizeOf } from '../model/ranges.js';
import { MAX_WINDOW_CELLS, type Snapshot } from '../model/snapshot.js';
import { Block, isValueCell } from '../sheet/block.js';
import { Sheet } from '../sheet/sheet.js';
import { LatestTask } from './latest-task.js';

export interface RangeListener {
  announce(text: string): void;
  warn(message: string): void;
}

/** Under updates, a selection that must be fetched waits this many times as long as that took. */
const REST_FACTOR = 4;

/** Copies a grid's selection, and sums it up. */
export class RangeController implements ReactiveController {
  readonly task: LatestTask;
  #summary: readonly string[] = [];
  #seen: { selection?: string; data?: readonly unknown[] } = {};
  #resting?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly host: LitElement,
    private readonly grid: GridController,
    private readonly listener: RangeListener,
  ) {
    host.addController(this);
    // The grid meets the same failure, and reports it.
    this.task = new LatestTask(
      () => host.requestUpdate(),
      () => (this.#summary = []),
    );
  }

  hostConnected(): void {
    this.host.ownerDocument.addEventListener('copy', this.#onCopy);
  }

  hostDisconnected(): void {
    this.host.ownerDocument.removeEventListener('copy', this.#onCopy);
    this.task.cancel();
  }

  hostUpdate(): void {
    const grid = this.grid.selection && this.grid.state;
    const selection = grid?.cursor.selection;
    const isLoaded = !!selection && grid.sheet.covers(hullOf(selection.rows), hullOf(selection.columns));
    const seen = {
      selection: JSON.stringify(selection),
      data: isLoaded ? [grid.sheet] : [grid?.pivot, this.grid.version],
    };
    const isNew = seen.selection !== this.#seen.selection;
    const isBusy = !isLoaded && (this.task.running ?? this.#resting);
    if (!isNew && (isBusy || seen.data.every((part, at) => part === this.#seen.data?.[at]))) return;
    this.#seen = seen;
    this.task.cancel();
    const show = (summary: readonly string[]) => {
      this.#summary = summary;
      if (isNew && summary.length > 0) this.listener.announce(summary.join(', '));
    };
    if (!selection) return show([]);
    if (isLoaded) return show(summaryOf(grid.sheet, selection, grid.formatter));
    if (isTooLarge(selection))
      return show([grid.formatter.say('selection.tooLarge', { count: MAX_WINDOW_CELLS })]);
    if (isNew) this.#summary = [grid.formatter.say('status.loading')];
    this.task.start(async ({ signal }) => {
      const start = performance.now();
      const block = new Block(await fetchSelected(grid, selection));
      if (signal.aborted) return;
      show(summaryOf(block, selection, grid.formatter));
      clearTimeout(this.#resting);
      this.#resting = setTimeout(
        () => {
          this.#resting = undefined;
          this.host.requestUpdate();
        },
        (performance.now() - start) * REST_FACTOR,
      );
    });
  }

  render(): TemplateResult | typeof nothing {
    if (this.#summary.length === 0) return nothing;
    return html`<div class="status-line" part="status-line">
      ${this.#summary.map((text) => html`<span>${text}</span> `)}
    </div>`;
  }

  /** An event takes what is drawn at once, as a browser may allow nothing later. */
  async copy(withHeaders: boolean, event?: ClipboardEvent): Promise<void> {
    const grid = this.grid.state;
    if (!grid) return;
    const { sheet, cursor, formatter } = grid;
    const { place, selection = selectionBetween(place, place) } = cursor;
    if (isTooLarge(selection))
      return this.listener.warn(formatter.say('selection.tooLarge', { count: MAX_WINDOW_CELLS }));
    const header =
      cursor.selection || isValueCell(place) ? undefined : (sheet.headerAt(place) ?? sheet.labelAt(place));
    const isLoaded = !!header || sheet.covers(hullOf(selection.rows), hullOf(selection.columns));
    const warn = (error: unknown) => void this.listener.warn(messageOf(error));
    const snapshot = isLoaded ? sheet.snapshot : await fetchSelected(grid, selection).catch(warn);
    if (!snapshot) return;
    const plain = new Sheet(
      snapshot,
      new PlainFormatter(formatter, formatter.separators.decimal),
      sheet.config,
    );
    const text = header
      ? delimited([[header.text]], '\t')
      : selectedText(plain, selection, withHeaders || !!selection.isAll);
    if (isLoaded && event?.clipboardData) event.clipboardData.setData('text/plain', text);
    else if (!(await copyText(text))) return this.listener.warn(formatter.say('status.copyFailed'));
    this.listener.announce(formatter.say('status.copied'));
  }

  /** Where the focus is not in a text field, some browsers send a copy to the body. */
  readonly #onCopy = (event: ClipboardEvent): void => {
    if (!this.grid.state?.element.matches(':focus')) return;
    event.preventDefault();
    this.copy(false, event).catch(() => undefined);
  };
}

function isTooLarge({ rows, columns }: Selection): boolean {
  return sizeOf([hullOf(rows)]) * sizeOf([hullOf(columns)]) > MAX_WINDOW_CELLS;
}

function fetchSelected({ pivot }: GridState, { rows, columns }: Selection): Promise<Snapshot> {
  return pivot.snapshot({ rows: hullOf(rows), columns: hullOf(columns) });
}

function selectedText(sheet: Sheet, selection: Selection, withHeaders: boolean): string {
  const [rows, columns] = [positionsOf(selection.rows), positionsOf(selection.columns)];
  const lines = rows.map((row) => [
    ...(withHeaders ? labelCells(sheet, row) : []),
    ...valueCells(sheet, row, columns),
  ]);
  return delimited([...(withHeaders ? headerLines(sheet, columns) : []), ...lines], '\t');
}
