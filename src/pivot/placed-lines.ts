import { startsWithKey } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import type { LineState, Pin } from '../model/layout.js';
import { merged } from '../model/ranges.js';
import type { Range } from '../model/snapshot.js';
import { findValue, type NamedValue } from '../model/value-ids.js';
import type { AxisLayout, Line } from './axis-layout.js';
import { ROOT } from './axis-tree.js';
import { NO_NODE } from './cell-source.js';

/**
 * An axis's lines after hiding and pinning. Both cut lines out of the layout; pinned ones are put back at an end.
 *
 *   layout   a b c d e f        hide c, pin e to the start
 *   placed   e | a b d f
 */
export class PlacedLines {
  readonly length: number;
  readonly pinned: Readonly<Record<Pin, readonly Line[]>>;
  /** In order and apart, each with the number of lines that are cut before it. */
  readonly #cuts: { start: number; end: number; before: number }[] = [];
  /** Lines that stay as headings over their members, though their values have been cut. */
  readonly #headings = new Set<number>();
  readonly #widths = new Map<string, number>();

  constructor(
    readonly layout: AxisLayout,
    states: readonly LineState[],
    values: readonly NamedValue[],
  ) {
    const cuts: Range[] = [];
    const moved = new Map<string, { line: Line; pin?: Pin }>();
    for (const { key, value, pin, hidden, width } of states) {
      const id = layout.order.tree.find(key);
      if (id === NO_NODE) continue;
      const isNamed = ({ valueIndex }: Line) =>
        value === undefined || valueIndex === findValue(values, value);
      for (const line of layout.ownLines(id).filter(isNamed)) {
        const name = nameOf(line);
        if (width && (value !== undefined || !this.#widths.has(name))) this.#widths.set(name, width);
        if (hidden || (pin && !moved.has(name))) moved.set(name, { line, pin: hidden ? undefined : pin });
      }
      const span = hidden && value === undefined && id !== ROOT && layout.locate(id)?.span;
      if (span) cuts.push(span);
    }
    for (const id of new Set(Array.from(moved.values(), ({ line }) => line.id))) {
      const { own, isHeading } = layout.locate(id) ?? {};
      if (own === undefined) continue;
      const lines = layout.ownLines(id);
      const taken = lines.flatMap((line, at) => (moved.has(nameOf(line)) ? own + at : []));
      if (isHeading && taken.length === lines.length) this.#headings.add(taken.shift() ?? own);
      for (const position of taken) cuts.push([position, position + 1]);
    }
    const pinnedAt = (side: Pin) =>
      [...moved.values()].flatMap(({ line, pin }) => (pin === side ? line : []));
    const [start, end] = [pinnedAt('start'), pinnedAt('end')];
    this.length = layout.length - this.#cut(cuts) + start.length + end.length;
    this.pinned = { start: pinLines(start, 'start', 0), end: pinLines(end, 'end', this.length - end.length) };
  }

  lines([from, to]: Range): Line[] {
    const { start, end } = this.pinned;
    const last = this.length - end.length;
    const lines = [
      ...start.slice(from, to),
      ...this.#between(Math.max(from, start.length), Math.min(to, last)),
      ...end.slice(Math.max(0, from - last), Math.max(0, to - last)),
    ];
    if (this.#widths.size === 0) return lines;
    return lines.map((line) => {
      const width = this.#widths.get(nameOf(line));
      return width ? { ...line, header: { ...line.header, width } } : line;
    });
  }

  #between(from: number, to: number): Line[] {
    const [cuts, first] = [this.#cuts, this.pinned.start.length];
    if (cuts.length + first + this.#headings.size === 0) return this.layout.lines([from, to]);
    const lines: Line[] = [];
    const place = (position: number) => {
      const cut = cuts[countWhile(cuts.length, (at) => cuts[at].start < position) - 1] ?? NO_CUT;
      return first + position - cut.before - (Math.min(position, cut.end) - cut.start);
    };
    for (let at = from; at < to;) {
      const next = countWhile(cuts.length, (index) => cuts[index].start - cuts[index].before <= at - first);
      const last = cuts[next - 1] ?? NO_CUT;
      const position = at - first + last.before + last.end - last.start;
      const length = Math.min(to - at, (cuts[next]?.start ?? Infinity) - position);
      for (const [index, line] of this.layout.lines([position, position + length]).entries()) {
        const header = {
          ...line.header,
          spans: line.header.spans.map(([a, b]): Range => [place(a), place(b)]),
        };
        const isHeading = this.#headings.has(position + index);
        lines.push(isHeading ? { id: line.id, header: { ...header, kind: 'heading' } } : { ...line, header });
      }
      at += length;
    }
    return lines;
  }

  /** Returns how many lines that takes out. */
  #cut(ranges: Range[]): number {
    let total = 0;
    for (const [start, end] of merged(ranges)) {
      this.#cuts.push({ start, end, before: total });
      total += end - start;
    }
    return total;
  }
}

const NO_CUT = { start: 0, end: 0, before: 0 };

function nameOf({ id, valueIndex }: Line): string {
  return `${id} ${valueIndex}`;
}

/** Pinned lines share a header only with their neighbours. */
function pinLines(lines: readonly Line[], pinned: Pin, first: number): Line[] {
  return lines.map((line, at) => {
    const spans = line.header.key.map((_, level): Range => {
      const isApart = ({ header }: Line) => !startsWithKey(header.key, line.header.key.slice(0, level + 1));
      const after = lines.findIndex((other, index) => index > at && isApart(other));
      return [
        first + lines.slice(0, at).findLastIndex(isApart) + 1,
        first + (after < 0 ? lines.length : after),
      ];
    });
    return { ...line, header: { ...line.header, spans, pinned } };
  });
}
