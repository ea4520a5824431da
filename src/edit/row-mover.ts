import { html, nothing } from 'lit';
import type { GridState } from '../grid/grid-tool.js';
import type { EditContext } from './edit-context.js';
import { isMovable, siblingsOf, type Sibling } from './reorder.js';

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;

interface Drag {
  readonly row: number;
  readonly startY: number;
  y: number;
  /** Asked for when the press turns out to be a drag. */
  request?: Promise<Sibling[]>;
  siblings?: Sibling[];
  readonly listening: AbortController;
}

/** Moves a member among its siblings, by a drag or by a step. */
export class RowMover {
  /** Set from the end of a drag until the click that follows it. */
  hasDragged = false;
  #drag?: Drag;

  constructor(
    private readonly context: EditContext,
    private readonly grid: () => GridState | undefined,
    private readonly say: (error: unknown) => void,
  ) {}

  step(by: number): void {
    this.#run(async (grid) => {
      const { row } = grid.cursor.place;
      const siblings = await this.#siblings(grid, row);
      const from = siblings.findIndex(({ start }) => start === row);
      await this.#move(grid, row, siblings, from + by);
    });
  }

  press(event: PointerEvent, row: number): void {
    this.cancel();
    const drag = (this.#drag = {
      row,
      startY: event.clientY,
      y: event.clientY,
      listening: new AbortController(),
    });
    const options = { signal: drag.listening.signal, capture: true };
    window.addEventListener('pointermove', ({ clientY }) => this.#moveTo(drag, clientY), options);
    window.addEventListener('pointerup', () => this.#drop(drag), options);
    window.addEventListener('pointercancel', () => this.cancel(), options);
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && this.cancel(), options);
  }

  cancel(): void {
    if (this.#drag?.request) this.context.host.requestUpdate();
    this.hasDragged = !!this.#drag?.request;
    this.#drag?.listening.abort();
    this.#drag = undefined;
  }

  /** A line where the row would land. */
  render(grid: GridState): unknown {
    const { siblings, y = 0 } = this.#drag ?? {};
    if (!siblings?.length) return nothing;
    const gap = gapAt(grid, siblings, y);
    const { rowHeight, y: axis, box } = grid.geometry;
    const offset = (siblings.at(gap)?.start ?? siblings[gap - 1].end) * rowHeight - axis.offset;
    const top = box.height - axis.view + Math.max(0, Math.min(offset, axis.view));
    return html`<div class="drop-line" .style=${`top:${top}px;width:${box.width}px`}></div>`;
  }

  #moveTo(drag: Drag, y: number): void {
    const grid = this.grid();
    drag.y = y;
    if (!grid || (!drag.request && Math.abs(y - drag.startY) < DRAG_PIXELS)) return;
    this.context.host.requestUpdate();
    if (drag.request) return;
    grid.cursor.moveTo({ row: drag.row, column: -1 });
    drag.request = this.#siblings(grid, drag.row);
    drag.request
      .then(
        (siblings) => (drag.siblings = siblings),
        () => undefined,
      )
      .finally(() => this.context.host.requestUpdate())
      .catch(() => undefined);
    this.#scrollNearEdge(drag, grid);
  }

  #scrollNearEdge(drag: Drag, grid: GridState): void {
    if (this.#drag !== drag) return;
    const { y, rowHeight } = grid.geometry;
    const at = offsetOf(grid, drag.y);
    const beyond = Math.min(0, at - rowHeight / 2) + Math.max(0, at - y.view + rowHeight / 2);
    if (beyond !== 0) grid.element.scrollBy(0, Math.max(-rowHeight, Math.min(beyond / 2, rowHeight)));
    requestAnimationFrame(() => this.#scrollNearEdge(drag, grid));
  }

  #drop({ row, y, request }: Drag): void {
    this.cancel();
    if (!request) return;
    this.#run(async (grid) => {
      const siblings = await request;
      const [gap, from] = [gapAt(grid, siblings, y), siblings.findIndex(({ start }) => start === row)];
      await this.#move(grid, row, siblings, gap > from ? gap - 1 : gap);
    });
  }

  async #siblings({ sheet, pivot }: GridState, row: number): Promise<Sibling[]> {
    const line = sheet.rowAt(row)?.header;
    return line && isMovable(sheet.snapshot, line) ? siblingsOf(pivot, line, row) : [];
  }

  async #move(grid: GridState, row: number, siblings: readonly Sibling[], to: number): Promise<void> {
    const from = siblings.findIndex(({ start }) => start === row);
    if (from < 0 || to === from || to < 0 || to >= siblings.length) return;
    const [own, other] = [siblings[from], siblings[to]];
    const order = siblings
      .map(({ key }) => key)
      .toSpliced(from, 1)
      .toSpliced(to, 0, own.key);
    const { field } = grid.sheet.snapshot.dimensions.rows[own.rowKey.length - 1];
    if (!(await this.context.pivot?.move({ rowKey: own.rowKey, field, from, to, order }))) return;
    const { cursor, geometry } = grid;
    cursor.moveTo({
      row: to < from ? other.start : other.end - (own.end - own.start),
      column: cursor.place.column,
    });
    geometry.reveal(cursor.place);
  }

  #run(work: (grid: GridState) => Promise<void>): void {
    void this.context.queue(async () => {
      const grid = this.grid();
      if (grid) await work(grid).catch(this.say);
    });
  }
}

/** How far below the column headers a point is. */
function offsetOf({ element, geometry }: GridState, clientY: number): number {
  const { top, height } = element.getBoundingClientRect();
  return ((clientY - top) * element.offsetHeight) / height - (geometry.box.height - geometry.y.view);
}

/** How many siblings lie mostly above a point. */
function gapAt(grid: GridState, siblings: readonly Sibling[], clientY: number): number {
  const line = (offsetOf(grid, clientY) + grid.geometry.y.offset) / grid.geometry.rowHeight;
  return siblings.filter(({ start, end }) => (start + end) / 2 < line).length;
}
