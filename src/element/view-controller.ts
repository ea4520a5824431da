import type { LitElement } from 'lit';
import { withoutBarredPicks } from '../actions/conform.js';
import { GridController } from '../grid/grid-controller.js';
import type { Intent } from '../grid/intents.js';
import { checkConfig, sameConfig } from '../model/check-config.js';
import { leavesLayoutOpen, type CompleteConfig, type Config } from '../model/config.js';
import { messageOf, toPivotError, type PivotError } from '../model/errors.js';
import type { Field, Warning } from '../model/schema.js';
import type { Pivot, Table } from '../model/table.js';
import { captioned } from '../sheet/drawable.js';
import type { ConfigInputs } from './config-inputs.js';
import type { DataController } from './data-controller.js';
import type { LanguageController } from './language-controller.js';
import { LatestTask } from './latest-task.js';
import type { PageOptions } from './page-options.js';
import { restoreView } from './stored-view.js';
import { hold, letGo } from './table-leases.js';
import { ViewHistory } from './view-history.js';
import { isMisfit, ViewShelf } from './view-shelf.js';
import { ViewStore } from './view-store.js';

export interface ViewListener {
  onError(error: PivotError): void;
  /** False if nothing came of it. */
  onIntent(intent: Intent): boolean;
  onConfigChange(config: CompleteConfig, before: CompleteConfig): void;
  /** `before` is absent for new data. */
  onShown(before?: CompleteConfig): void;
}

interface Drawn {
  readonly table: Table;
  readonly fields: readonly Field[];
  readonly pivot: Pivot;
}

/** Keeps the grid on a pivot of the current table and config. Until one is ready, the last good one stays. */
export class ViewController {
  error?: PivotError;
  /** The drawn pivot's. It stays the same list while it says the same, so that it stays dismissed. */
  warnings: readonly Warning[] = [];
  readonly grid: GridController;
  readonly task: LatestTask;
  readonly history = new ViewHistory();
  readonly store = new ViewStore();
  readonly #shelf = new ViewShelf(this.history);
  #drawn?: Drawn;
  /** What is drawn or on its way, so that the same again costs nothing. */
  #wanted?: { table: Table; config: string };
  /** What the user's next action changes: the drawn config, with any actions that are yet to be drawn. */
  #base?: CompleteConfig;
  #seen = { data: 0, isLoading: false, config: -1, language: 0, store: 0 };
  /** The layout that was last picked, and for which fields. New data with the same ones keeps it. */
  #picked?: { fields: string; layout: Config };
  /** Why the last window could not be fetched. An update may well put that right. */
  #windowError?: PivotError;
  /** The user's last view, if it could not be drawn. */
  #failed?: CompleteConfig;

  constructor(
    private readonly host: LitElement,
    private readonly data: DataController,
    private readonly inputs: ConfigInputs,
    private readonly language: LanguageController,
    private readonly options: PageOptions,
    private readonly listener: ViewListener,
  ) {
    this.task = new LatestTask(
      () => host.requestUpdate(),
      (error) => this.#fail(error),
    );
    this.grid = new GridController(host, {
      onIntent: (intent) => listener.onIntent(intent),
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

  get fields(): readonly Field[] | undefined {
    return this.#drawn?.fields;
  }

  /** What the user's next action changes. */
  get config(): CompleteConfig | undefined {
    return this.#base;
  }

  /** Starts the work that the data and the config call for. */
  sync(): void {
    const { data, inputs, language, store, history } = this;
    // The user's view belongs to the key under which it was made.
    if (store.version !== this.#seen.store && inputs.isUsers && (store.waiting || this.#seen.store > 0))
      inputs.setConfig(history.given);

    const isNewConfig = inputs.version !== this.#seen.config;
    if (isNewConfig && data.isLost) data.reload();
    data.sync();
    const seen = {
      data: data.version,
      isLoading: !!data.task.running,

      config: inputs.version,
      language: language.version,
      store: store.version,
    };
    if (JSON.stringify(seen) === JSON.stringify(this.#seen)) return;
    this.#seen = seen;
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
    if (
      isNewConfig &&
      !inputs.isUsers &&
      !history.takeEcho(config) &&
      !(this.#base && sameConfig(config, this.#base))
    ) {
      history.start(inputs.replacedIn(history.given) ?? config);
      this.#shelf.clear();
    }
    if (data.table && !data.task.running) return this.#show(data.table, config);
    this.#cancel();
    // A page may set the same config again with each refresh of its data.
    if (this.#base && sameConfig(config, this.#base)) inputs.markDrawn(this.#base);
  }

  /** Asks again for what has failed. */
  retry(): void {
    const [failed, isForWindow] = [this.#failed, this.error === this.#windowError];
    this.error = this.#windowError = undefined;
    if (isForWindow) this.grid.refresh();
    else if (!failed || !this.change(() => failed)) this.#seen.data = -1;
    this.host.requestUpdate();
  }

  /** Frees the pivot. The next `sync` after a load makes it again. */
  release(): void {
    this.task.cancel();
    this.#wanted = undefined;
    this.#replace(undefined);
    this.grid.clear();
  }

  /** `fallback` is the table to go on with if this one does not suit the config. */
  #show(table: Table, config: Config, fallback?: Table): void {
    const { inputs } = this;
    const isPicked = leavesLayoutOpen(config);
    const isPickedBlind = isPicked && this.data.awaitsRows;
    const wanted = { table, config: this.#signatureOf(config, isPickedBlind) };
    if (table === this.#wanted?.table && wanted.config === this.#wanted.config) {
      // The page may have put the drawn config back in place of an action's.
      if (!this.task.running) this.#base = this.pivot?.config;
      if (this.#base && (!this.task.running || sameConfig(config, this.#base))) this.#markDrawn(this.#base);
      return;
    }
    this.#wanted = wanted;
    const fields = (table === this.data.table ? this.data.description : this.#drawn)?.fields ?? [];
    const signature = JSON.stringify(fields);
    const filled =
      isPicked && this.#picked?.fields === signature ? { ...config, ...this.#picked.layout } : config;
    this.task.start(async (work) => {
      const formatter = await this.language.formatter();
      work.signal.throwIfAborted();
      const earlier = this.#drawn?.table === table ? this.#drawn.pivot : undefined;
      const make = (config: Config) => (earlier ? earlier.derive(config, work) : table.pivot(config, work));
      const [before, drawnFields] = [this.#base, JSON.stringify(this.#drawn?.fields)];
      const isReread =
        before &&
        !earlier &&
        (this.data.isChosen || this.#shelf.isAway) &&
        inputs.isShown &&
        drawnFields !== signature;
      const fitted = isReread
        ? await this.#shelf.pivotFor(before, drawnFields, signature, (config) =>
            this.#make(config, fields, make),
          )
        : undefined;
      const restored = fitted
        ? undefined
        : await restoreView(this, this.options, fields, formatter, make, work.signal);
      const pivot =
        fitted?.pivot ??
        restored ??
        (await this.#make(filled, fields, make).catch((error: unknown) => {
          if (!fallback || work.signal.aborted) throw error;
        }));
      if (!pivot) return this.#show(fallback ?? table, config);
      if (fallback) this.error = undefined;
      try {
        const prepared = await this.grid.prepare(captioned(pivot, formatter), formatter);
        // The page may have spoken again since, in the moment before `sync` hears of it.
        await this.host.updateComplete;
        work.signal.throwIfAborted();
        this.#replace({ table: hold(table), fields, pivot });
        this.grid.show(prepared, !earlier);
      } catch (error) {
        void pivot.dispose();
        throw error;
      }
      const { rows, columns, values } = pivot.config;
      if (restored ?? fitted?.commit) {
        this.store.waiting = undefined;
        fitted?.commit?.();
        inputs.setUsersConfig(pivot.config);
        this.#wanted = { table, config: this.#signatureOf(pivot.config, false) };
        if (fitted && before) this.#tell(pivot.config, before);
      } else {
        this.#markDrawn(pivot.config);
        if (sameConfig(config, this.history.given)) this.history.home = pivot.config;
        if (isPicked && !isPickedBlind)
          this.#picked = { fields: signature, layout: { rows, columns, values } };
      }
      this.listener.onShown(earlier?.config);
    });
  }

  async #make(
    config: Config,
    fields: readonly Field[],
    make: (config: Config) => Promise<Pivot>,
  ): Promise<Pivot> {
    const pivot = await make(config);
    const allowed = leavesLayoutOpen(config)
      ? withoutBarredPicks(pivot.config, this.options.rights, fields)
      : pivot.config;
    if (sameConfig(allowed, pivot.config)) return pivot;
    void pivot.dispose();
    return make(allowed);
  }

  #signatureOf(config: Config, isPickedBlind: boolean): string {
    return JSON.stringify([checkConfig(config), isPickedBlind, this.language.version, this.store.version]);
  }

  /** Changes the view, as the user's doing: by an action, or by a step in the history. False if it stays as it is. */
  change(action: (config: CompleteConfig) => CompleteConfig, way?: 'undo' | 'redo'): boolean {
    const before = this.#base;
    if (!before || !this.#drawn) return false;
    // The page has asked for another view, which an action on the outgoing one must not overwrite.
    const isBusy = this.data.task.running ?? this.task.running ?? this.inputs.version !== this.#seen.config;
    if (isBusy && !this.inputs.isShown) return false;
    const changed = action(before);
    if (sameConfig(changed, before)) return false;
    // With no filter of its own, a config would get the attribute's again.
    const filter = changed.filter ?? (this.inputs.shorthand('filter') ? true : undefined);
    const config = (this.#base = checkConfig({ ...changed, filter }) as CompleteConfig);
    this.history.leave(before, way);
    this.inputs.setUsersConfig(config);
    const { table } = this.#drawn;
    const isOutdated =
      this.data.task.running !== undefined || (table !== this.data.table && !this.task.running);
    if (isOutdated && !this.data.isLost) {
      // New data is on its way, or did not suit the config. Until it does, the user goes on with what they see.
      this.#seen.config = this.inputs.version;
      if (this.data.task.running || !this.data.table) this.#show(table, config);
      else this.#show(this.data.table, config, table);
    }
    this.#tell(config, before);
    return true;
  }

  #tell(config: CompleteConfig, before: CompleteConfig): void {
    const { history } = this;
    history.tell(config);
    if (!this.#shelf.isAway) this.store.save(config, [history.home, history.given]);
    this.host.requestUpdate();
    this.listener.onConfigChange(structuredClone(config), before);
  }

  #markDrawn(config: CompleteConfig): void {
    this.inputs.markDrawn(config);
    if (!this.inputs.isUsers && !this.#shelf.isAway) this.store.follow(config);
  }

  #replace(next: Drawn | undefined): void {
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
    const [failed, drawn] = [this.#base, this.#drawn?.pivot.config];
    [this.#base, this.#failed] = [drawn, undefined];
    // Fields that were picked for other data are nobody's mistake.
    if (isMisfit(error) && this.inputs.forgetPicks()) return this.host.requestUpdate();
    // One crash fails both the table and the work on it.
    if (error === this.data.error) return;
    this.error = error;
    this.host.requestUpdate();
    this.listener.onError(error);
    if (
      !failed ||
      !drawn ||
      !this.inputs.isUsers ||
      this.table !== this.data.table ||
      sameConfig(failed, drawn)
    )
      return;
    // The page has heard of a view that cannot be drawn, and must not be left with it.
    this.#failed = failed;
    this.history.returnTo(drawn);
    this.inputs.setUsersConfig(drawn);
    this.#seen.config = this.inputs.version;
    this.#tell(drawn, failed);
  }
}
