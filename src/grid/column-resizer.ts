import type { Geometry } from './geometry.js';

export interface ResizedGrid {
  readonly geometry: Geometry;
  redraw(): void;
  limits(): { readonly min: number; readonly max: number };
  /** False if the width was not taken. */
  onResize(column: number, width: number): boolean;
}

/** Follows the drag of a column's edge. */
export class ColumnResizer {
  /** Set from the end of a drag until the next press. */
  hasDragged = false;
  #listening?: AbortController;

  constructor(private readonly grid: ResizedGrid) {}

  get isDragging(): boolean {
    return this.#listening !== undefined;
  }

  press({ clientX, target }: PointerEvent, column: number, isRtl: boolean): void {
    const { geometry } = this.grid;
    const cell = (target as HTMLElement).parentElement;
    const [before, was] = [geometry.widthOf(column), geometry.fixedWidthOf(column)];
    // A column that is frozen at the far end has its handle on the near side. The page may scale the grid.
    const sign = isRtl === cell?.classList.contains('last') ? 1 : -1;
    const scale = cell ? cell.getBoundingClientRect().width / cell.offsetWidth : 1;
    let width = before;
    const show = (next?: number) => {
      geometry.fixWidth(column, next);
      this.grid.redraw();
    };
    const end = (isKept: boolean) => {
      this.#listening?.abort();
      this.#listening = undefined;
      if (this.hasDragged && !(isKept && this.grid.onResize(column, width))) show(was);
    };
    const move = (event: PointerEvent) => {
      const { min, max } = this.grid.limits();
      const distance = (sign * (event.clientX - clientX)) / scale;
      if (!(this.hasDragged ||= Math.abs(distance) > 2)) return;
      show((width = Math.round(Math.max(min, Math.min(before + distance, max)))));
    };
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      event.preventDefault();
      end(false);
    };
    this.#listening?.abort();
    const options = { signal: (this.#listening = new AbortController()).signal, capture: true };
    window.addEventListener('pointermove', move, options);
    window.addEventListener('pointerup', () => end(true), options);
    window.addEventListener('pointercancel', () => end(false), options);
    window.addEventListener('keydown', onKey, options);
  }
}
