import type { ReactiveControllerHost } from 'lit';
import { isValueCell, type Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import { intentAt, type Gesture } from './activation.js';
import { followDrag } from './drag-scroll.js';
import { placeOf } from './frame.js';
import type { Geometry } from './geometry.js';
import type { Intent } from './intents.js';
import { navigate, shortcutOf } from './navigation.js';
import type { ScrollerBinding } from './scroller-binding.js';
import { carrySelection, selectionBetween, type Selection } from './selection.js';

const MIRRORED: Partial<Record<string, string>> = { ArrowLeft: 'ArrowRight', ArrowRight: 'ArrowLeft' };

export interface CursorGrid {
  readonly host: ReactiveControllerHost;
  readonly geometry: Geometry;
  readonly scroller: ScrollerBinding;
  sheet(): Sheet | undefined;
  /** Resolves when the view has been fetched, or cannot be. */
  caughtUp(): Promise<void>;
  /** False if nothing came of it. */
  onIntent(intent: Intent): boolean;
}

/** The active cell, and the clicks and keys that move it and act on it. */
export class Cursor {
  place: Place = { row: 0, column: -1 };
  /** Undefined while it is the cursor's cell alone. */
  selection?: Selection;
  /** Set by a key press, and cleared when the cursor's column has its true width. */
  isFollowed = false;

  /** Set while the view that a toggled column header asked for is on its way. */
  #awaitsView = false;
  #isDragging = false;
  /** The selection's other corner. */
  #anchor?: Place;

  constructor(private readonly grid: CursorGrid) {}

  moveTo(place: Place, isExtending = false): void {
    const from = this.#anchor ?? this.place;
    const anchor = (this.#anchor = isExtending && isValueCell(from) ? from : undefined);
    this.place = anchor ? { row: Math.max(0, place.row), column: Math.max(0, place.column) } : place;
    const isRange = anchor && (anchor.row !== this.place.row || anchor.column !== this.place.column);
    this.selection = isRange ? selectionBetween(anchor, this.place) : undefined;
    this.grid.host.requestUpdate();
  }

  /** Keeps to the same cells when the lines have moved, for as long as those are near. */
  carry(from: Sheet, to: Sheet): void {
    const move = (place: Place) => {
      const { row = place.row, column = place.column } = to.placeOf(from, place);
      return to.nearest({ row, column });
    };
    this.place = move(this.place);
    this.#anchor &&= move(this.#anchor);
    this.selection &&= carrySelection(this.selection, from, to);
  }

  viewChanged(): void {
    this.#anchor = this.selection = undefined;
    this.isFollowed ||= this.#awaitsView;
    this.#awaitsView = false;
    if (this.isFollowed) this.grid.geometry.reveal(this.place);
  }

  /** Scrolls the page too, if the cursor's row is out of the window. */
  drawn(scroller: HTMLElement): void {
    if (!this.isFollowed) return;
    this.isFollowed = false;
    // A label is in the scroller's view already, so only what lies outside it will move.
    const label = this.grid.geometry.hasLooseLabels
      ? scroller.querySelector('.active')
      : (scroller.querySelector('.body .row:has(.active) .side') ?? scroller.querySelector('.side'));
    label?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  onClick({ target, shiftKey }: MouseEvent, place: Place): void {
    this.moveTo(place, shiftKey && isValueCell(place));
    this.#activate(place, {
      prefers: (target as Element).closest('.toggle') ? 'toggle' : 'sort',
      deep: shiftKey,
    });
  }

  /** A drag with the mouse selects. One with a finger scrolls. */
  onPointer(
    { type, pointerType, button, buttons, shiftKey, currentTarget }: PointerEvent,
    place?: Place,
  ): void {
    const cell = place && pointerType === 'mouse' && isValueCell(place) ? place : undefined;
    const isDown = type === 'pointerdown';
    if (isDown || buttons !== 1) this.#isDragging = isDown && button === 0 && !!cell;
    if (!this.#isDragging || !cell) return;
    this.moveTo(cell, !isDown || shiftKey);
    if (!isDown) return;
    followDrag(currentTarget as HTMLElement, this.grid.geometry, (target) => {
      const sheet = this.grid.sheet();
      const reached = sheet && placeOf(target, sheet);
      if (reached && isValueCell(reached)) this.moveTo(reached, true);
    });
  }

  /** Runs work on the cursor's cell once that is fetched and in view: keys can outrun the worker. */
  whenShown(work: () => void): void {
    this.grid.geometry.reveal(this.place);
    this.grid.host.requestUpdate();
    if (this.grid.sheet()?.has(this.place)) work();
    else void this.grid.caughtUp().then(work);
  }

  onKeyDown(event: KeyboardEvent): void {
    const { geometry, scroller } = this.grid;
    const sheet = this.grid.sheet();
    if (sheet && this.#selectLines(event, sheet)) return event.preventDefault();
    const { ctrlKey, metaKey, altKey } = event;
    if (altKey && event.key === 'Enter') {
      event.preventDefault();
      return this.whenShown(() => this.grid.onIntent({ kind: 'drill', place: this.place }));
    }
    const key = (scroller.isRtl && MIRRORED[event.key]) || event.key;
    const acts = (key === 'Enter' || key === ' ') && !ctrlKey && !metaKey && !altKey;
    const to = acts
      ? this.place
      : sheet && navigate({ key, ctrlKey, metaKey, altKey }, this.place, sheet, geometry.pageRows);
    if (!to) return;
    event.preventDefault();
    scroller.readPosition();
    const { x, y, rowHeight } = geometry;
    if (key.startsWith('Page')) y.moveTo(y.offset + (to.row - this.place.row) * rowHeight);
    if (key === 'Home') x.moveTo(0);
    if (key === 'Home' && (ctrlKey || metaKey)) y.moveTo(0);
    this.moveTo(to, event.shiftKey && !acts);
    geometry.reveal(this.place);
    this.isFollowed = true;
    const gesture = { prefers: key === 'Enter' ? 'toggle' : 'sort', deep: event.shiftKey } as const;
    if (acts) this.whenShown(() => this.#activate(to, gesture));
  }

  /** Ctrl+A selects all, Ctrl+Space the column, and Shift+Space the row. */
  #selectLines(event: KeyboardEvent, sheet: Sheet): boolean {
    const { snapshot } = sheet;
    const shortcut = shortcutOf(event);
    const isRow =
      event.key === ' ' &&
      event.shiftKey &&
      this.place.row >= 0 &&
      (sheet.labelAt(this.place)?.expanded ?? null) === null;
    const [down, across] = [
      shortcut === 'a' || (shortcut === ' ' && this.place.column >= 0),
      shortcut === 'a' || isRow,
    ];
    if (!(down || across) || snapshot.columnCount === 0) return false;
    const { rows, columns } = this.selection ?? selectionBetween(this.place, this.place);
    this.selection = {
      rows: down ? [[0, snapshot.rowCount]] : rows,
      columns: across ? [[0, snapshot.columnCount]] : columns,
      isAll: shortcut === 'a',
    };
    this.grid.host.requestUpdate();
    return true;
  }

  #activate(place: Place, gesture: Gesture): void {
    const sheet = this.grid.sheet();
    const intent = sheet && intentAt(place, gesture, sheet);
    if (!intent) return;
    const group = 'key' in intent && sheet.headerAt(place);
    if (group) {
      // Only the header's first row and column are sure to be part of it afterwards, and may be out of view.
      this.place = { row: group.row - sheet.headerRows, column: group.start };
      this.grid.geometry.reveal(this.place);
      this.#awaitsView = true;
    }
    const line = 'key' in intent && intent.kind === 'contract' ? sheet.lineAt(place.row) : undefined;
    if (line && 'key' in intent && !line.pinned) {
      // The same holds for a label that has several rows.
      this.place = { ...place, row: line.spans[intent.key.length - 1][0] };
      this.grid.geometry.reveal(this.place);
    }
    this.grid.onIntent(intent);
  }
}
