import { html, nothing, type LitElement, type ReactiveController } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { swapWithin } from '../actions/conform.js';
import type { ControlsContext, Exporter, Scene } from '../controls/controls-context.js';
import type { Controls } from '../controls/controls.js';
import { sameConfig } from '../model/check-config.js';
import { renderFilterBar } from '../toolbar/filter-bar.js';
import { filtersInForce, type FilterInForce } from '../toolbar/filters-in-force.js';
import { keepTabStop, renderToolbar, type Tool } from '../toolbar/toolbar.js';
import type { PageOptions } from './page-options.js';
import type { UserActions } from './user-actions.js';
import type { ViewHistory } from './view-history.js';

export interface ControlsHost extends LitElement {
  fieldList?: boolean;
}

export interface ControlsParts extends Omit<
  ControlsContext,
  'host' | 'scene' | 'apply' | 'check' | 'track' | 'complete' | 'idle'
> {
  readonly actions: UserActions;
  readonly history: ViewHistory;
  readonly options: PageOptions;

  readonly exportPivot: Exporter;
}

/** Draws the toolbar and the filters in force, and loads the other controls when they are first wanted. */
export class ControlsController implements ReactiveController {
  #controls?: Controls;
  #loading?: Promise<Controls>;
  readonly #work = new Set<Promise<unknown>>();
  #observer?: ResizeObserver;
  /** The field list opens by itself for a view that has no fields, but only once. */
  #hasOffered = false;
  #hasFailed = false;

  constructor(
    private readonly host: ControlsHost,
    private readonly parts: ControlsParts,
  ) {
    host.addController(this);
  }

  get pending(): Promise<unknown> | undefined {
    return this.#work.size > 0 ? Promise.all(this.#work) : undefined;
  }

  get showsFieldList(): boolean {
    return !!this.host.fieldList && this.parts.options.rights.regroup && !!this.parts.actions.scene;
  }

  get filters(): FilterInForce[] {
    const { scene } = this.parts.actions;
    return scene ? filtersInForce(scene, scene.home) : [];
  }

  /** A pointer or the focus comes some time before a click. */
  readonly prepare = (): void => {
    if (this.parts.options.rights.menus) this.#load().catch(() => undefined);
  };

  use(work: (controls: Controls) => unknown): void {
    const { actions, say } = this.parts;
    const fail = () => {
      this.#hasFailed = true;
      this.parts.warn(say('status.controlsFailed'));
    };
    this.track(Promise.all([this.#load(), actions.pending]).then(([controls]) => work(controls), fail));
  }

  track(work: Promise<unknown>): void {
    const done: Promise<unknown> = work
      .finally(() => this.#work.delete(done))
      .catch((error: unknown) => reportError(error));
    this.#work.add(done);
  }

  hostUpdate(): void {
    const { config, rights } = this.parts.actions.scene ?? {};
    if (
      config &&
      rights?.regroup &&
      !config.tree &&
      config.rows.length + config.columns.length + config.values.length === 0
    ) {
      this.host.fieldList ||= !this.#hasOffered;
      this.#hasOffered = true;
    }
    if (this.showsFieldList && !this.#controls && !this.#hasFailed && !this.pending)
      this.use(() => this.host.requestUpdate());
    this.#controls?.sync();
  }

  hostUpdated(): void {
    const toolbar = this.host.renderRoot.querySelector('[role=toolbar]');
    if (toolbar && !toolbar.querySelector('[tabindex="0"]')) {
      // Which buttons are folded away is left to the observer: asking now would force the page's first layout into this task.
      toolbar.querySelector('button')?.setAttribute('tabindex', '0');
      this.#observer?.disconnect();
      this.#observer = new ResizeObserver(() => keepTabStop(toolbar));
      this.#observer.observe(toolbar);
    }
    this.#controls?.drawn();
  }

  hostDisconnected(): void {
    this.#controls?.close();
  }

  renderBars(): unknown {
    const { actions, options, history, say } = this.parts;
    const [{ scene }, { rights }] = [actions, options];
    const inputs = [
      scene,
      rights,
      options.views.value,
      history.next('undo'),
      history.next('redo'),
      this.showsFieldList,
      say('toolbar.label'),
    ];
    return guard(inputs, () => {
      const toolbar = rights.menus ? renderToolbar(this.#tools(scene), say, !rights.arrange) : nothing;
      return html`${toolbar}${renderFilterBar(this.filters, say, {
        onOpen: (place, button) => this.use((controls) => controls.openFilter(place, button)),
        // A second click, on a view that has changed since, must not clear the next one.
        onClear: (filters) =>
          void actions.apply((config) =>
            scene && sameConfig(config, scene.config)
              ? filters.reduceRight((config, { clear }) => clear?.(config) ?? config, config)
              : config,
          ),
      })}`;
    });
  }

  renderFieldList(): unknown {
    return this.showsFieldList ? (this.#controls?.renderFieldList() ?? nothing) : nothing;
  }

  renderPopups(): unknown {
    return this.#controls?.renderPopups() ?? nothing;
  }

  #tools(scene?: Scene): Tool[] {
    const { actions, options, history, exportPivot } = this.parts;
    const [{ regroup, arrange }, views] = [options.rights, options.views.value];
    const tool = (name: Tool['name'], act: Tool['act'], isEnabled = true): Tool => ({
      name,
      act,
      isEnabled: isEnabled && !!scene,
    });
    const opening = (
      name: Tool['name'],
      open: (controls: Controls, button: HTMLElement) => unknown,
    ): Tool => ({
      ...tool(name, (button) => this.use((controls) => open(controls, button))),
      opens: name === 'settings' ? 'dialog' : 'menu',
    });
    const { config } = scene ?? {};
    const canSwap = !!config && !config.tree && config.rows.length + config.columns.length > 0;
    const tools: Tool[] = [
      regroup && {
        ...tool('fields', () => (this.host.fieldList = !this.host.fieldList)),
        isPressed: this.showsFieldList,
      },
      views.length > 0 &&
        opening('views', (controls, button) => controls.openViews(button, views, actions.open)),
      arrange && opening('chart', (controls, button) => controls.openChart(button)),
      regroup &&
        tool(
          'swap',
          () => void actions.apply((config) => (scene ? swapWithin(config, scene) : config)),
          canSwap,
        ),
      tool('undo', () => actions.step('undo'), !!history.next('undo')),
      tool('redo', () => actions.step('redo'), !!history.next('redo')),
      arrange && tool('reset', () => actions.reset(), !!config && !sameConfig(config, history.home)),
      opening('export', (controls, button) => controls.openExport(button, exportPivot)),
      opening('settings', (controls, button) => controls.openSettings(button)),
      opening('more', (controls, button) => controls.openMore(button, tools)),
    ].filter((tool) => tool !== false);
    return tools;
  }

  #load(): Promise<Controls> {
    const { host, parts } = this;
    const { apply, check, complete } = parts.actions;
    const idle = () => Promise.resolve(parts.actions.pending);
    const context = {
      ...parts,
      host,
      apply,
      check,
      complete,
      idle,
      scene: () => parts.actions.scene,
      track: this.track.bind(this),
    };
    return (this.#loading ??= import('./load-controls.js').then(
      ({ Controls }) => (this.#controls = new Controls(context)),
    ));
  }
}
