import type { LitElement } from 'lit';
import { Formatter } from '../format/formatter.js';
import { GridController } from '../grid/grid-controller.js';
import type { CellClick, Intent } from '../grid/intents.js';
import { checkConfig } from '../model/check-config.js';
import { leavesLayoutOpen, type CompleteConfig, type Config } from '../model/config.js';
import { messageOf, toPivotError, type PivotError } from '../model/errors.js';
import { contract, expand, expandAll } from '../model/expansion.js';
import { nextTask } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { sortAxis } from '../model/sorting.js';
import type { Pivot, Table } from '../model/table.js';
import type { ConfigInputs } from './config-inputs.js';
import type { DataController } from './data-controller.js';
import { LatestTask } from './latest-task.js';
import { pageLanguage } from './page-context.js';
import { hold, letGo } from './table-leases.js';

export interface ViewListener {
  onError(error: PivotError): void;
  onCellClick(cell: CellClick): void;
  onConfigChange(config: CompleteConfig): void;
}

const TOGGLES = { expand, 'expand-all': expandAll, contract };

/** Keeps the grid on a pivot of the current table and config. Until one is ready, the last good one stays. */
export class ViewController {
  error?: PivotError;
  /** The drawn pivot's. It stays the same list while it says the same, so that it stays dismissed. */
  warnings: readonly Warning[] = [];
  readonly grid: GridController;
  readonly task: LatestTask;
  #drawn?: { table: Table; pivot: Pivot };
  /** What is drawn or on its way, so that the same again costs nothing. */
  #wanted?: { table: Table; config: string };
  /** What the user's next action changes: the drawn config, with any actions that are yet to be drawn. */
  #base?: CompleteConfig;
  #seen = { data: 0, config: 0 };
  /** The layout that was last picked, and for which fields. New data with the same ones keeps it. */
  #picked?: { fields: string; layout: Config };
  #formatter?: Formatter;
  /** Why the last window could not be fetched. An update may well put that right. */
  #windowError?: PivotError;

  constructor(
    private readonly host: LitElement,
    private readonly data: DataController,
    private readonly inputs: ConfigInputs,
    private readonly listener: ViewListener,
  ) {
    this.task = new LatestTask(
      () => host.requestUpdate(),
      (error) => this.#fail(error),
    );
    this.grid = new GridController(host, {
      onIntent: (intent) => this.#act(intent),
      onLoad: () => this.#loaded(),
      onFailure: (error) => {
        // Scrolling on after a crash asks for the data again. The request that met the crash does not.
        if (data.isLost && error !== data.error) data.reload();
        // Each update asks again, and would report the same.
        else if (messageOf(error) !== this.#windowError?.message)
          this.#fail((this.#windowError = toPivotError(error)));
      },
    });
  }

  get pivot(): Pivot | undefined {
    return this.#drawn?.pivot;
  }

  /** The drawn pivot's. */
  get table(): Table | undefined {
    return this.#drawn?.table;
  }

  /** Starts the work that the data and the config call for. */
  sync(): void {
    const { data, inputs } = this;
    const isNewConfig = inputs.version !== this.#seen.config;
    if (isNewConfig && data.isLost) data.reload();
    data.sync();
    if (!isNewConfig && data.version === this.#seen.data) return;
    this.#seen = { data: data.version, config: inputs.version };
    if (!data.table && !data.task.running) this.release();
    let config: Config;
    try {
      config = inputs.resolve();
    } catch (error) {
      this.#cancel();
      if (isNewConfig) this.#fail(toPivotError(error));
      return;
    }
    this.error = undefined;
    if (data.table && !data.task.running) return this.#show(data.table, config);
    this.#cancel();
    // A page may set the same config again with each refresh of its data.
    if (this.#base && sameConfig(config, this.#base)) inputs.markDrawn(this.#base);
  }

  /** Frees the pivot. The next `sync` after a load makes it again. */
  release(): void {
    this.task.cancel();
    this.#wanted = undefined;
    this.#replace(undefined);
    this.grid.clear();
  }

  #show(table: Table, config: Config): void {
    const { inputs } = this;
    const isPicked = leavesLayoutOpen(config);
    const isPickedBlind = isPicked && this.data.awaitsRows;
    const wanted = { table, config: JSON.stringify([checkConfig(config), isPickedBlind]) };
    if (table === this.#wanted?.table && wanted.config === this.#wanted.config) {
      if (this.#base && (!this.task.running || sameConfig(config, this.#base))) inputs.markDrawn(this.#base);
      return;
    }
    this.#wanted = wanted;
    const fields = JSON.stringify(this.data.description?.fields);
    const filled =
      isPicked && this.#picked?.fields === fields ? { ...config, ...this.#picked.layout } : config;
    this.task.start(async (work) => {
      const formatter = await this.#currentFormatter();
      work.signal.throwIfAborted();
      const earlier = this.#drawn?.table === table ? this.#drawn.pivot : undefined;
      const pivot = await (earlier ? earlier.derive(filled, work) : table.pivot(filled, work));
      try {
        const prepared = await this.grid.prepare(pivot, formatter);
        // The page may have spoken again since, in the moment before `sync` hears of it.
        await this.host.updateComplete;
        work.signal.throwIfAborted();
        this.#replace({ table: hold(table), pivot });
        this.grid.show(prepared, !earlier);
        inputs.markDrawn(pivot.config);
        const { rows, columns, values } = pivot.config;
        if (isPicked && !isPickedBlind) this.#picked = { fields, layout: { rows, columns, values } };
      } catch (error) {
        void pivot.dispose();
        throw error;
      }
    });
  }

  #act(intent: Intent): void {
    if (intent.kind === 'cell') return this.listener.onCellClick(intent.cell);
    this.change((config) =>
      intent.kind === 'sort'
        ? sortAxis(config, intent.axis, intent.sort)
        : TOGGLES[intent.kind](config, intent.axis, intent.key),
    );
  }

  /** Changes the view, as the user's doing. */
  change(action: (config: CompleteConfig) => CompleteConfig): void {
    if (!this.#base || !this.#drawn) return;
    // The page has asked for another view, which an action on the outgoing one must not overwrite.
    const isBusy = this.data.task.running ?? this.task.running ?? this.inputs.version !== this.#seen.config;
    if (isBusy && !this.inputs.isShown) return;
    const config = action(this.#base);
    if (sameConfig(config, this.#base)) return;
    this.#base = config;
    this.inputs.setUsersConfig(config);
    const { table } = this.#drawn;
    const isOutdated =
      this.data.task.running !== undefined || (table !== this.data.table && !this.task.running);
    if (isOutdated && !this.data.isLost) {
      // New data is on its way, or did not suit the config. The user goes on with what they see.
      this.#seen.config = this.inputs.version;
      this.#show(table, config);
    }
    this.host.requestUpdate();
    this.listener.onConfigChange(structuredClone(config));
  }

  async #currentFormatter(): Promise<Formatter> {
    const language = pageLanguage(this.host);
    if (this.#formatter?.language === language) return this.#formatter;
    // A page's first formatter takes some 20 ms, so it gets a task of its own, while the worker is idle.
    await nextTask();
    const formatter = (this.#formatter = new Formatter(language));
    await nextTask();
    return formatter;
  }

  #replace(next: { table: Table; pivot: Pivot } | undefined): void {
    void this.#drawn?.pivot.dispose();
    letGo(this.#drawn?.table);
    this.#drawn = next;
    this.#base = next?.pivot.config;
    this.#windowError = undefined;
    this.#loaded();
  }

  #loaded(): void {
    const [warnings, { error }] = [this.pivot?.warnings ?? [], this];
    const areNew = JSON.stringify(warnings) !== JSON.stringify(this.warnings);
    if (areNew) this.warnings = warnings;
    if (error === this.#windowError) this.error = undefined;
    this.#windowError = undefined;
    if (areNew || error !== this.error) this.host.requestUpdate();
  }

  #cancel(): void {
    if (this.task.running) this.#wanted = undefined;
    this.task.cancel();
  }

  #fail(error: PivotError): void {
    this.#wanted = undefined;
    this.#base = this.#drawn?.pivot.config;
    // Fields that were picked for other data are nobody's mistake.
    const isMisfit = error.code === 'unknown-field' || error.code === 'type-mismatch';
    if (isMisfit && this.inputs.forgetPicks()) return this.host.requestUpdate();
    // One crash fails both the table and the work on it.
    if (error === this.data.error) return;
    this.error = error;
    this.host.requestUpdate();
    this.listener.onError(error);
  }
}

/** Checking puts the options in one order. */
function sameConfig(a: Config, b: Config): boolean {
  return (
    JSON.stringify(checkConfig({ ...a, version: 1 })) === JSON.stringify(checkConfig({ ...b, version: 1 }))
  );
}
