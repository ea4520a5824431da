import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { GridState } from '../grid/grid-tool.js';
import type { Place } from '../grid/sheet.js';
import { messageOf } from '../model/errors.js';
import type { Key } from '../model/schema.js';
import type { EditContext } from './edit-context.js';
import { Refusal } from './plan-changes.js';
import type { Target } from './targets.js';
import { toText } from './typed-text.js';

interface Draft {
  place: Place;
  /** Fixed when it opens, so that it changes the same rows wherever updates move their line. */
  readonly target: Target;
  readonly text: string;
  /** What the cell held. Left as it is, that changes nothing, even if an update has changed the cell since. */
  readonly original: string;
}

/** The input over a cell, and the message beside one. They lie outside the rows, so no redrawing disturbs them. */
export class CellEditor {
  #draft?: Draft;
  #message?: { place: Place; readonly text: string };

  constructor(
    private readonly context: EditContext,
    private readonly grid: () => GridState | undefined,
    private readonly id: string,
  ) {}

  get isRefusing(): boolean {
    return this.#message !== undefined;
  }

  /** `text` replaces the cell's value; left out, that is offered for change. */
  open(place: Place, target: Target, text?: string): void {
    const grid = this.grid();
    if (!grid) return;
    const original = toText((grid.sheet.valueAt(place) ?? null) as Key, grid.formatter.separators);
    this.#message = undefined;
    grid.cursor.moveTo(place);
    grid.geometry.reveal(place);
    this.#show({ place, target, text: text ?? original, original }, text === undefined);
  }

  close(): void {
    const hadFocus = this.#input()?.matches(':focus');
    this.#draft = undefined;
    this.say(undefined);
    if (hadFocus) this.grid()?.element.focus({ preventScroll: true });
    this.context.host.requestUpdate();
  }

  /** Shows why something failed: at the cell that it names, or else at `place`. */
  say(error: unknown, place = this.grid()?.cursor.place): void {
    const at = (error instanceof Refusal && error.place) || place;
    const message = error !== undefined && at ? { place: at, text: messageOf(error) } : undefined;
    if (message ?? this.#message) this.context.host.requestUpdate();
    this.#message = message;
  }

  carry(move: (place: Place) => Place): void {
    for (const mark of [this.#draft, this.#message]) if (mark) mark.place = move(mark.place);
  }

  render(grid: GridState): unknown {
    const [draft, message] = [this.#draft, this.#message];
    return [
      draft ? keyed(draft, this.#renderInput(grid, draft)) : nothing,
      message ? this.#renderMessage(grid, message) : nothing,
    ];
  }

  #renderInput({ geometry }: GridState, { place, target, text }: Draft): TemplateResult {
    const { start, top, width, height } = geometry.boxOf(place);
    const choices = target.isSum ? undefined : this.context.options().rules?.[target.field]?.list;
    const wide = Math.min(Math.max(width, choices ? 140 : 96), geometry.box.width);
    return html`<input
        id=${this.id}
        class="editor"
        part="editor"
        autocomplete="off"
        spellcheck="false"
        aria-label=${target.isSum ? `Sum of ${target.field}` : target.field}
        aria-invalid=${!!this.#message}
        aria-describedby="${this.id}-message"
        list=${choices ? `${this.id}-choices` : nothing}
        .value=${text}
        .style=${`inset-inline-start:${Math.min(start, geometry.box.width - wide)}px;top:${top}px;width:${wide}px;height:${height}px`}
        @keydown=${this.#onKeyDown}
        @input=${() => this.say(undefined)}
        @blur=${this.#onBlur}
      /><datalist id="${this.id}-choices">
        ${choices?.map((choice) => html`<option value=${String(choice ?? '')}></option>`)}
      </datalist>`;
  }

  /** On the side of its cell that has more room. */
  #renderMessage({ geometry }: GridState, { place, text }: { place: Place; text: string }): TemplateResult {
    const { start, top, width, height } = geometry.boxOf(place);
    const { box } = geometry;
    const upright =
      top + height / 2 > box.height / 2 + height ? `bottom:${3 - top}px` : `top:${top + height + 3}px`;
    const across =
      start + width / 2 > box.width / 2
        ? `inset-inline-end:${box.width + box.barWidth - start - width}px`
        : `inset-inline-start:${start + 2}px`;
    return html`<p
      id="${this.id}-message"
      class="edit-message"
      part="edit-message"
      role="alert"
      .style=${`${upright};${across}`}
    >
      ${text}
    </p>`;
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, isComposing } = event;
    if (isComposing || !['Enter', 'Tab', 'Escape'].includes(key)) return;
    event.preventDefault();
    // Escape must not also close a dialog or a panel that the grid is in.
    event.stopPropagation();
    const step = shiftKey ? -1 : 1;
    if (key === 'Escape') this.close();
    else this.#commit(key === 'Tab' ? { row: 0, column: step } : { row: step, column: 0 });
  };

  /** The window's loss of focus, as when the user goes to look something up, ends nothing. */
  readonly #onBlur = (): void => {
    const { host } = this.context;
    if (host.shadowRoot?.activeElement !== this.#input() && !this.#message) this.#commit();
  };

  /** It closes at once, so that typing can go on in the next cell, and comes back if the entry is refused. */
  #commit(step?: Place): void {
    const [draft, grid, text] = [this.#draft, this.grid(), this.#input()?.value];
    if (!draft || !grid || text === undefined) return;
    const { place, target } = draft;
    const { rowCount, columnCount } = grid.sheet.snapshot;
    this.close();
    if (step) {
      const within = (at: number, length: number) => Math.max(0, Math.min(at, length - 1));
      grid.cursor.moveTo({
        row: within(place.row + step.row, rowCount),
        column: within(place.column + step.column, columnCount),
      });
      grid.geometry.reveal(grid.cursor.place);
    }
    // An input drops line ends, and a value that was only looked at must keep them.
    if (text === draft.original.replace(/[\r\n]/g, '')) return;
    const { config } = grid.pivot;
    void this.context.queue(() =>
      this.context.enter([{ place, target, text }], 'edit', grid).catch((error: unknown) => {
        const now = this.grid();
        if (!this.#draft && now?.pivot.config === config && now.element.matches(':focus')) {
          now.cursor.moveTo(place);
          this.#show({ ...draft, text }, true);
        }
        this.say(error, place);
      }),
    );
  }

  #show(draft: Draft, selects: boolean): void {
    const { host } = this.context;
    this.#draft = draft;
    host.requestUpdate();
    void host.updateComplete.then(() => {
      const input = this.#draft === draft ? this.#input() : null;
      input?.focus({ preventScroll: true });
      input?.setSelectionRange(selects ? 0 : draft.text.length, draft.text.length);
    });
  }

  #input(): HTMLInputElement | null {
    return this.context.host.renderRoot.querySelector<HTMLInputElement>(`#${this.id}`);
  }
}
