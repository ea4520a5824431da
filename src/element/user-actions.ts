import type { LitElement } from 'lit';
import { breachOf, withoutBarredPicks } from '../actions/conform.js';
import { losesFilterWithValue, typesOf } from '../actions/values.js';
import { withoutYears } from '../actions/zones.js';
import type { Action, Scene } from '../controls/controls-context.js';
import { sameConfig } from '../model/check-config.js';
import { leavesLayoutOpen, type CompleteConfig, type Config } from '../model/config.js';
import { messageOf } from '../model/errors.js';
import type { Field } from '../model/schema.js';
import { dryRun } from './dry-run.js';
import type { PageOptions } from './page-options.js';
import type { ViewController } from './view-controller.js';

/** Carries out what the controls ask for, one action after another, and only if the result can be drawn. */
export class UserActions {
  /** Settles, without failing, when all is done. Undefined while there is nothing to do. */
  pending?: Promise<unknown>;
  #computed = { signature: '[]', types: [] as Field[] };
  #scene?: Scene;

  constructor(
    private readonly host: LitElement,
    private readonly view: ViewController,
    private readonly options: PageOptions,
    private readonly warn: (message?: string, isError?: boolean) => void,
  ) {}

  /** It stays the same object while nothing in it changes. */
  get scene(): Scene | undefined {
    const { config, table, history, grid } = this.view;
    const [formatter, fields] = [grid.sheet?.formatter, this.view.fields];
    if (!config || !table || !formatter || !fields) return undefined;
    const { types } = this.#computed;
    const parts = {
      config,
      table,
      formatter,
      fields,
      types,
      home: history.home,
      rights: this.options.rights,
    };
    const known = this.#scene;
    if (known && Object.entries(parts).every(([name, part]) => Reflect.get(known, name) === part))
      return known;
    const typeOf = typesOf([...fields, ...types]);
    return (this.#scene = { ...parts, typeOf });
  }

  /** Finds the types of the computed fields, if those have changed. */
  sync(): void {
    if (!this.pending && this.options.rights.menus && this.#lacksTypes()) void this.queue(() => undefined);
  }

  /** Runs work after all earlier work. A failure is shown as a notice. */
  queue<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    const result = Promise.resolve(this.pending)
      .then(() => this.#learnTypes())
      .then(work)
      .catch((error: unknown) => void this.warn(messageOf(error)))
      .finally(() => {
        if (this.pending === result) this.pending = undefined;
        this.host.requestUpdate();
      });
    return (this.pending = result);
  }

  /** Resolves to whether the view has changed. */
  readonly apply = async (action: Action): Promise<boolean> =>
    !!(await this.queue(async () => {
      const { scene } = this;
      if (!scene) return false;
      const wanted = action(scene.config, scene.typeOf);
      if (sameConfig(wanted, scene.config)) return false;
      const config = await this.check(wanted).catch((error: unknown) =>
        this.check(withoutYears(wanted)).catch(() => {
          throw new Error(scene.formatter.say('view.refused', { reason: messageOf(error) }));
        }),
      );
      // The page, or a click on the grid, may have got in between.
      const isShown = !!this.view.config && sameConfig(this.view.config, scene.config) && this.#show(config);
      if (isShown && losesFilterWithValue(scene.config, config))
        this.warn(scene.formatter.say('view.filterDropped'), false);
      return isShown;
    }));

  readonly complete = async (config: Config): Promise<CompleteConfig> =>
    (await dryRun(this.view.fields ?? [], config)).config;

  /** Rejects, in words, for a config that is wrong or that the page does not allow. */
  readonly check = async (config: Config): Promise<CompleteConfig> => {
    const { scene } = this;
    const complete = await this.complete(config);
    const breach = scene && breachOf(scene.config, complete, scene, scene.formatter);
    if (breach) throw new Error(breach);
    return complete;
  };

  /** For a view of the page's own. */
  readonly open = (config: Config): void =>
    void this.queue(async () => this.#show(await this.#spellOut(config)));

  reset(): void {
    const { history } = this.view;
    void this.queue(async () => this.#show((history.home = await this.#spellOut(history.home))));
  }

  async #spellOut(config: Config): Promise<CompleteConfig> {
    const { pivot, fields = [] } = this.view;
    // Only the rows can tell which fields to pick.
    const picked = leavesLayoutOpen(config) ? await pivot?.derive(config) : undefined;
    void picked?.dispose();
    return picked ? withoutBarredPicks(picked.config, this.options.rights, fields) : this.complete(config);
  }

  step(way: 'undo' | 'redo'): void {
    void this.queue(() => this.#show(this.view.history.next(way, this.view.config), way));
  }

  #show(config?: CompleteConfig, way?: 'undo' | 'redo'): boolean {
    this.warn();
    return !!config && this.view.change(() => config, way);
  }

  #lacksTypes(): boolean {
    return this.#typesSignature() !== this.#computed.signature;
  }

  #typesSignature(): string {
    const { config, fields } = this.view;
    return JSON.stringify(config?.computed?.length ? [config.computed, fields] : []);
  }

  async #learnTypes(): Promise<void> {
    if (!this.#lacksTypes()) return;
    const [{ config, fields = [] }, signature] = [this.view, this.#typesSignature()];
    const { computed = [], timeZone } = config ?? {};
    const rows = computed.map(({ name }) => ({ field: name }));
    const run =
      rows.length > 0 ? await dryRun(fields, { computed, timeZone, rows }).catch(() => undefined) : undefined;
    this.#computed = {
      signature,
      types: run?.types.map((type, at) => ({ name: rows[at].field, type })) ?? [],
    };
  }
}
