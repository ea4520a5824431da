import type { ReactiveControllerHost } from 'lit';
import type { CompleteConfig } from '../model/config.js';

import { intentAt, type Gesture } from './activation.js';
import { placeOf } from './cell-templates.js';
import type { Geometry } from './geometry.js';
import { ROW_HEADERS } from './header-cells.js';
import type { Intent } from './intents.js';
import { navigate } from './navigation.js';
import type { ScrollerBinding } from './scroller-binding.js';
import { carrySelection, selectionBetween, type Selection } from './selection.js';
import type { Place, Sheet } from './sheet.js';

const MIRRORED: Partial<Record<string, string>> = { ArrowLeft: 'ArrowRight', ArrowRight: 'ArrowLeft' };

export interface CursorGrid {
  readonly host: ReactiveControllerHost;
  readonly geometry: Geometry;
  readonly scroller: ScrollerBinding;
  shown(): { sheet: Sheet; config: CompleteConfig } | undefined;
  /** Resolves when the view has been fetched, or cannot be. */
  caughtUp(): Promise<void>;
  onIntent(intent: Intent): void;
  /** Whether a range of cells can be selected. */
  selects(): boolean;
}

/** The active cell, and the clicks and keys that move it and act on it. */
export class Cursor {
  place: Place = { row: 0, column: ROW_HEADERS };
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
    const anchor = (this.#anchor =
      isExtending && this.grid.selects() && isValueCell(from) ? from : undefined);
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
    // A pinned cell is in the scroller's view already, so only what lies outside it will move.
    const pinned =
      scroller.querySelector('.body .row:has(.active) .pinned') ?? scroller.querySelector('.pinned');
    pinned?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  readonly onClick = (event: MouseEvent): void => {
    const target = event.target as Element;
    const sheet = this.grid.shown()?.sheet;
    const place = sheet && placeOf(target, sheet);
    if (!place) return;
    this.moveTo(place, event.shiftKey && isValueCell(place));
    this.#activate(place, { prefers: target.closest('.toggle') ? 'toggle' : 'sort', deep: event.shiftKey });
  };

  /** A drag with the mouse selects. One with a finger scrolls. */
  readonly onPointer = (event: PointerEvent): void => {
    const sheet = this.grid.selects() && event.pointerType === 'mouse' ? this.grid.shown()?.sheet : undefined;
    const place = sheet && placeOf(event.target as Element, sheet);
    const isDown = event.type === 'pointerdown';
    if (isDown || event.buttons !== 1)
      this.#isDragging = isDown && event.button === 0 && !!place && isValueCell(place);
    if (this.#isDragging && place && isValueCell(place)) this.moveTo(place, !isDown || event.shiftKey);
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    const { geometry, scroller } = this.grid;
    const sheet = this.grid.shown()?.sheet;
    const { ctrlKey, metaKey, altKey } = event;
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
    if (!acts) return;
    const activate = () =>
      this.#activate(to, { prefers: key === 'Enter' ? 'toggle' : 'sort', deep: event.shiftKey });
    // Keys can outrun the worker.
    if (sheet?.has(to)) activate();
    else void this.grid.caughtUp().then(activate);
  };

  #activate(place: Place, gesture: Gesture): void {
    const { sheet, config } = this.grid.shown() ?? {};
    const intent = sheet && config && intentAt(place, gesture, sheet, config);
    if (!intent) return;
    const group = 'key' in intent && sheet.headerAt(place);
    if (group) {
      // Only the header's first row and column are sure to be part of it afterwards, and may be out of view.
      this.place = { row: group.row - sheet.headerRows, column: group.start };
      this.grid.geometry.reveal(this.place);
      this.#awaitsView = true;
    }
    this.grid.onIntent(intent);
  }
}

function isValueCell({ row, column }: Place): boolean {
  return row >= 0 && column >= 0;
}
