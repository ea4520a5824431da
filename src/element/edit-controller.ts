import { nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import type { Rights } from '../actions/rights.js';
import type { EditContext } from '../edit/edit-context.js';
import { EditLog, type CellChange, type CellEdit } from '../edit/edit-log.js';
import { checkEditOptions, type EditOptions } from '../edit/edit-options.js';
import { editStyles } from '../edit/edit-styles.js';
import { EditTool } from '../edit/edit-tool.js';
import { planChanges } from '../edit/plan-changes.js';
import { amongAll, withOrder, type RowMove } from '../edit/reorder.js';
import { pivotTarget, recordTarget, type Target } from '../edit/targets.js';
import type { Say } from '../messages/messages.js';
import { toPivotError, unknownField, type PivotError } from '../model/errors.js';
import type { Header } from '../model/snapshot.js';
import type { Pivot } from '../model/table.js';
import type { DataController } from './data-controller.js';
import { renderEditBar } from './edit-bar.js';
import type { RowsPanel } from './rows-panel.js';
import { parseJson } from './shorthand.js';
import { hold, letGo } from './table-leases.js';
import type { ViewController } from './view-controller.js';

/** `onEdit` and `onMove` are false if the page refuses. */
export interface EditListener {
  readonly say: Say;
  rights(): Rights;
  /** For a refusal whose cell has gone. */
  warn(message: string): void;
  onError(error: PivotError): void;
  onEdit(edit: CellEdit): boolean;
  onMove(move: RowMove): boolean;
}

/** Editing, in the pivot's grid and in the panel of source rows. */
export class EditController implements ReactiveController {
  /** What is wrong with the options. */
  error?: PivotError;
  readonly #tools: readonly [pivot: EditTool, panel: EditTool];
  /** Absent while editing is off. */
  #options?: EditOptions;
  #seen: { inputs?: readonly unknown[]; pivot?: Pivot } = {};
  #log?: EditLog;
  #status = '';
  #moving?: Promise<void>;

  constructor(
    private readonly host: LitElement,
    private readonly data: DataController,
    private readonly view: ViewController,
    private readonly panel: RowsPanel,
    private readonly listener: EditListener,
  ) {
    if (editStyles.styleSheet) host.shadowRoot?.adoptedStyleSheets.push(editStyles.styleSheet);
    host.addController(this);
    const context: EditContext = {
      host,
      options: () => this.#options ?? {},
      allows: (target) => this.#allows(target),
      enter: (...edit) => this.#enter(...edit),
      say: listener.say,
      warn: (message) => listener.warn(message),
    };
    const pivot: EditContext['pivot'] = {
      queue: (work) => this.#queueMove(work),
      move: (move, line) => this.#move(move, line),
      showRows: (place) => this.#showRows(place),
      canMove: () => listener.rights().sort,
    };
    this.#tools = [
      new EditTool({ ...context, pivot }, () => view.grid.state, pivotTarget, 'cell'),
      new EditTool(context, () => this.panel.grid.state, recordTarget, 'record'),
    ];
  }

  get tool(): EditTool | undefined {
    return this.#options && this.#tools[0];
  }

  get panelTool(): EditTool | undefined {
    return this.#options && this.#tools[1];
  }

  /** What must happen before all that the user has done is drawn, if anything. */
  get pending(): Promise<void> | undefined {
    return this.#log?.pending ?? this.#moving;
  }

  hostConnected(): void {
    this.host.ownerDocument.addEventListener('paste', this.#onPaste);
  }

  hostDisconnected(): void {
    this.host.ownerDocument.removeEventListener('paste', this.#onPaste);
    for (const tool of this.#tools) tool.reset();
  }

  sync(editable: boolean, editing: unknown): void {
    const { table, pivot } = this.view;
    const inputs = [editable, editing, this.data.description?.fields];
    if (inputs.some((input, at) => input !== this.#seen.inputs?.[at])) this.#read(editable, editing);
    if (table !== this.#log?.table) {
      this.#log =
        table &&
        new EditLog(
          table,
          (edit) => this.listener.onEdit(edit),
          () => this.host.requestUpdate(),
          this.listener.say,
        );
      this.#status = '';
    }
    if (pivot !== this.#seen.pivot || !this.#options) for (const tool of this.#tools) tool.reset();
    this.#seen = { inputs, pivot };
  }

  async replay(way: 'undo' | 'redo'): Promise<boolean> {
    const log = this.#log;
    const replay = async () => {
      const changes = await log?.replay(way).catch((error: unknown) => {
        this.#tools[Number(this.panel.hasFocus)].notes.say(error);
      });
      if (changes) this.#report(way === 'undo' ? 'edit.restored' : 'edit.changed', changes);
      return !!changes;
    };
    return log?.queue(replay) ?? false;
  }

  render(): TemplateResult | typeof nothing {
    const [log, { say }] = [this.#log, this.listener];
    if (
      !this.#options ||
      !log ||
      this.data.description?.blink ||
      (this.view.error && log.table !== this.data.table)
    )
      return nothing;
    const buttons = [
      { label: say('toolbar.undo'), isEnabled: log.has('undo'), act: () => this.replay('undo') },
      { label: say('toolbar.redo'), isEnabled: log.has('redo'), act: () => this.replay('redo') },
      { label: say('drill.title'), isEnabled: !this.view.grid.isBlank, act: () => this.#showRows() },
    ];
    const status = log.isSaving ? say('edit.saving') : this.#status || say('edit.hint');
    return renderEditBar(this.listener.rights().drill ? buttons : buttons.slice(0, 2), status);
  }

  /** A rule for a field that is misspelt would check nothing, so it turns editing off. */
  #read(editable: boolean, editing: unknown): void {
    const earlier = this.error;
    this.#options = this.error = undefined;
    if (!editable) return;
    try {
      const given =
        typeof editing === 'string'
          ? parseJson(editing.trim() || '{}', 'editing', '{"spread": "even"}')
          : editing;
      const options = checkEditOptions(given ?? {}, 'editing');
      const names = this.data.awaitsRows ? undefined : this.data.description?.fields.map(({ name }) => name);
      const stranger = [...(options.fields ?? []), ...Object.keys(options.rules ?? {})].find(
        (field) => names?.includes(field) === false,
      );
      if (stranger !== undefined) throw unknownField(stranger, names ?? []);
      this.#options = options;
    } catch (thrown) {
      const error = toPivotError(thrown);
      if (error.message === earlier?.message) this.error = earlier;
      else this.#fail(error);
    }
  }

  #allows({ field, isSum }: Target): boolean {
    const [options, { description, table }] = [this.#options, this.data];
    if (!options || !description || description.blink || table !== this.view.table) return false;
    const isOwn = description.fields.some(({ name }) => name === field) && !description.key?.includes(field);
    return isOwn && (options.fields?.includes(field) ?? true) && !(isSum && options.spread === 'none');
  }

  /** The view may change, and the element be removed, while an edit waits its turn. So it has its own hold on both. */
  async #enter(...[entries, cause, formatter]: Parameters<EditContext['enter']>): Promise<void> {
    const [drawn, log, options] = [this.view.pivot, this.#log, this.#options];
    if (!drawn || !log || !options) return;
    const table = hold(log.table);
    const own = drawn.derive(drawn.config);
    const ready = Promise.all([entries, own]);
    ready.catch(() => undefined);
    try {
      await log.queue(async () => {
        const [[entries, pivot], description] = [await ready, await table.describe()];
        const changes = await planChanges(entries, { pivot, description, options, formatter });
        await log.make(changes, cause);
        if (log === this.#log) this.#report('edit.changed', changes);
      });
    } finally {
      void own
        .then(
          (pivot) => pivot.dispose(),
          () => undefined,
        )
        .finally(() => letGo(table));
    }
  }

  async #move(given: RowMove, line: Header): Promise<boolean> {
    const { pivot } = this.view;
    const move = pivot ? await amongAll(pivot, given, line, this.listener.say) : given;
    if (!this.listener.onMove(structuredClone(move))) return false;
    this.view.change((config) => withOrder(config, move));
    await this.host.updateComplete;
    await this.view.task.running;
    this.#status = this.listener.say('edit.moved', { place: move.to + 1, count: move.order.length });
    return true;
  }

  #showRows(place = this.view.grid.state?.cursor.place): boolean {
    const grid = this.view.grid.state;
    return !!grid && !!place && this.panel.open(grid.sheet, place, true);
  }

  #report(done: 'edit.changed' | 'edit.restored', changes: readonly CellChange[]): void {
    const count = new Set(changes.map(({ key }) => JSON.stringify(key))).size;
    this.#status = this.listener.say(count > 0 ? done : 'edit.unchanged', { count });
  }

  #queueMove(work: () => Promise<void>): void {
    const moving = (this.#moving = (this.#moving ?? Promise.resolve()).then(work).finally(() => {
      if (this.#moving === moving) this.#moving = undefined;
      this.host.requestUpdate();
    }));
  }

  /** Where the focus is not in a text field, some browsers send a paste to the body. */
  readonly #onPaste = (event: ClipboardEvent): void => {
    const focused = [this.view.grid, this.panel.grid].findIndex(
      (grid) => this.#options && grid.state?.element.matches(':focus'),
    );
    if (focused >= 0) this.#tools[focused].handleEvent(event);
  };

  #fail(error: PivotError): void {
    this.error = error;
    this.host.requestUpdate();
    this.listener.onError(error);
  }
}
