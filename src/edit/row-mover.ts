import { html, nothing } from 'lit';
import type { GridState } from '../grid/grid-tool.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import { CellMark } from './cell-mark.js';
import type { EditContext } from './edit-context.js';
import { familyOf, type Family } from './reorder.js';

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;

interface Drag {
  readonly mark: CellMark;
  readonly startY: number;
  y: number;
  hasStarted?: boolean;
  /** Where the siblings are, for the line that shows the drop; and the sheet for which that was asked. */
  family?: Family;
  askedFor?: Sheet | 'now';
  readonly listening: AbortController;
}

/** Moves a member among its siblings, by a drag or by a step. */
export class RowMover {
  /** Set from the end of a drag until the next press. */
  hasDragged = false;
  #drag?: Drag;

  constructor(
    private readonly context: EditContext,
    private readonly grid: () => GridState | undefined,
    private readonly say: (error: unknown) => void,
  ) {}

  step({ sheet, cursor }: GridState, by: number): void {
    this.#move(new CellMark(sheet, cursor.place), ({ from }) => from + by);
  }

  press({ sheet }: GridState, { clientY }: PointerEvent, place: Place): void {
    const mark = new CellMark(sheet, place);
    const drag = (this.#drag = { mark, startY: clientY, y: clientY, listening: new AbortController() });
    const options = { signal: drag.listening.signal, capture: true };
    window.addEventListener('pointermove', ({ clientY }) => this.#dragTo(drag, clientY), options);
    window.addEventListener('pointerup', () => this.#drop(drag), options);
    window.addEventListener('pointercancel', () => this.cancel(), options);
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && this.cancel(), options);
  }

  cancel(): void {
    this.hasDragged = !!this.#drag?.hasStarted;
    if (this.hasDragged) this.context.host.requestUpdate();
    this.#drag?.listening.abort();
    this.#drag = undefined;
  }

  /** A line where the row would land. */
  render(grid: GridState): unknown {
    const { family, y = 0 } = this.#drag ?? {};
    if (!family) return nothing;
    const { siblings } = family;
    const gap = gapAt(family, lineAt(grid, y));
    const { rowHeight, y: axis, box } = grid.geometry;
    const offset = (siblings.at(gap)?.start ?? siblings[gap - 1].end) * rowHeight - axis.offset;
    const top = box.height - axis.view + Math.max(0, Math.min(offset, axis.view));
    return html`<div class="drop-line" .style=${`top:${top}px;width:${box.width}px`}></div>`;
  }

  #dragTo(drag: Drag, y: number): void {
    const grid = this.grid();
    drag.y = y;
    if (!grid || (!drag.hasStarted && Math.abs(y - drag.startY) < DRAG_PIXELS)) return;
    this.context.host.requestUpdate();
    if (drag.hasStarted) return;
    drag.hasStarted = true;
    grid.cursor.moveTo(drag.mark.placeIn(grid.sheet) ?? grid.cursor.place);
    this.#eachFrame(drag);
  }

  /** Scrolls while the pointer is near an edge, and keeps up with updates. */
  #eachFrame(drag: Drag): void {
    const grid = this.grid();
    if (this.#drag !== drag || !grid) return;
    const { y, rowHeight } = grid.geometry;
    const at = lineAt(grid, drag.y) * rowHeight - y.offset;
    const beyond = Math.min(0, at - rowHeight / 2) + Math.max(0, at - y.view + rowHeight / 2);
    if (beyond !== 0) grid.element.scrollBy(0, Math.max(-rowHeight, Math.min(beyond / 2, rowHeight)));
    if (drag.askedFor !== grid.sheet && drag.askedFor !== 'now') {
      drag.askedFor = 'now';
      // A failure is told at the drop, which asks again.
      familyOf(grid.pivot, drag.mark.lineIn(grid.sheet), this.context.say).then(
        (family) => {
          Object.assign(drag, { family, askedFor: grid.sheet });
          this.context.host.requestUpdate();
        },
        () => undefined,
      );
    }
    requestAnimationFrame(() => this.#eachFrame(drag));
  }

  #drop({ mark, y, hasStarted }: Drag): void {
    const grid = this.grid();
    this.cancel();
    if (!hasStarted || !grid) return;
    const line = lineAt(grid, y);
    this.#move(mark, (family) => {
      const gap = gapAt(family, line);
      return gap > family.from ? gap - 1 : gap;
    });
  }

  #move(mark: CellMark, placeIn: (family: Family) => number): void {
    const { pivot } = this.context;
    const move = async (grid: GridState) => {
      const line = mark.lineIn(grid.sheet);
      const family = await familyOf(grid.pivot, line, this.context.say);
      if (!line || !family) return;
      const [{ siblings, from }, to] = [family, placeIn(family)];
      if (to === from || to < 0 || to >= siblings.length) return;
      const [own, other, { cursor, geometry }] = [siblings[from], siblings[to], grid];
      const order = siblings
        .map(({ key }) => key)
        .toSpliced(from, 1)
        .toSpliced(to, 0, own.key);
      const { field } = grid.sheet.snapshot.dimensions.rows[line.key.length - 1];
      if (
        !(await pivot?.move({ rowKey: line.key, field, from, to, order }, line)) ||
        cursor.place.row !== own.start
      )
        return;
      cursor.moveTo({ ...cursor.place, row: to < from ? other.start : other.end - (own.end - own.start) });
      geometry.reveal(cursor.place);
    };
    pivot?.queue(async () => {
      const grid = this.grid();
      if (grid) await move(grid).catch(this.say);
    });
  }
}

/** The line of the grid that a point is on, with a fraction. */
function lineAt({ element, geometry: { box, y, rowHeight } }: GridState, clientY: number): number {
  const { top, height } = element.getBoundingClientRect();
  return (((clientY - top) * element.offsetHeight) / height - (box.height - y.view) + y.offset) / rowHeight;
}

/** How many siblings lie mostly above a line. */
function gapAt({ siblings }: Family, line: number): number {
  return siblings.filter(({ start, end }) => (start + end) / 2 < line).length;
}
