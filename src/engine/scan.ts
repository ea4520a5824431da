import type { RowContext } from '../aggregate/operator.js';
import { keyCoder, type KeyCoder } from '../compute/key-coder.js';
import { measureInputs, type MeasureInput } from '../compute/measure-input.js';
import { rowFilter } from '../compute/row-filter.js';
import { AXES, groupingOf, type Axis } from '../model/config.js';
import { groupItems, type Groups } from '../model/groups.js';
import type { Pacer } from '../model/pacer.js';
import type { Plan } from '../plan/plan.js';
import { CHUNK_ROWS, chunksOf, type Chunk } from '../store/chunk.js';
import type { Store } from '../store/store.js';
import { AxisGrouper } from './axis-grouper.js';
import { CodedAxis } from './coded-axis.js';
import { CubeLevel } from './cube-level.js';
import { linkParents, type ParentLinks } from './parent-links.js';

// All scans share these: no step of work keeps anything in them across a pause.
const nodes = { rows: new Int32Array(CHUNK_ROWS), columns: new Int32Array(CHUNK_ROWS) };
const slots = new Int32Array(CHUNK_ROWS);
const values = new Float64Array(CHUNK_ROWS);
const partners = new Float64Array(CHUNK_ROWS);

/** Which source rows are in which of the finest cells. */
export interface RowIndex {
  /** -1 for a row that fails the filter. */
  readonly slotOfRow: Int32Array;
  readonly rowsBySlot: Groups;
}

/** All of a plan that bears on a scan. Plans that agree on it can share one. */
export function scanSignature({ config, aggregations, filter, treeFilter }: Plan): string {
  const { timeZone, fiscalYearStart, tree } = config;
  const groupings = AXES.map((axis) => groupingOf(config, axis));
  return JSON.stringify([
    groupings,
    timeZone,
    fiscalYearStart,
    tree?.label,
    treeFilter,
    filter,
    aggregations,
  ]);
}

/** The one pass over the source rows: it finds the finest cells, and aggregates them. */
export class Scan {
  readonly signature: string;
  readonly aggregations: Plan['aggregations'];
  readonly finest: CubeLevel;
  /** Made only for what needs it, since it takes 8 bytes a row. */
  rowIndex?: RowIndex;

  static async run(store: Store, plan: Plan, pacer: Pacer): Promise<Scan> {
    const { timeZone, tree } = plan.config;
    const links = tree && (await linkParents(store, tree, plan.treeFilter, pacer));
    const grouper = async (axis: Axis) => {
      const coders: KeyCoder[] = [];
      for (const dimension of plan[axis])
        coders.push(await keyCoder(store.column(dimension.field), dimension, timeZone, pacer));
      return new AxisGrouper(coders);
    };
    const groupers = {
      rows: links ? new AxisGrouper([links.coder], true) : await grouper('rows'),
      columns: await grouper('columns'),
    };
    const inputs = await measureInputs(store, plan.aggregations, pacer);
    const scan = new Scan(store, plan, groupers, inputs, links);
    await scan.#pass(pacer, scan.needsRows || plan.records !== undefined, (chunk) => scan.#aggregate(chunk));
    return scan;
  }

  private constructor(
    readonly store: Store,
    private readonly plan: Plan,
    private readonly groupers: Record<Axis, AxisGrouper>,
    readonly inputs: readonly MeasureInput[],
    readonly tree?: ParentLinks,
  ) {
    this.signature = scanSignature(plan);
    this.aggregations = plan.aggregations;
    this.finest = new CubeLevel(plan.aggregations, () => [
      groupers.rows.leafCount,
      groupers.columns.leafCount,
    ]);
  }

  /** Whether an aggregation is worked out from each cell's own rows. */
  get needsRows(): boolean {
    return this.finest.operators.includes(undefined);
  }

  axes(): Record<Axis, CodedAxis> {
    return {
      rows: new CodedAxis(this.groupers.rows.levels(), this.tree),
      columns: new CodedAxis(this.groupers.columns.levels()),
    };
  }

  /** Makes `rowIndex`, if the scan did not. Grouping again finds the same slots. */
  async indexRows(pacer: Pacer): Promise<void> {
    if (!this.rowIndex) await this.#pass(pacer, true);
  }

  async #pass(pacer: Pacer, indexes: boolean, take?: (chunk: Chunk) => void): Promise<void> {
    const { rowCount } = this.store;
    const filter = rowFilter(this.store, this.plan.filter);
    const slotOfRow = indexes ? new Int32Array(rowCount) : undefined;
    for (const rows of chunksOf(rowCount)) {
      const chunk = filter(rows);
      for (const axis of AXES) this.groupers[axis].group(chunk, nodes[axis]);
      this.finest.assign(nodes.rows, nodes.columns, chunk.length, slots);
      take?.(chunk);
      if (slotOfRow) noteSlots(slotOfRow, rows, chunk);
      pacer.fraction = rows.start / rowCount;
      await pacer.breathe();
    }
    if (slotOfRow) this.rowIndex = { slotOfRow, rowsBySlot: groupItems(slotOfRow, this.finest.size) };
  }

  #aggregate(chunk: Chunk): void {
    const context: RowContext = { start: chunk.start, rows: chunk.rows, partners };
    for (const [index, operator] of this.finest.operators.entries()) {
      if (!operator) continue;
      this.inputs[index].read(chunk, values);
      this.inputs[index].readPartner?.(chunk, partners);
      operator.add(slots, values, chunk.length, context);
    }
  }
}

function noteSlots(slotOfRow: Int32Array, all: Chunk, { rows, length }: Chunk): void {
  if (!rows) return slotOfRow.set(slots.subarray(0, length), all.start);
  slotOfRow.fill(-1, all.start, all.start + all.length);
  for (let i = 0; i < length; i++) slotOfRow[rows[i]] = slots[i];
}
