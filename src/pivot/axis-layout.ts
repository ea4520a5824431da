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
  /** On the axis that has the values. */
  readonly valueIndex?: number;
}

export interface LineStyle {
  /** Where an open member's total stands among the lines of its children, by level. Level 0 is the grand total. */
  readonly totals: readonly TotalPlace[];
  /** Whether an open member has a line before its children even where its total is not there: a row needs one for its label. */
  readonly headings: boolean;
  /** The level of source rows, if there is one. */
  readonly recordLevel?: number;
  /** On the axis that has the values: those that a member has a line for, and those that the grand total has. */
  readonly values?: readonly number[];
  readonly grandValues?: readonly number[];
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
const ONE_LINE = [undefined];

/**
 * The lines of an axis as it is expanded. It keeps how many lines each member takes, not the lines
 * themselves, and finds those of a window by walking down from the top.
 */
export class AxisLayout {
  /** For each id before the first leaf, the lines that its children take: 0 if it is closed. */
  readonly #inner: Int32Array;
  /** For each large family that has been walked, the lines before each child. */
  readonly #offsets = new Map<number, Int32Array>();
  readonly #perMember: number;

  constructor(
    readonly order: AxisOrder,
    expansion: Expansion,
    private readonly style: LineStyle,
  ) {
    const { tree } = order;
    const below = levelsBelow(tree, expansion);
    const perMember = (this.#perMember = style.values?.length ?? 1);
    const inner = (this.#inner = new Int32Array(tree.firstLeaf));
    for (let id = inner.length - 1; id >= ROOT; id--) {
      // So far this has what its children take beyond the lines of closed ones.
      inner[id] = below[id] > 0 ? inner[id] + tree.childCount(id) * perMember : 0;
      if (inner[id] > 0 && tree.parents[id] !== NO_NODE)
        inner[tree.parents[id]] += this.#sizeOf(id) - perMember;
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
    const addLines = ({ id, spans }: Visit, first: number, length: number, isLast: boolean) => {
      if (length === 0 || first >= to || first + length <= from) return;
      const header = this.#headerOf(id, spans, isLast);
      const values = header.kind === 'heading' ? ONE_LINE : this.#valuesOf(id);
      for (let at = Math.max(0, from - first); at < Math.min(length, to - first); at++)
        lines.push({ id, header, valueIndex: values[at] });
    };
    const enter = (id: number, start: number, spans: readonly Range[]) => {
      const children = this.#innerOf(id) > 0 ? this.order.children(id) : NO_CHILDREN;
      const base = start + this.#linesBefore(id);
      const [index, offset] = this.#childAt(id, children, from - base);
      const visit = { id, start, spans, children, index, position: base + offset };
      addLines(visit, start, base - start, false);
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
        const after = this.#linesAfter(id);
        addLines(visit, visit.start + this.#sizeOf(id) - after, after, true);
        stack.pop();
      }
    }
    return lines;
  }

  /** The lines that have a member's own values, whether or not they show. They have no spans. */
  ownLines(id: number): Line[] {
    if (id === ROOT && this.#placeOf(id) === 'none') return [];
    const header = this.#headerOf(id, [], true);
    const isReached = this.locate(id) !== undefined;
    return this.#valuesOf(id).map((valueIndex) => ({
      id,
      valueIndex,
      header: isReached ? header : { ...header, expanded: null },
    }));
  }

  /**
   * Where a member is, unless one above it is closed: all its lines, and the first of its own, if those show.
   * `isHeading` says whether they also head its children.
   */
  locate(id: number): { span: Range; own?: number; isHeading: boolean } | undefined {
    const { parents } = this.order.tree;
    let start = 0;
    for (let child = id; child !== ROOT; child = parents[child]) {
      const parent = parents[child];
      if (this.#innerOf(parent) === 0) return undefined;
      const [children, place] = [this.order.children(parent), this.order.placeOf(child)];
      const offset = this.#offsetsOf(parent, children)?.[place] ?? place * this.#perMember;
      start += this.#linesBefore(parent) + offset;
    }
    const [end, isOpen] = [start + this.#sizeOf(id), id === ROOT || this.#innerOf(id) > 0];
    const place = isOpen ? this.#placeOf(id) : 'before';
    const own = { before: start, after: end - this.#linesAfter(id), none: undefined }[place];
    return {
      span: [start, end],
      own,
      isHeading: this.style.headings && isOpen && id !== ROOT && place === 'before',
    };
  }

  #headerOf(id: number, spans: readonly Range[], isLast: boolean): Header {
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

  #valuesOf(id: number): readonly (number | undefined)[] {
    return (id === ROOT ? this.style.grandValues : this.style.values) ?? ONE_LINE;
  }

  #linesBefore(id: number): number {
    if (id !== ROOT && this.#innerOf(id) === 0) return this.#perMember;
    return this.#placeOf(id) === 'before'
      ? this.#valuesOf(id).length
      : Number(id !== ROOT && this.style.headings);
  }

  #linesAfter(id: number): number {
    return (id === ROOT || this.#innerOf(id) > 0) && this.#placeOf(id) === 'after'
      ? this.#valuesOf(id).length
      : 0;
  }

  #sizeOf(id: number): number {
    return id !== ROOT && this.#innerOf(id) === 0
      ? this.#perMember
      : this.#linesBefore(id) + this.#innerOf(id) + this.#linesAfter(id);
  }

  /** The last child that starts at or before an offset into the children's lines, and where it starts. */
  #childAt(id: number, children: Int32Array, offset: number): [index: number, offset: number] {
    if (offset <= 0) return [0, 0];
    const offsets = this.#offsetsOf(id, children);
    const index = offsets
      ? countWhile(offsets.length, (index) => offsets[index] <= offset) - 1
      : Math.floor(offset / this.#perMember);
    return [index, offsets?.[index] ?? index * this.#perMember];
  }

  /** Undefined where all children take the same number of lines. */
  #offsetsOf(id: number, children: Int32Array): Int32Array | undefined {
    if (this.#innerOf(id) === children.length * this.#perMember) return undefined;
    let offsets = this.#offsets.get(id);
    if (offsets) return offsets;
    offsets = new Int32Array(children.length);
    for (let i = 1; i < children.length; i++) offsets[i] = offsets[i - 1] + this.#sizeOf(children[i - 1]);
    if (children.length > 64) this.#offsets.set(id, offsets);
    return offsets;
  }
}
