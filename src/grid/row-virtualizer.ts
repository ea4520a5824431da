// All contact with @lit-labs/virtualizer. Its layout contract is not stable, hence the exact version.
import { virtualize, type VirtualizeDirectiveConfig } from '@lit-labs/virtualizer/virtualize.js';
import type { TemplateResult } from 'lit';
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
    const connect = (sink: Sink) => (this.#sink = sink);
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
  render(renderRow: (row: number) => TemplateResult): unknown {
    return virtualize({
      items: this.#items,
      layout: this.#layout,
      renderItem: renderRow,
      keyFunction: (row) => this.#ring.keys[row - this.#placed[0]] ?? ~row,
    });
  }

  /** Takes effect at once. */
  place({ rows, rowHeight, shift, size }: RowPlacement): void {
    const [first, end] = (this.#placed = rows);
    const childPositions = new Map<number, { top: number; left: number }>();
    for (let row = first; row < end; row++)
      childPositions.set(row, { top: row * rowHeight - shift, left: 0 });
    this.#ring.turnTo([...childPositions.keys()]);
    this.#ring.keys.length = childPositions.size;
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
