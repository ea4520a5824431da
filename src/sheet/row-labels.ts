import type { Formatter } from '../format/formatter.js';
import { sameKey, startsWithKey, type CompleteConfig } from '../model/config.js';
import { isTabular, valueAxis } from '../model/layout.js';
import type { Alignment } from '../model/presentation.js';
import type { Key } from '../model/schema.js';
import type { Header, Snapshot } from '../model/snapshot.js';

//   compact, values in rows          tabular
//      -2        -1                     -2        -1
//   | v East   | Sum   |             | v East   | Desk |
//   |          | Count |             |          | Lamp |
//   |     Desk | Sum   |             | East total      |

/** Deeper rows are indented no further, and show their depth as a number. */
const MAX_INDENT = 12;
/** Below this depth, a level is a third of a step, which leaves room for labels. */
const FULL_STEPS = 5;

export interface LabelCell {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** In steps, up to where the text starts. */
  readonly indent: number;
  /** The member that it names. A value's name has none. */
  readonly key?: readonly Key[];
  readonly expanded: boolean | null;
  /** Whether it goes on from the row above, and so need not be written. */
  readonly isMerged?: boolean;
}

/** What stands in the columns to the side of the values. */
export class RowLabels {
  readonly isTabular: boolean;
  readonly hasValues: boolean;
  /** The columns for members, and those and the one for the values' names. */
  readonly memberCount: number;
  readonly count: number;
  readonly #levels: number;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly config: CompleteConfig,
    private readonly formatter: Formatter,
  ) {
    this.#levels = snapshot.dimensions.rows.length + Number(!!config.constituents);
    this.isTabular = isTabular(config);
    this.hasValues = valueAxis(config) === 'rows';
    this.memberCount = this.#levels === 0 ? Number(!this.hasValues) : this.isTabular ? this.#levels : 1;
    this.count = this.memberCount + Number(this.hasValues);
  }

  /** What a line is called. */
  nameOf(header: Header): string {
    const { key, kind, expanded } = header;
    const { say } = this.formatter;
    if (key.length === 0) return say('grid.grandTotal');
    const name = this.#memberName(header, key.length - 1);
    return kind === 'subtotal' || (this.isTabular && expanded) ? say('grid.memberTotal', { name }) : name;
  }

  /** A label follows the field of its member. */
  alignOf({ key }: LabelCell): Alignment | undefined {
    return key && this.snapshot.dimensions.rows[key.length - 1]?.align;
  }

  /** The names of its members, from the top. */
  pathOf(header: Header): string[] {
    return header.key.map((_, level) => this.#memberName(header, level));
  }

  cellsOf(header: Header, above?: Header): LabelCell[] {
    const { key, depth, expanded, pinned, kind, valueIndex } = header;
    const [start, end] = [-this.count, this.memberCount - this.count];
    const canMerge = !!above && above.pinned === pinned && !this.config.layout?.repeatLabels;
    const isMerged = canMerge && sameKey(above.key, key) && above.kind === kind;
    const own = { start, end, key, text: this.nameOf(header), indent: 0, expanded, isMerged };
    const cells: LabelCell[] = [];
    if (this.isTabular) {
      for (let level = 0; level < key.length - 1; level++) {
        const member = key.slice(0, level + 1);
        cells.push({
          start: start + level,
          end: start + level + 1,
          text: this.#memberName(header, level),
          indent: 1,
          key: member,
          expanded: pinned ? null : true,
          isMerged: canMerge && above.key.length > member.length && startsWithKey(above.key, member),
        });
      }
      const indent = Number(key.length > 0 && key.length < this.#levels);
      cells.push({
        ...own,
        start: start + cells.length,
        indent,
        expanded: expanded === false ? false : null,
      });
    } else {
      const isNested = !!this.config.tree || this.#levels > 1;
      // Away from its parents, a row must name them: last, where a long name is cut short.
      const detail = pinned ? this.pathOf(header).slice(0, -1).join(' › ') : '';
      const name = !pinned && depth > MAX_INDENT ? `${depth} › ${own.text}` : own.text;
      const indent = isNested ? indentOf(pinned ? Math.min(1, depth) : depth) : 0;
      cells.push({
        ...own,
        text: detail ? this.formatter.say('caption.detail', { name, detail }) : name,
        indent,
      });
    }
    const text = valueIndex === undefined ? '' : this.snapshot.values[valueIndex].label;
    return [
      ...(start < end ? cells : []),
      ...(this.hasValues ? [{ start: -1, end: 0, text, indent: 0, expanded: null }] : []),
    ];
  }

  #memberName({ key, kind, label }: Header, level: number): string {
    const { formatter } = this;
    const isOwn = level === key.length - 1;
    if (isOwn && label !== undefined) return formatter.name(label);
    return isOwn && kind === 'record'
      ? formatter.say('grid.rowNumber', { number: String(Number(key[level]) + 1) })
      : formatter.key(key[level], this.snapshot.dimensions.rows[level]);
  }
}

function indentOf(depth: number): number {
  return Math.min(depth, FULL_STEPS + (Math.min(depth, MAX_INDENT) - FULL_STEPS) / 3);
}
