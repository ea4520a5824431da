import type { ReactiveControllerHost } from 'lit';
import type { CompleteConfig } from '../model/config.js';
import { intentAt, type Gesture } from './activation.js';
import { placeOf } from './cell-templates.js';
import type { Geometry } from './geometry.js';
import { ROW_HEADERS } from './header-cells.js';
import type { Intent } from './intents.js';
import { navigate } from './navigation.js';
import type { ScrollerBinding } from './scroller-binding.js';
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
}

/** The active cell, and the clicks and keys that move it and act on it. */
export class Cursor {
  place: Place = { row: 0, column: ROW_HEADERS };
  /** Set by a key press, and cleared when the cursor's column has its true width. */
  isFollowed = false;

  /** Set while the view that a toggled column header asked for is on its way. */
  #awaitsView = false;

  constructor(private readonly grid: CursorGrid) {}

  viewChanged(): void {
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
    this.place = place;
    this.grid.host.requestUpdate();
    this.#activate(place, { prefers: target.closest('.toggle') ? 'toggle' : 'sort', deep: event.shiftKey });
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    const { geometry, scroller, host } = this.grid;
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
    geometry.reveal((this.place = to));
    this.isFollowed = true;
    host.requestUpdate();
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
