import type { LitElement } from 'lit';
import { lockedPart, misusedField } from '../actions/rights.js';
import { namedValues, type TypeOf } from '../actions/values.js';
import { withoutYears } from '../actions/zones.js';
import type { Action, Scene } from '../controls/controls-context.js';
import type { Formatter } from '../format/formatter.js';
import { sameConfig } from '../model/check-config.js';
import { leavesLayoutOpen, type CompleteConfig, type Config } from '../model/config.js';
import { messageOf } from '../model/errors.js';
import type { FieldType } from '../model/schema.js';
import type { DataController } from './data-controller.js';
import { dryRun } from './dry-run.js';
import type { PageOptions } from './page-options.js';
import type { ViewController } from './view-controller.js';

/** Carries out what the controls ask for, one action after another, and only if the result can be drawn. */
export class UserActions {
  /** Settles, without failing, when all is done. Undefined while there is nothing to do. */
  pending?: Promise<unknown>;
  #computed = { signature: '[]', types: new Map<string, FieldType>() };
  #scene?: Scene;

  constructor(
    private readonly host: LitElement,
    private readonly data: DataController,
    private readonly view: ViewController,
    private readonly options: PageOptions,
    private readonly warn: (message?: string) => void,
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
    const own = new Map(fields.map(({ name, type }) => [name, type]));
    const typeOf: TypeOf = (field) => own.get(field) ?? types.get(field) ?? 'empty';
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
      return !!this.view.config && sameConfig(this.view.config, scene.config) && this.#show(config);
    }));

  readonly complete = async (config: Config): Promise<CompleteConfig> =>
    (await dryRun(this.view.fields ?? [], config)).config;

  /** Rejects, in words, for a config that is wrong or that the page does not allow. */
  readonly check = async (config: Config, isForeign = false): Promise<CompleteConfig> => {
    const { scene } = this;
    const complete = await this.complete(config);
    if (scene) this.requireAllowed(scene.config, complete, scene.formatter, isForeign);
    return complete;
  };

  /** The controls offer only what is allowed. A config that comes from outside them may hold anything. */
  requireAllowed(before: Config, after: CompleteConfig, formatter: Formatter, isForeign: boolean): void {
    const [{ rights }, { home }] = [this.options, this.view.history];
    const values = namedValues(
      after.values,
      (field) => this.data.description?.fields.find(({ name }) => name === field)?.type ?? 'empty',
    );
    const field = misusedField(before, after, home, rights);
    const name = isForeign
      ? lockedPart(before, after, home, rights, values, formatter)
      : field && formatter.fieldLabel(field);
    if (name !== undefined) throw new Error(formatter.say('view.locked', { name }));
  }

  /** For a view of the page's own. */
  readonly open = (config: Config): void =>
    void this.queue(async () => {
      const { pivot } = this.view;
      // Only the rows can tell which fields to pick.
      const picked = leavesLayoutOpen(config) ? await pivot?.derive(config) : undefined;
      void picked?.dispose();
      this.#show(picked?.config ?? (await this.complete(config)));
    });

  step(way: 'undo' | 'redo'): void {
    void this.queue(() => this.#show(this.view.history.next(way), way));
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
    this.#computed = { signature, types: new Map(run?.types.map((type, at) => [rows[at].field, type])) };
  }
}
