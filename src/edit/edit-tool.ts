import { nothing } from 'lit';
import { placeOf } from '../grid/frame.js';
import type { GridState, GridTool } from '../grid/grid-tool.js';
import { isValueCell, type Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import { CellEditor } from './cell-editor.js';
import { CellNotes } from './cell-notes.js';
import type { EditContext } from './edit-context.js';
import { pastedEntries } from './paste.js';
import { isMovable } from './reorder.js';
import { RowMover } from './row-mover.js';
import type { Target, TargetOf } from './targets.js';
import { clipboardCells } from './typed-text.js';

/** Turns keys, clicks and pastes on a grid into edits. */
export class EditTool implements GridTool {
  readonly notes: CellNotes;
  readonly #editor: CellEditor;
  readonly #mover: RowMover;
  readonly #targetOf: TargetOf;

  constructor(
    private readonly context: EditContext,
    private readonly grid: () => GridState | undefined,
    targetOf: TargetOf,
    name: string,
  ) {
    this.notes = new CellNotes(context, grid);
    this.#editor = new CellEditor(context, grid, this.notes, `${name}-editor`, (event) =>
      this.handleEvent(event),
    );
    this.#mover = new RowMover(context, grid, (error) => this.notes.say(error));
    this.#targetOf = (...cell) => {
      const target = targetOf(...cell);
      return target && context.allows(target) ? target : undefined;
    };
  }

  canEdit(sheet: Sheet, place: Place): boolean {
    return this.#targetAt(sheet, place) !== undefined;
  }

  canMove(sheet: Sheet, row: number): boolean {
    const line = sheet.lineAt(row);
    return (
      !!this.context.pivot?.canMove() &&
      this.context.options().moveRows !== false &&
      !!line &&
      isMovable(sheet.snapshot, line)
    );
  }

  /** Drops what was under way, which belongs to a view that has gone. */
  reset(): void {
    this.#editor.close();
    this.notes.clear();
    this.#mover.cancel();
  }

  render(): unknown {
    const grid = this.grid();
    return grid ? [this.notes.render(grid), this.#editor.render(grid), this.#mover.render(grid)] : nothing;
  }

  handleEvent(event: Event): void {
    const grid = event.type === 'pointerover' || event.defaultPrevented ? undefined : this.grid();
    if (grid && this.#handle(event, grid)) event.preventDefault();
  }

  /** True if the grid must leave the event alone. */
  #handle(event: Event, grid: GridState): boolean {
    if (event.type === 'keydown') return this.#onKey(event as KeyboardEvent, grid);
    if (event.type === 'paste') {
      const text = (event as ClipboardEvent).clipboardData?.getData('text/plain');
      return !!text && this.#paste(clipboardCells(text), grid, 'paste');
    }
    if (event.type === 'click') return this.#mover.hasDragged;
    const place = placeOf(event.target as Element, grid.sheet);
    if (event.type === 'dblclick') return !!place && (this.#open(grid, place) || this.#showRows(place));
    if (event.type !== 'pointerdown') return false;

    const { button, pointerType, target } = event as PointerEvent;
    this.#mover.cancel();
    this.notes.hush();
    // A finger anywhere else scrolls.
    const isGrip = pointerType === 'mouse' || (target as Element).matches('.grip');
    if (
      button === 0 &&
      isGrip &&
      place &&
      grid.sheet.labelAt(place)?.key &&
      this.canMove(grid.sheet, place.row)
    )
      this.#mover.press(grid, event as PointerEvent, place);
    return false;
  }

  #onKey(event: KeyboardEvent, grid: GridState): boolean {
    const { key, altKey } = event;
    const { place } = grid.cursor;
    this.notes.hush();
    // Some keyboards type letters with Ctrl and Alt together.
    if ((event.ctrlKey && !altKey) || event.metaKey) return false;
    if (key === 'Escape') return this.notes.dismiss();
    if (altKey && (key === 'ArrowUp' || key === 'ArrowDown') && this.canMove(grid.sheet, place.row)) {
      this.#mover.step(grid, key === 'ArrowUp' ? -1 : 1);
      return true;
    }
    if (key === 'Delete' || key === 'Backspace') return this.#paste([['']], grid, 'edit');
    if ((key === 'Enter' && !altKey) || key === 'F2') return this.#open(grid, place);
    // An input method has no text yet: it goes on in the editor.
    if (key === 'Process' || key === 'Dead') return this.#open(grid, place, '') && false;
    return [...key].length === 1 && key !== ' ' && (!altKey || event.ctrlKey) && this.#open(grid, place, key);
  }

  #open(grid: GridState, place: Place, text?: string): boolean {
    const target = this.#targetAt(grid.sheet, place);
    if (target) this.#editor.open(grid, place, target, text);
    return !!target;
  }

  #showRows(place: Place): boolean {
    return isValueCell(place) && !!this.context.pivot?.showRows(place);
  }

  #paste(block: readonly string[][], grid: GridState, cause: 'edit' | 'paste'): boolean {
    const { place } = grid.cursor;
    if (!isValueCell(place)) return false;
    this.context
      .enter(pastedEntries(block, grid, this.#targetOf), cause, grid.formatter)
      .catch((error: unknown) => this.notes.say(error, grid));
    return true;
  }

  #targetAt(sheet: Sheet, { row, column }: Place): Target | undefined {
    const [line, header] = [sheet.lineAt(row), sheet.columnAt(column)];
    return line && header && this.#targetOf(sheet.snapshot, line, header);
  }
}
