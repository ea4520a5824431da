// All contact with @lit-labs/virtualizer. Its layout contract is not stable, hence the exact version.
import { virtualize, type VirtualizeDirectiveConfig } from '@lit-labs/virtualizer/virtualize.js';
import type { TemplateResult } from 'lit';
import { positionsOf } from '../model/ranges.js';
import type { Range } from '../model/snapshot.js';
import { KeyRing } from './sliding.js';

type Specifier = Extract<VirtualizeDirectiveConfig<number>['layout'], { type: unknown }>;
type Layout = InstanceType<Specifier['type']>;
type Sink = ConstructorParameters<Specifier['type']>[0];

export interface RowPlacement {
  readonly rows: Range;
  readonly rowHeight: number;
  /** Taken off each row's place. */
  readonly shift: number;
  readonly size: { readonly width: number; readonly height: number };
}

/**
 * The library makes, reuses and places the rows, and sizes their parent. Which rows, and where, is
 * the grid's arithmetic: the library's own layouts cannot scroll past about 300,000 rows.
 */
export class RowVirtualizer {
  #sink?: Sink;
  #placed: Range = [0, 0];
  /** Where each key's element has been put. The library walks all the rows for each one that it is told to place. */
  #tops = new Map<number, number>();
  readonly #layout: Specifier;
  readonly #ring = new KeyRing();
  /** Stands for 0, 1, 2… It never changes, since a new array would put off the next rendering. */
  readonly #items = new Proxy<number[]>([], {
    get: (target, name): unknown => {
      if (name === 'length') return this.#placed[1];
      return typeof name === 'string' && /^\d+$/.test(name) ? Number(name) : Reflect.get(target, name);
    },
  });

  constructor() {
    const connect = (sink: Sink) => {
      this.#sink = sink;
      this.#tops.clear();
    };
    this.#layout = {
      type: class extends PassiveLayout {
        constructor(sink: Sink) {
          super();
          connect(sink);
        }
      },
    };
  }

  /** For the only expression in a direct child of the scroller. `renderRow` may get a row that no longer exists. */
  render(renderRow: (row: number) => unknown): unknown {
    return virtualize({
      items: this.#items,
      layout: this.#layout,
      // Its types ask for a template, but it takes whatever `repeat` does.
      renderItem: renderRow as (row: number) => TemplateResult,
      keyFunction: (row) => this.#ring.keys[row - this.#placed[0]] ?? ~row,
    });
  }

  /** Takes effect at once. */
  place({ rows, rowHeight, shift, size }: RowPlacement): void {
    const [first, end] = (this.#placed = rows);
    const drawn = positionsOf([rows]);
    this.#ring.turnTo(drawn);
    this.#ring.keys.length = drawn.length;
    const [earlier, childPositions] = [this.#tops, new Map<number, { top: number; left: number }>()];
    this.#tops = new Map();
    for (const row of drawn) {
      const [key, top] = [this.#ring.keys[row - first], row * rowHeight - shift];
      if (earlier.get(key) !== top) childPositions.set(row, { top, left: 0 });
      this.#tops.set(key, top);
    }
    const range = { first, last: end - 1, firstVisible: first, lastVisible: end - 1 };
    this.#sink?.({ type: 'stateChanged', scrollSize: size, range, childPositions });
  }
}

/** Ignores the geometry that the library offers, which the window and every ancestor have clipped. */
class PassiveLayout implements Layout {
  items: unknown[] = [];
  direction = 'vertical' as const;
  viewportSize = { width: 0, height: 0 };
  viewportScroll = { top: 0, left: 0 };
  totalScrollSize = { width: 0, height: 0 };
  offsetWithinScroller = { top: 0, left: 0 };
  pin = null;
  unpin = () => undefined;
  reflowIfNeeded = () => undefined;
  getScrollIntoViewCoordinates = () => ({});
}
