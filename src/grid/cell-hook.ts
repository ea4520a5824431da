import { html, type TemplateResult } from 'lit';
import type { Key, Value } from '../model/schema.js';
import type { Place } from '../sheet/block.js';
import type { CellClick } from '../sheet/clicks.js';
import type { Sheet } from '../sheet/sheet.js';

/** A value cell, as `cell-click` tells of it. */
export interface RenderedCell<V extends Value = Key> extends CellClick<V> {
  /** What it would show. */
  readonly text: string;
  readonly isTotal: boolean;
}

/** A string is text, never markup. Null and undefined leave the cell as it is. */
export type CellRenderer<V extends Value = Key> = (
  cell: RenderedCell<V>,
) => string | number | Node | TemplateResult | null | undefined;

/** The page's way to draw cells. A cell keeps its nodes while it says the same, so a click or the focus in one outlasts updates. */
export class CellHook {
  #sheet?: Sheet;
  /** By all that a cell says: for the sheet, and for the one before. */
  #drawn = new Map<string, unknown>();
  #earlier = this.#drawn;
  #hasFailed = false;

  constructor(
    readonly render: CellRenderer,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  contentAt(sheet: Sheet, place: Place): unknown {
    if (sheet !== this.#sheet)
      [this.#sheet, this.#earlier, this.#drawn] = [sheet, this.#drawn, new Map<string, unknown>()];
    const [click, text] = [sheet.clickAt(place), sheet.textAt(place)];
    if (!click) return text;
    const cell = { ...click, text, isTotal: sheet.isTotal(place) };
    const name = JSON.stringify([cell, sheet.measureAt(place)?.id, sheet.lineAt(place.row)?.record]);
    const content = this.#drawn.get(name) ?? this.#earlier.get(name) ?? this.#ask(cell as RenderedCell);
    this.#drawn.set(name, content);
    return content;
  }

  #ask(cell: RenderedCell): unknown {
    const [{ text }, { render }] = [cell, this];
    try {
      const content: unknown = render(cell);
      if (content === undefined || content === null) return text;
      if (!isContent(content)) throw new Error('it must give text, a node or a Lit template');
      // A fragment is empty once it has been used.
      return html`<span class="own"
        >${content instanceof DocumentFragment ? [...content.childNodes] : content}</span
      >`;
    } catch (error) {
      if (!this.#hasFailed) this.onFailure(error);
      this.#hasFailed = true;
      return text;
    }
  }
}

/** Lit's directives are left out, as one of them takes markup. */
function isContent(content: unknown): boolean {
  return typeof content === 'object'
    ? !!content && ('nodeType' in content || '_$litType$' in content)
    : typeof content === 'string' || typeof content === 'number';
}
