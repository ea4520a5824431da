import { AGGREGATES } from '../aggregate/aggregates.js';
import type { MeasureInput } from '../compute/measure-input.js';
import type { Value } from '../model/schema.js';
import { NO_NODE, type CellLevel } from '../pivot/cell-source.js';
import { SlotCache } from '../pivot/slot-cache.js';
import { CHUNK_ROWS } from '../store/chunk.js';
import { grow } from '../store/grow.js';
import type { CubeLevel } from './cube-level.js';
import type { Scan } from './scan.js';

const chunkValues = new Float64Array(CHUNK_ROWS);
/** Room for one cell's values. It is kept with the scan, so that it is freed with it. */
const gathered = new WeakMap<Scan, Float64Array>();

/** Reads a level's results. An aggregate with no operator is worked out from a cell's own rows, when it is asked for. */
export class LevelReader implements CellLevel {
  constructor(
    private readonly level: CubeLevel,
    private readonly scan: Scan,
    /** The scan's cells that make up one of this level. */
    private readonly partsOf: (slot: number) => Int32Array,
  ) {}

  get size(): number {
    return this.level.size;
  }

  get rowNodes(): Int32Array {
    return this.level.rowNodes;
  }

  get columnNodes(): Int32Array {
    const { level } = this;
    if (level.emptyCount === 0) return level.columnNodes;
    const nodes = level.columnNodes.slice();
    for (let slot = 0; slot < nodes.length; slot++) if (level.rowCount(slot) === 0) nodes[slot] = NO_NODE;
    return nodes;
  }

  find(rowNode: number, columnNode: number): number {
    const slot = this.level.find(rowNode, columnNode);
    return slot >= 0 && this.level.rowCount(slot) > 0 ? slot : -1;
  }

  value(slot: number, aggregation: number): Value {
    const input = this.scan.source.inputs[aggregation];
    if (!input.lists) return input.decode(this.#result(slot, aggregation));
    const values = this.#valuesOf(this.#rowsOf(slot).toSorted(), input);
    return values.length > 0 ? Array.from(values, input.decode) : null;
  }

  number(slot: number, aggregation: number): number {
    return this.scan.source.inputs[aggregation].toNumber(this.#result(slot, aggregation));
  }

  #result(slot: number, aggregation: number): number {
    const operator = this.level.operators[aggregation];
    if (operator) return operator.value(slot);
    const results = (this.level.results[aggregation] ??= new SlotCache());
    return results.get(slot, () => this.#reduce(slot, aggregation));
  }

  #reduce(slot: number, aggregation: number): number {
    const { agg, p = NaN } = this.scan.aggregations[aggregation];
    const kind = AGGREGATES[agg];
    const tallies = 'reduce' in kind && kind.reduceTally && this.scan.talliesOf(aggregation);
    if (tallies && kind.reduceTally)
      return kind.reduceTally(tallies.of(this.partsOf(slot)), tallies.least, p);
    const values = this.#valuesOf(this.#rowsOf(slot), this.scan.source.inputs[aggregation]);
    return 'reduce' in kind ? kind.reduce(values, p) : values.length;
  }

  #rowsOf(slot: number): Int32Array {
    return this.scan.indexed.gather(this.partsOf(slot));
  }

  /** Those that are present. The result is valid until the next call. */
  #valuesOf(rows: Int32Array, input: MeasureInput): Float64Array {
    const values = grow(gathered.get(this.scan) ?? new Float64Array(0), rows.length);
    gathered.set(this.scan, values);
    let length = 0;
    for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
      const some = rows.subarray(start, start + CHUNK_ROWS);
      input.read({ start: 0, length: some.length, rows: some }, chunkValues);
      length = appendPresent(chunkValues, some.length, values, length);
    }
    return values.subarray(0, length);
  }
}

function appendPresent(values: Float64Array, count: number, out: Float64Array, length: number): number {
  for (let i = 0; i < count; i++) if (values[i] === values[i]) out[length++] = values[i];
  return length;
}
