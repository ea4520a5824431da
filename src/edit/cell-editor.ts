import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { GridState } from '../grid/grid-tool.js';
import type { Key } from '../model/schema.js';
import type { Place } from '../sheet/block.js';
import { CellMark } from './cell-mark.js';
import type { CellNotes } from './cell-notes.js';
import type { EditContext } from './edit-context.js';
import type { Target } from './targets.js';
import { toText } from './typed-text.js';

interface Draft {
  readonly mark: CellMark;
  /** Fixed when it opens, so that it changes the same rows wherever updates move their line. */
  readonly target: Target;
  text: string;
  /** A value that was only looked at is not written back: an update may have changed it since. */
  isTouched: boolean;
}

/** Where each key that ends an entry takes the cursor. */
const STEPS: Partial<Record<string, Place>> = {
  Enter: { row: 1, column: 0 },
  Tab: { row: 0, column: 1 },
  ArrowDown: { row: 1, column: 0 },
  ArrowUp: { row: -1, column: 0 },
};

/** The input over a cell. It lies outside the rows, so no redrawing disturbs it. */
export class CellEditor {
  #draft?: Draft;

  constructor(
    private readonly context: EditContext,
    private readonly grid: () => GridState | undefined,
    private readonly notes: CellNotes,
    private readonly id: string,
    /** Takes a paste of several cells. */
    private readonly onBlock: (event: ClipboardEvent) => void,
  ) {}

  /** `typed` replaces the cell's value; left out, that is offered for change. */
  open(
    { sheet, formatter, cursor, geometry }: GridState,
    place: Place,
    target: Target,
    typed?: string,
  ): void {
    const { host } = this.context;
    const given = [this.notes.take(sheet, place), typed].findLast((text) => text !== undefined);
    const text = given ?? toText((sheet.valueAt(place) ?? null) as Key, formatter.separators);
    const draft = (this.#draft = {
      mark: new CellMark(sheet, place),
      target,
      text,
      isTouched: given !== undefined,
    });
    cursor.moveTo(place);
    geometry.reveal(place);
    void host.updateComplete.then(() => {
      const input = this.#draft === draft ? this.#input() : null;
      input?.focus({ preventScroll: true });
      input?.setSelectionRange(typed === undefined ? 0 : text.length, text.length);
    });
  }

  close(): void {
    if (!this.#draft) return;
    this.#draft = undefined;
    if (this.#input()?.matches(':focus')) this.grid()?.element.focus({ preventScroll: true });
    this.context.host.requestUpdate();
  }

  render(grid: GridState): unknown {
    const draft = this.#draft;
    if (!draft) return nothing;
    const { mark, target } = draft;
    const { start, top, width, height, isInView } = mark.boxIn(grid);
    const choices = target.isSum ? undefined : this.context.options().rules?.[target.field]?.list;
    const room = grid.geometry.box.width;
    const wide = Math.min(Math.max(width, choices ? 140 : 96), room);
    const across = `inset-inline-start:${Math.min(start, room - wide)}px`;
    return keyed(
      draft,
      html`<input
          id=${this.id}
          class="editor"
          part="editor"
          autocomplete="off"
          spellcheck="false"
          aria-label="${target.field}, ${mark.label}"
          list=${choices ? `${this.id}-choices` : nothing}
          .value=${draft.text}
          .style=${`${across};top:${top}px;width:${wide}px;height:${height}px`}
          @keydown=${this.#onKeyDown}
          @input=${({ target }: InputEvent) => Object.assign(draft, { text: (target as HTMLInputElement).value, isTouched: true })}
          @paste=${this.#onPaste}
          @blur=${this.#onBlur}
        /><datalist id="${this.id}-choices">
          ${choices?.map((choice) => html`<option value=${String(choice ?? '')}></option>`)}
        </datalist>
        ${isInView ? nothing : html`<div class="editor-name" .style=${`${across};bottom:${-top}px`}>${mark.label}</div>`}`,
    );
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, isComposing } = event;
    // With a list, the arrows go through its choices.
    const step = key.startsWith('Arrow') && this.#input()?.list ? undefined : STEPS[key];
    if (isComposing || !(step ?? key === 'Escape')) return;
    event.preventDefault();
    // Escape must not also close a dialog or a panel that the grid is in.
    event.stopPropagation();
    if (!step) return this.close();
    const [grid, sign] = [this.grid(), shiftKey && !key.startsWith('Arrow') ? -1 : 1];
    const place = grid && this.#draft?.mark.placeIn(grid.sheet);
    this.#commit();
    if (!place) return;
    const { rowCount, columnCount } = grid.sheet.snapshot;
    const within = (at: number, length: number) => Math.max(0, Math.min(at, length - 1));
    grid.cursor.moveTo({
      row: within(place.row + sign * step.row, rowCount),
      column: within(place.column + sign * step.column, columnCount),
    });
    grid.geometry.reveal(grid.cursor.place);
  };

  readonly #onPaste = (event: ClipboardEvent): void => {
    if (!/\t|\n[^]/.test(event.clipboardData?.getData('text/plain') ?? '')) return;
    this.close();
    this.onBlock(event);
  };

  /** The window's loss of focus, as when the user goes to look something up, ends nothing. Nor does a grid that has emptied. */
  readonly #onBlur = ({ target }: FocusEvent): void => {
    queueMicrotask(() => {
      const input = this.#input();
      if (input === target && this.context.host.shadowRoot?.activeElement !== input) this.#commit();
    });
  };

  #commit(): void {
    const [draft, grid] = [this.#draft, this.grid()];
    this.close();
    if (!draft?.isTouched || !grid) return;
    const { mark, target, text } = draft;
    this.notes.track(
      mark,
      text,
      this.context.enter(Promise.resolve([{ target, text }]), 'edit', grid.formatter),
    );
  }

  #input(): HTMLInputElement | null {
    return this.context.host.renderRoot.querySelector<HTMLInputElement>(`#${this.id}`);
  }
}
