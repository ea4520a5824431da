import { AGGREGATES } from '../aggregate/aggregates.js';
import { AXES, type Axis } from '../model/config.js';
import { checkLimit, DEFAULT_LIMITS } from '../model/limits.js';
import type { Pacer } from '../model/pacer.js';
import type { Aggregation, Plan } from '../plan/plan.js';
import { editedIn, type Change } from '../store/change.js';
import { CHUNK_ROWS, chunksAmong, rowAt, type Chunk } from '../store/chunk.js';
import { MovingGroups } from '../store/moving-groups.js';
import type { AxisGrouper } from './axis-grouper.js';
import { CellTallies } from './cell-tallies.js';
import { CodedAxis } from './coded-axis.js';
import { CubeLevel } from './cube-level.js';
import type { Delta, Operands } from './delta.js';
import type { ParentLinks } from './parent-links.js';
import type { ScanSource } from './scan-source.js';

// All scans share these: no step of work keeps anything in them across a pause.
const nodes = { rows: new Int32Array(CHUNK_ROWS), columns: new Int32Array(CHUNK_ROWS) };
const slots = new Int32Array(CHUNK_ROWS);
const values = new Float64Array(CHUNK_ROWS);
const partners = new Float64Array(CHUNK_ROWS);
const NO_PARTNERS = new Float64Array(0);

/** The finest cells, and their aggregates. It reads all source rows once, and after that only those that change. */
export class Scan {
  /** The table's. */
  limits = DEFAULT_LIMITS;
  readonly finest: CubeLevel;
  /** Each row's slot, or -1. Made only for what needs it, since it takes 8 bytes a row. */
  rowIndex?: MovingGroups;
  /** Rises when rows enter or leave the cells, or change in them. */
  version = 0;
  /** Rises when a row comes, goes or changes its cell, once rows are indexed. */
  moves = 0;
  /** Rises when the operators' states change in a way that coarser levels cannot follow. */
  epoch = 0;
  /** Rises when a dimension's field gains or loses a key, which can change the order of the others. */
  keysVersion = 0;
  readonly #tallies = new Map<string, CellTallies>();
  readonly #tallyNames: string[] = [];

  constructor(
    public source: ScanSource,
    readonly groupers: Readonly<Record<Axis, AxisGrouper>>,
    readonly tree?: ParentLinks,
  ) {
    this.finest = new CubeLevel(source.plan.aggregations, {
      nodeCounts: () => [groupers.rows.leafCount, groupers.columns.leafCount],
      orderOf: (index) => this.source.inputs[index].order,
    });
  }

  get aggregations(): Plan['aggregations'] {
    return this.source.plan.aggregations;
  }

  /** Whether an aggregation is worked out from each cell's own rows. */
  get needsRows(): boolean {
    return this.finest.operators.includes(undefined);
  }

  get indexed(): MovingGroups {
    if (!this.rowIndex) throw new Error('The rows are not indexed.');
    return this.rowIndex;
  }

  /** Percentiles of the same values share theirs. */
  talliesOf(index: number): CellTallies | undefined {
    const name = (this.#tallyNames[index] ??= valuesName(this.aggregations[index]));
    const tallies =
      this.#tallies.get(name) ?? CellTallies.of(this.source.inputs[index], this.indexed, this.finest.size);
    if (tallies) this.#tallies.set(name, tallies);
    return tallies;
  }

  /** They grow with the scan. */
  axes(): Record<Axis, CodedAxis> {
    return {
      rows: new CodedAxis(this.groupers.rows.levels, this.tree),
      columns: new CodedAxis(this.groupers.columns.levels),
    };
  }

  /** The one pass over all source rows. */
  async run(pacer: Pacer, canRetract: boolean): Promise<void> {
    this.finest.isCounted = canRetract;
    await this.#pass(pacer, this.needsRows || this.source.plan.records !== undefined, (chunk) => {
      this.finest.count(slots, chunk.length);
      for (const index of this.finest.operators.keys()) this.#aggregate(index, chunk);
    });
  }

  /** Makes `rowIndex`, if the scan did not. Grouping again finds the same slots. */
  async indexRows(pacer: Pacer): Promise<void> {
    if (!this.rowIndex) await this.#pass(pacer, true);
  }

  /** Before a change is written: takes out the rows that it will remove or alter. */
  retract(change: Change, pass: (delta: Delta) => void): void {
    this.#follow(editedIn(change, this.source.reads, change.removed), -1, pass);
    for (const row of change.removed) this.#index(row, -1);
  }

  /** After it is written: takes in the rows that it has altered or added. */
  include(change: Change, pass: (delta: Delta) => void): void {
    this.#follow(editedIn(change, this.source.reads, change.added), 1, pass);
    if (change.added.length + change.removed.length > 0) this.moves++;
  }

  /** Does what changes have left until the cells are next read. */
  async mend(pacer: Pacer): Promise<void> {
    let keysVersion = 0;
    for (const axis of AXES)
      for (const coder of this.groupers[axis].coders) keysVersion += (await coder.catchUp?.(pacer)) ?? 0;
    this.keysVersion = keysVersion;
    if (this.finest.isSpoilt) await this.indexRows(pacer);
    this.finest.mend((aggregation, slot) => {
      for (const chunk of chunksAmong(this.rowIndex?.members(slot).toSorted() ?? new Int32Array(0))) {
        slots.fill(slot, 0, chunk.length);
        this.#aggregate(aggregation, chunk);
      }
    });
  }

  async #pass(pacer: Pacer, indexes: boolean, take?: (chunk: Chunk) => void): Promise<void> {
    const { store, filter } = this.source;
    const slotOfRow = indexes ? new Int32Array(store.rows.extent).fill(-1) : undefined;
    for (const rows of store.rows.chunks()) {
      const done = (pacer.fraction = rows.start / store.rows.extent);
      const chunk = this.#group(filter(rows), done);
      this.finest.assign(nodes.rows, nodes.columns, chunk.length, slots, done);
      take?.(chunk);
      if (slotOfRow) noteSlots(slotOfRow, chunk);
      checkLimit(this.limits, 'resultCells', this.finest.size);
      await pacer.breathe();
    }
    if (slotOfRow) this.rowIndex = new MovingGroups(slotOfRow, this.finest.size);
  }

  #follow(rows: Int32Array, sign: 1 | -1, pass: (delta: Delta) => void): void {
    for (const all of chunksAmong(rows)) {
      const chunk = this.#group(this.source.filter(all));
      const { length } = chunk;
      const delta: Delta = {
        sign,
        nodes: { rows: nodes.rows.subarray(0, length), columns: nodes.columns.subarray(0, length) },
        operands: this.finest.operators.map(
          (operator, index) => operator && this.#read(index, chunk, new Float64Array(length)),
        ),
      };
      const own = this.finest.follow(delta);
      for (const [name, tallies] of this.#tallies)
        if (!tallies.forget(own, length)) this.#tallies.delete(name);
      // The rows that passed are some of all, in the same order.
      for (let at = 0, passed = 0; sign > 0 && this.rowIndex && at < all.length; at++) {
        const row = rowAt(all, at);
        this.#index(row, passed < length && rowAt(chunk, passed) === row ? own[passed++] : -1);
      }
      pass(delta);
      this.version++;
    }
  }

  #index(row: number, slot: number): void {
    if (this.rowIndex?.groupOf[row] === slot) return;
    this.rowIndex?.move(row, slot);
    this.moves++;
  }

  #group(chunk: Chunk, done?: number): Chunk {
    for (const axis of AXES) this.groupers[axis].group(chunk, nodes[axis], done);
    return chunk;
  }

  #aggregate(index: number, chunk: Chunk): void {
    const operator = this.finest.operators[index];
    operator?.add(slots, values, chunk.length, this.#read(index, chunk, values, partners));
  }

  #read(index: number, chunk: Chunk, values: Float64Array, room?: Float64Array): Operands {
    const { read, readPartner, order } = this.source.inputs[index];
    const partners = readPartner ? (room ?? new Float64Array(chunk.length)) : NO_PARTNERS;
    read(chunk, values);
    readPartner?.(chunk, partners);
    return {
      start: chunk.start,
      rows: chunk.rows,
      before: this.source.store.rows.before,
      values,
      partners,
      order,
    };
  }
}

function valuesName({ agg, subject, where, zero }: Aggregation): string {
  return JSON.stringify([AGGREGATES[agg].needs, subject, where, zero]);
}

function noteSlots(slotOfRow: Int32Array, { start, rows, length }: Chunk): void {
  if (!rows) return slotOfRow.set(slots.subarray(0, length), start);
  for (let i = 0; i < length; i++) slotOfRow[rows[i]] = slots[i];
}
