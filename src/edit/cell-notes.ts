import { html, nothing, type TemplateResult } from 'lit';
import type { GridState } from '../grid/grid-tool.js';
import { messageOf } from '../model/errors.js';
import { quote } from '../model/wording.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import { CellMark } from './cell-mark.js';
import type { EditContext } from './edit-context.js';
import { Refusal } from './plan-changes.js';

interface Note {
  readonly mark: CellMark;
  /** What was typed. Such a note stays until its cell is edited again, so that typing on cannot hide it. */
  readonly text?: string;
  /** Absent while the entry is on its way. */
  problem?: string;
}

/** The room that a message of two lines takes. */
const MESSAGE_HEIGHT = 64;

/** What has become of the user's entries, shown at their cells. It never takes the cursor back: the next keys are for the next cell. */
export class CellNotes {
  #notes: Note[] = [];

  constructor(
    private readonly context: EditContext,
    private readonly grid: () => GridState | undefined,
  ) {}

  /** Shows typed text at its cell until it is in the table, or else why it is not. */
  track(mark: CellMark, text: string, entered: Promise<void>): void {
    const note: Note = { mark, text };
    this.#set([...this.#notes, note]);
    entered.then(
      () => this.#set(this.#notes.filter((other) => other !== note)),
      (error: unknown) => {
        note.problem = this.context.say('edit.notEntered', { text: quote(text), reason: messageOf(error) });
        if (this.#notes.includes(note) && this.grid()) this.#set([...this.#notes]);
        else this.context.warn(`${mark.label}: ${note.problem}`);
      },
    );
  }

  /** Shows why an action failed, until the next: at the cell that the error names, or else at the cursor. */
  say(error: unknown, from = this.grid()): void {
    const place = (error instanceof Refusal && error.place) || from?.cursor.place;
    if (!from || !place || !this.grid()) return this.context.warn(messageOf(error));
    this.hush();
    this.#set([...this.#notes, { mark: new CellMark(from.sheet, place), problem: messageOf(error) }]);
  }

  hush(): void {
    this.#set(this.#notes.filter(({ text }) => text !== undefined));
  }

  /** Takes off a cell's refusal, and returns the text that was last typed there, if it is not in the table. */
  take(sheet: Sheet, place: Place): string | undefined {
    const own = this.#notes.filter(({ mark }) => mark.isAt(sheet, place));
    this.#set(this.#notes.filter((note) => !own.includes(note) || note.problem === undefined));
    return own.at(-1)?.text;
  }

  /** Takes off all refusals. False if there were none. */
  dismiss(): boolean {
    const { length } = this.#notes;
    this.#set(this.#notes.filter(({ problem }) => problem === undefined));
    return this.#notes.length < length;
  }

  clear(): void {
    this.#set([]);
  }

  /** One message at a time: that of the cursor's cell, or else the last. */
  render(grid: GridState): unknown {
    const refused = this.#notes.filter(({ problem }) => problem !== undefined);
    const told = refused.findLast(({ mark }) => mark.isAt(grid.sheet, grid.cursor.place)) ?? refused.at(-1);
    return [this.#notes.map((note) => renderMark(grid, note)), told ? renderMessage(grid, told) : nothing];
  }

  #set(notes: Note[]): void {
    if (notes.length + this.#notes.length > 0) this.context.host.requestUpdate();
    this.#notes = notes;
  }
}

function renderMark(grid: GridState, { mark, text, problem }: Note): TemplateResult | typeof nothing {
  const { start, top, width, height, isInView } = mark.boxIn(grid);
  const style = `inset-inline-start:${start}px;top:${top}px;width:${width}px;height:${height}px`;
  if (!isInView) return nothing;
  return problem === undefined
    ? html`<div class="saving" .style=${style}>${text}</div>`
    : html`<div class="refused" .style=${style}></div>`;
}

function renderMessage(grid: GridState, { mark, problem }: Note): TemplateResult {
  const { start, top, width, height, isInView } = mark.boxIn(grid);
  const { box } = grid.geometry;
  const isAbove = top + height + MESSAGE_HEIGHT > box.height && top > MESSAGE_HEIGHT;
  const upright = isAbove ? `bottom:${3 - top}px` : `top:${top + height + 3}px`;
  const end = box.width + box.barWidth - start - width;
  const across =
    start > end
      ? `inset-inline-end:${end}px;--room:${start + width}px`
      : `inset-inline-start:${start}px;--room:${box.width - start}px`;
  // prettier-ignore
  return html`<p class="edit-message" part="edit-message" role="alert" .style=${`${upright};${across}`}>${isInView || !mark.label ? '' : `${mark.label}: `}${problem}</p>`;
}
