import type { Expansion, TotalPlace } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import type { Header, Range } from '../model/snapshot.js';
import type { AxisOrder } from './axis-order.js';
import { ROOT } from './axis-tree.js';
import { NO_NODE } from './cell-source.js';
import { levelsBelow } from './open-members.js';

export interface Line {
  readonly id: number;
  readonly header: Header;
}

export interface LineStyle {
  /** Where an open member's total stands among the lines of its children, by level. Level 0 is the grand total. */
  readonly totals: readonly TotalPlace[];
  /** Whether an open member has a line before its children even where its total is not there: a row needs one for its label. */
  readonly headings: boolean;
  /** The level of source rows, if there is one. */
  readonly recordLevel?: number;
}

/** A member that the walk has entered. */
interface Visit {
  readonly id: number;
  readonly start: number;
  readonly spans: readonly Range[];
  readonly children: Int32Array;
  /** The next child, and its first line. */
  index: number;
  position: number;
}

const NO_CHILDREN = new Int32Array(0);

/**
 * The lines of an axis as it is expanded. It keeps how many lines each member takes, not the lines
 * themselves, and finds those of a window by walking down from the top.
 */
export class AxisLayout {
  /** For each id before the first leaf, the lines that its children take: 0 if it is closed. */
  readonly #inner: Int32Array;
  /** For each large family that has been walked, the lines before each child. */
  readonly #offsets = new Map<number, Int32Array>();

  constructor(
    readonly order: AxisOrder,
    expansion: Expansion,
    private readonly style: LineStyle,
  ) {
    const { tree } = order;
    const below = levelsBelow(tree, expansion);
    const inner = (this.#inner = new Int32Array(tree.firstLeaf));
    for (let id = inner.length - 1; id >= ROOT; id--) {
      // So far this has what its children take beyond one line each.
      inner[id] = below[id] > 0 ? inner[id] + tree.childCount(id) : 0;
      if (inner[id] > 0 && tree.parents[id] !== NO_NODE) inner[tree.parents[id]] += this.#sizeOf(id) - 1;
    }
  }

  get length(): number {
    return this.#sizeOf(ROOT);
  }

  /** It keeps its own stack, since a tree may be deeper than the call stack. */
  lines([from, to]: Range): Line[] {
    const { tree } = this.order;
    const lines: Line[] = [];
    const stack: Visit[] = [];
    const addLine = (visit: Visit, position: number, isLast: boolean) => {
      if (position >= from && position < to)
        lines.push({ id: visit.id, header: this.#headerOf(visit, isLast) });
    };
    const enter = (id: number, start: number, spans: readonly Range[]) => {
      const children = this.#innerOf(id) > 0 ? this.order.children(id) : NO_CHILDREN;
      const base = start + this.#linesBefore(id);
      const [index, offset] = this.#childAt(id, children, from - base);
      const visit = { id, start, spans, children, index, position: base + offset };
      if (base > start) addLine(visit, start, false);
      stack.push(visit);
    };
    if (from < to) enter(ROOT, 0, []);
    for (let visit; (visit = stack.at(-1));) {
      const { id, children, position } = visit;
      if (visit.index < children.length && position < to) {
        const child = children[visit.index++];
        visit.position += this.#sizeOf(child);
        enter(child, position, [...(tree.source.links ? [] : visit.spans), [position, visit.position]]);
      } else {
        if (this.#linesAfter(id) > 0) addLine(visit, visit.start + this.#sizeOf(id) - 1, true);
        stack.pop();
      }
    }
    return lines;
  }

  #headerOf({ id, spans }: Visit, isLast: boolean): Header {
    const { tree } = this.order;
    const isOpen = this.#innerOf(id) > 0;
    const isApart = this.style.headings && id !== ROOT && isOpen && this.#placeOf(id) !== 'before';
    const kind = isApart
      ? isLast
        ? 'subtotal'
        : 'heading'
      : tree.levelOf(id) === this.style.recordLevel
        ? 'record'
        : undefined;
    const expanded = id === ROOT || kind === 'subtotal' || tree.childCount(id) === 0 ? null : isOpen;
    const label = tree.labelOf(id);
    const record = tree.source.record?.(tree.levelOf(id), tree.nodeOf(id));
    return {
      key: tree.pathOf(id),
      depth: tree.depthOf(id),
      expanded,
      spans,
      ...(kind && { kind }),
      ...(label !== undefined && { label }),
      ...(record && { record }),
    };
  }

  #innerOf(id: number): number {
    return id < this.#inner.length ? this.#inner[id] : 0;
  }

  #placeOf(id: number): TotalPlace {
    return this.style.totals[this.order.tree.levelOf(id)];
  }

  #linesBefore(id: number): number {
    return Number(
      (id !== ROOT && (this.style.headings || this.#innerOf(id) === 0)) || this.#placeOf(id) === 'before',
    );
  }

  #linesAfter(id: number): number {
    return Number((id === ROOT || this.#innerOf(id) > 0) && this.#placeOf(id) === 'after');
  }

  #sizeOf(id: number): number {
    return id !== ROOT && this.#innerOf(id) === 0
      ? 1
      : this.#linesBefore(id) + this.#innerOf(id) + this.#linesAfter(id);
  }

  /** The last child that starts at or before an offset into the children's lines, and where it starts. */
  #childAt(id: number, children: Int32Array, offset: number): [index: number, offset: number] {
    if (offset <= 0) return [0, 0];
    if (this.#innerOf(id) === children.length) return [offset, offset];
    const offsets = this.#offsets.get(id) ?? this.#offsetsOf(children);
    if (children.length > 64) this.#offsets.set(id, offsets);
    const index = countWhile(offsets.length, (index) => offsets[index] <= offset) - 1;
    return [index, offsets[index]];
  }

  #offsetsOf(children: Int32Array): Int32Array {
    const offsets = new Int32Array(children.length);
    for (let i = 1; i < children.length; i++) offsets[i] = offsets[i - 1] + this.#sizeOf(children[i - 1]);
    return offsets;
  }
}
