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

/** The page's way to draw cells. It is asked once for each cell of a window, so its nodes last while the user scrolls. */
export class CellHook {
  readonly #drawn = new WeakMap<Sheet, Map<string, unknown>>();
  #hasFailed = false;

  constructor(
    readonly render: CellRenderer,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  contentAt(sheet: Sheet, place: Place): unknown {
    const [cells, name] = [
      this.#drawn.get(sheet) ?? new Map<string, unknown>(),
      `${place.row} ${place.column}`,
    ];
    if (!cells.has(name)) this.#drawn.set(sheet, cells.set(name, this.#ask(sheet, place)));
    return cells.get(name);
  }

  #ask(sheet: Sheet, place: Place): unknown {
    const [cell, text, { render }] = [sheet.clickAt(place), sheet.textAt(place), this];
    try {
      const content: unknown =
        cell && render({ ...cell, text, isTotal: sheet.isTotal(place) } as RenderedCell);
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
