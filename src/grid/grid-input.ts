import { WIDTH_LIMITS } from '../model/layout.js';
import type { Place } from '../sheet/block.js';
import { ColumnResizer } from './column-resizer.js';
import type { Cursor, CursorGrid } from './cursor.js';
import { placeOf, type Abilities } from './frame.js';
import type { GridTool } from './grid-tool.js';
import { isSelected } from './selection.js';

export interface InputOptions extends Abilities {
  readonly tool?: GridTool;
  readonly widthLimits?: { readonly min: number; readonly max: number };
}

/** Gives each event to whichever wants it first: a column's edge, a menu, the tool, or the cursor. */
export class GridInput {
  readonly resizer: ColumnResizer;

  constructor(
    private readonly grid: CursorGrid,
    private readonly cursor: Cursor,
    private readonly options: () => InputOptions | undefined,
  ) {
    this.resizer = new ColumnResizer({
      geometry: grid.geometry,
      redraw: () => grid.host.requestUpdate(),
      limits: () => options()?.widthLimits ?? WIDTH_LIMITS,
      onResize: (column, width) => grid.onIntent({ kind: 'resize', column, width }),
    });
  }

  readonly handle = (event: Event): void => {
    const [options, sheet, { cursor }] = [this.options(), this.grid.sheet(), this];
    // Keys in a link or an input of the page's own are for that.
    if (!options || !sheet || (/keydown|paste/.test(event.type) && (event.target as Element).closest('.own')))
      return;
    const place = placeOf(event.target as Element, sheet);
    if (this.#resizes(event, place) || (options.menus && this.#opensMenu(event, place, options))) return;
    options.tool?.handleEvent(event);
    if (options.tool && event.defaultPrevented) return;
    if (event.type === 'click' && place) cursor.onClick(event as MouseEvent, place);
    if (event.type === 'keydown') cursor.onKeyDown(event as KeyboardEvent);
    if (event.type.startsWith('pointer')) cursor.onPointer(event as PointerEvent, place);
  };

  #resizes(event: Event, place?: Place): boolean {
    const { resizer, grid } = this;
    if (event.type === 'pointerdown') resizer.hasDragged = false;
    if (!place || !(event.target as Element).matches('.resizer'))
      return event.type === 'click' && resizer.hasDragged;
    if (event.type === 'dblclick') grid.onIntent({ kind: 'resize', column: place.column });
    if (event.type === 'pointerdown' && (event as PointerEvent).button === 0)
      resizer.press(event as PointerEvent, place.column, grid.scroller.isRtl);
    return event.type !== 'contextmenu';
  }

  #opensMenu(event: Event, place: Place | undefined, { tool }: InputOptions): boolean {
    const { cursor, grid } = this;
    const target = event.target as Element;
    if (event.type === 'keydown') {
      const { key, altKey, shiftKey } = event as KeyboardEvent;
      // In a grid that is edited, Alt with an arrow moves a row.
      const isDown = key === 'ArrowDown' && altKey && (!tool || cursor.place.row < 0);
      if (!(isDown || key === 'ContextMenu' || (key === 'F10' && shiftKey))) return false;
      event.preventDefault();
      cursor.whenShown(() => grid.onIntent({ kind: 'menu', place: cursor.place }));
      return true;
    }
    const isButton = target.matches('.opener');
    // A key that has been dealt with may be followed by this event.
    if (event.type === 'contextmenu' && !place && (event as PointerEvent).button < 0) event.preventDefault();
    if (!place || !(event.type === 'contextmenu' || (isButton && event.type === 'click'))) return isButton;
    event.preventDefault();
    if (!cursor.selection || !isSelected(cursor.selection, place)) cursor.moveTo(place);
    const { clientX: x, clientY: y } = event as MouseEvent;
    grid.onIntent({ kind: 'menu', place, at: isButton ? target.getBoundingClientRect() : new DOMRect(x, y) });
    return true;
  }
}
