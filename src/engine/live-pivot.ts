import type { Config } from '../model/config.js';
import { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { expandCalls } from '../plan/expand-calls.js';
import { matchFields } from '../plan/match-fields.js';
import { makePlan } from '../plan/make-plan.js';
import type { Plan } from '../plan/plan.js';
import { BlinkScan } from './blink-scan.js';
import type { Contents } from './contents.js';
import { resultOf, warningsOf, type Result } from './result.js';
import type { Scan } from './scan.js';
import { startScan } from './start-scan.js';

/** A config's result, as it follows a table. Updates keep its cells; all that comes after them waits for the next read. */
export class LivePivot {
  plan!: Plan;
  warnings: Warning[] = [];
  /** Absent once it cannot follow the table. The next read then makes a new one. */
  scan?: Scan;
  result?: Result;
  /** Of the table, when the plan and the result were made. */
  #seen = { types: -1, rows: -1 };
  #refresh?: Promise<Result>;

  /** `from` lends each part that still holds. */
  static async make(contents: Contents, config: Config, pacer: Pacer, from?: LivePivot): Promise<LivePivot> {
    const pivot = new LivePivot(contents);
    [pivot.scan, pivot.result] = [from?.scan, from?.result];
    await pivot.#build(config, pacer);
    return pivot;
  }

  private constructor(private readonly contents: Contents) {}

  /** A failure, such as a cycle that an update has put into a tree, lasts only while its cause does. */
  async current(): Promise<Result> {
    if (this.result && this.#seen.rows === this.contents.version) return this.result;
    this.#refresh ??= this.#build(this.plan.config, new Pacer()).finally(() => (this.#refresh = undefined));
    return this.#refresh;
  }

  drop(): void {
    this.scan = this.result = undefined;
  }

  async #build(config: Config, pacer: Pacer): Promise<Result> {
    const { contents } = this;
    // The key of "Others" depends on the keys that there are.
    const isPlanned =
      this.#seen.types === contents.typesVersion &&
      [...this.plan.rows, ...this.plan.columns].every(({ othersKey }) => othersKey === undefined);
    let { scan, plan } = this;
    if (!scan || !isPlanned) {
      const { store, fields } = await contents.stores.open(config, 'config', pacer);
      const complete = contents.complete(matchFields(expandCalls(config, fields.names), fields.find));
      plan = scan instanceof BlinkScan ? scan.planFor(complete, fields) : makePlan(complete, fields);
      scan = await (contents.isBlink
        ? BlinkScan.start(store, plan, pacer, scan)
        : startScan(store, plan, contents, pacer, scan));
    }
    if (scan instanceof BlinkScan && scan.failure) throw scan.failure;
    const result = await resultOf(scan, plan, contents.keys, pacer, this.result);
    [this.plan, this.scan, this.result, this.warnings] = [plan, scan, result, warningsOf(result)];
    this.#seen = { types: contents.typesVersion, rows: contents.version };
    return result;
  }
}
