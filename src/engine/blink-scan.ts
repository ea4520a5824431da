import { AGGREGATES } from '../aggregate/aggregates.js';
import { keyCoder, type KeyCoder } from '../compute/key-coder.js';
import { AXES, type Axis, type CompleteConfig } from '../model/config.js';
import { needsRowsError, PivotError, toPivotError } from '../model/errors.js';
import { sequence } from '../model/groups.js';
import { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { Fields } from '../plan/fields.js';
import { makePlan } from '../plan/make-plan.js';
import type { Plan } from '../plan/plan.js';
import { NO_CHANGE, NO_ROWS } from '../store/change.js';
import { CHUNK_ROWS } from '../store/chunk.js';
import type { Store } from '../store/store.js';
import { takeRows } from '../store/take-rows.js';
import { AxisGrouper } from './axis-grouper.js';

import type { Delta } from './delta.js';
import type { FieldStores } from './field-stores.js';
import { LastingColumn } from './lasting-column.js';
import { Scan } from './scan.js';
import { scanSignature, scanSource, type ScanSource } from './scan-source.js';
import { selectRows } from './select-records.js';

const PARTS = ['subject', 'partner'] as const;

/** The columns that outlast the batches, by what each is for. */
class Lasting {
  readonly #columns = new Map<string, LastingColumn>();

  of(...role: (string | number)[]): LastingColumn {
    const column = this.#columns.get(role.join()) ?? new LastingColumn();
    this.#columns.set(role.join(), column);
    return column;
  }

  /** Gives each aggregation of a new plan the keys of the one that it comes from. */
  renumber(origins: readonly number[]): void {
    for (const part of PARTS) {
      const columns = origins.map((origin) => this.of(part, origin).copy());
      columns.forEach((column, index) => this.#columns.set([part, index].join(), column));
    }
  }

  /** Only a result or an order needs to tell one key from another. */
  source(store: Store, plan: Plan, pacer: Pacer): Promise<ScanSource> {
    return scanSource(store, plan, pacer, (column, index, part) => {
      const { needs } = AGGREGATES[plan.aggregations[index].agg];
      return needs === 'order' || needs === 'identity' ? this.of(part, index).take(column) : column;
    });
  }

  /** `earlier` has the coders of the last batch, which stay for as long as their columns do. */
  async coders(
    store: Store,
    plan: Plan,
    axis: Axis,
    pacer: Pacer,
    earlier: KeyCoder[] = [],
  ): Promise<KeyCoder[]> {
    for (const [level, dimension] of plan[axis].entries()) {
      const lasting = this.of(axis, level);
      if (lasting.column !== lasting.take(store.column(dimension.field)) || !earlier[level])
        earlier[level] = await keyCoder(lasting.column, store.rows, dimension, plan.config.timeZone, pacer);
    }
    return earlier;
  }
}

/** A scan of a table that keeps no rows. Each batch is a store of its own, which it reads and lets go. */
export class BlinkScan extends Scan {
  /** Why it has stopped: without the rows, it cannot start again. */
  failure?: PivotError;
  #rowsSeen = 0;

  /** `schema` is a store with no rows. An `earlier` scan must be kept, unless it has no past to lose. */
  static async start(schema: Store, plan: Plan, pacer: Pacer, earlier?: Scan): Promise<Scan> {
    checkBlinkPlan(plan);
    if (earlier instanceof BlinkScan && earlier.#rowsSeen > 0) {
      if (earlier.failure) throw earlier.failure;
      if (fullSignature(plan) === fullSignature(earlier.source.plan)) return earlier;
      const remedy =
        'Sorts, totals and show-as can change. For other fields, filters or aggregates, make a new pivot: it starts with the next update.';
      throw needsRowsError('regroup the past', remedy);
    }
    const lasting = new Lasting();
    const grouper = async (axis: Axis) => new AxisGrouper(await lasting.coders(schema, plan, axis, pacer));
    const groupers = { rows: await grouper('rows'), columns: await grouper('columns') };
    return new BlinkScan(await lasting.source(schema, plan, pacer), groupers, lasting);
  }

  private constructor(
    source: ScanSource,
    groupers: Scan['groupers'],
    private readonly lasting: Lasting,
  ) {
    super(source, groupers);
  }

  /** A plan that this scan can serve, if any can: one with the aggregations of its past, and in their order. */
  planFor(config: CompleteConfig, fields: Fields): Plan {
    const known = { ...fields, hasKey: (field: string, key: Key) => this.#hasKey(field, key) };
    return makePlan(config, known, this.#rowsSeen > 0 ? this.aggregations : []);
  }

  #hasKey(field: string, key: Key): boolean {
    return AXES.some((axis) =>
      this.source.plan[axis].some(
        (dimension, level) => dimension.field === field && this.lasting.of(axis, level).has(key),
      ),
    );
  }

  /** A batch that does not suit the config stops this scan, and no other. */
  async take(batch: FieldStores, hasNewTypes: boolean, pass: (delta: Delta) => void): Promise<void> {
    if (this.failure) return;
    try {
      const [pacer, { config }] = [new Pacer(), this.source.plan];
      const { store: all, fields } = await batch.open(config, 'config', pacer);
      const plan = hasNewTypes ? this.#retool(makePlan(config, fields)) : this.source.plan;
      // Keys that fail the filter must take no room.
      const store = takeRows(all, await selectRows(all, { condition: plan.filter }, pacer), this.#rowsSeen);
      this.#rowsSeen += all.rowCount;
      await this.#bind(store, plan, pacer);
      this.include({ ...NO_CHANGE, added: sequence(store.rowCount) }, pass);
      if (this.#sweep() || store.rowCount > CHUNK_ROWS)
        await this.#bind(takeRows(store, NO_ROWS), plan, pacer);
    } catch (error) {
      this.failure = toPivotError(error);
      this.#rowsSeen ||= 1;
    }
  }

  async #bind(store: Store, plan: Plan, pacer: Pacer): Promise<void> {
    for (const axis of AXES) await this.lasting.coders(store, plan, axis, pacer, this.groupers[axis].coders);
    this.source = await this.lasting.source(store, plan, pacer);
  }

  /** A field that had no values has some now, or whole numbers have widened. The past means what it did. */
  #retool(plan: Plan): Plan {
    const { aggregations, requests } = this.source.plan;
    const origins = plan.aggregations.map((_, index) => requests[plan.requests.indexOf(index)]);
    this.finest.retool(plan.aggregations, (index) => {
      // The field has turned out not to hold numbers, so its missing values were neither summed nor 0.
      const [before, after] = [aggregations[origins[index]], plan.aggregations[index]];
      return before.agg === after.agg && before.zero === after.zero ? origins[index] : undefined;
    });
    this.lasting.renumber(origins);
    this.epoch++;
    return plan;
  }

  /** Drops the keys that no cell holds any more, once they far outnumber the cells. True if it did. */
  #sweep(): boolean {
    const { epoch } = this;
    for (const [index, operator] of this.finest.operators.entries()) {
      for (const part of PARTS) {
        const lasting = this.lasting.of(part, index);
        if (lasting.keyCount < 4 * this.finest.size + 4096) continue;
        lasting.keepOnly((replace) => operator?.recode?.(part, replace));
        this.epoch++;
      }
    }
    return this.epoch !== epoch;
  }
}

/** A scan of stored rows is told from another by its store too, which has the computed fields. */
function fullSignature(plan: Plan): string {
  return JSON.stringify([scanSignature(plan), plan.config.computed ?? [], plan.config.nulls]);
}

function checkBlinkPlan({ config, aggregations }: Plan): void {
  if (config.tree) throw needsRowsError('make a tree');
  if (config.constituents) throw needsRowsError('show constituents');
  const holistic = aggregations.find(({ agg }) => !('operator' in AGGREGATES[agg]));
  if (holistic) throw needsRowsError(`work out ${quote(holistic.agg)}`);
}
