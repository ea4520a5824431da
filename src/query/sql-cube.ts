import { inCalendarOrder, MAX_CALENDAR_KEYS } from '../calendar/calendar-names.js';
import { AXES, type Axis } from '../model/config.js';
import { sequence } from '../model/groups.js';
import type { Key } from '../model/schema.js';
import { AxisTree } from '../pivot/axis-tree.js';
import { CellFinder } from '../pivot/cell-finder.js';
import type { CellLevel, CellSource } from '../pivot/cell-source.js';
import type { Level } from '../sql/levels.js';
import { isPresent, type Select } from '../sql/tree.js';
import type { CellTable, FetchedCells } from './cell-table.js';
import type { MemberIndex } from './member-index.js';
import type { Crossing, PivotQuery } from './pivot-query.js';
import type { Reach } from './reach.js';
import { bytesOf, type Session } from './session.js';
import { SqlAxis } from './sql-axis.js';

export type Reaches = Readonly<Record<Axis, Reach>>;

/** Some of the members and cells of a result that is too large to hold. */
export interface Page {
  readonly members?: Readonly<Record<Axis, MemberIndex>>;
  readonly cells: ReadonlyMap<string, CellTable>;
  readonly bytes: number;
}

export const nameOf = ({ rows, columns }: Crossing): string => `${rows} ${columns}`;
const NO_NODES = new Int32Array(0);

/** What a database has aggregated, as the source of cells that the local engine's code takes. */
export class SqlCube implements CellSource {
  readonly rows: SqlAxis;
  readonly columns: SqlAxis;
  /** Pages that sorts and pins need, whatever the window. */
  readonly lasting: Page[] = [];
  readonly #held = new Map<string, { readonly from: FetchedCells; table?: CellTable }>();
  #pages: readonly Page[] = this.lasting;

  constructor(
    readonly query: PivotQuery,
    readonly reaches: Reaches,
  ) {
    [this.rows, this.columns] = AXES.map((axis) => new SqlAxis(query.levels[axis], reaches[axis].base));
    const { aggregates, plan } = query;
    if (aggregates.length === plan.aggregations.length) return;
    this.rows.label = (level, node) => {
      const cells = level === this.rows.depth ? this.level(level, 0) : undefined;
      const slot = cells?.find(node, 0) ?? -1;
      return slot < 0 ? undefined : (cells?.value(slot, aggregates.length - 1) as Key);
    };
  }

  get bytes(): number {
    const fetched = new Set(Array.from(this.#held.values(), ({ from }) => from));
    const parts = [
      this.rows,
      this.columns,
      ...this.lasting,
      ...Array.from(fetched, ({ rows }) => ({ bytes: 2 * bytesOf(rows) })),
    ];
    return parts.reduce((total, { bytes }) => total + bytes, 0);
  }

  hold(crossing: Crossing, from: FetchedCells): void {
    this.#held.set(nameOf(crossing), { from });
  }

  isHeld(crossing: Crossing): boolean {
    return this.#held.has(nameOf(crossing));
  }

  /** Once all levels are there. */
  finder(): CellFinder {
    const [rows, columns] = AXES.map((axis) =>
      AxisTree.of(this[axis].close(), (level) => [sequence(this[axis].nodeCount(level))]),
    );
    return new CellFinder(this, { rows, columns });
  }

  /** Requests share a cube, so the work must not pause. */
  withPages<Result>(pages: readonly Page[], work: () => Result): Result {
    const show = (shown: readonly Page[]) => {
      this.#pages = [...this.lasting, ...shown];
      for (const axis of AXES) this[axis].pages = shown.flatMap(({ members }) => members?.[axis] ?? []);
    };
    show(pages);
    try {
      return work();
    } finally {
      show([]);
    }
  }

  level(rows: number, columns: number): CellLevel {
    const crossing = { rows, columns };
    const held = this.#held.get(nameOf(crossing));
    if (held) return (held.table ??= held.from.table(crossing, this));
    const tables = this.#pages.flatMap(({ cells }) => cells.get(nameOf(crossing)) ?? []);
    const { length } = tables;
    return {
      size: 0,
      rowNodes: NO_NODES,
      columnNodes: NO_NODES,
      find(row, column) {
        const at = tables.findIndex((table) => table.find(row, column) >= 0);
        return at < 0 ? -1 : tables[at].find(row, column) * length + at;
      },
      value: (slot, aggregation) => tables[slot % length].value(Math.floor(slot / length), aggregation),
      number: (slot, aggregation) => tables[slot % length].number(Math.floor(slot / length), aggregation),
    };
  }

  /** Whether names are months goes by all keys of their field, whatever is filtered or closed. */
  async learnCalendars(session: Session): Promise<void> {
    for (const axis of AXES) {
      for (const [at, level] of this[axis].close().levels.entries()) {
        const keys = level.isText ? this[axis].known.membersOf(at + 1) : [];
        if (keys.length > MAX_CALENDAR_KEYS || !keys.some((key) => inCalendarOrder([key]).length > 0))
          continue;
        this[axis].setDictionary(at + 1, (await session.rows(dictionaryQuery(this.query, level))).flat());
      }
    }
  }
}

/** Enough of a field's keys to tell whether they name months or weekdays. */
export function dictionaryQuery({ scope }: PivotQuery, { operand: { value } }: Level): Select {
  return scope.select([value], { where: isPresent(value), groups: 1, limit: MAX_CALENDAR_KEYS + 1 });
}
