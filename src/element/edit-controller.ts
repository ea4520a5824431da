import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import type { EditContext } from '../edit/edit-context.js';
import { EditLog, type CellChange, type CellEdit } from '../edit/edit-log.js';
import { checkEditOptions, type EditOptions } from '../edit/edit-options.js';
import { EditTool } from '../edit/edit-tool.js';
import { planChanges } from '../edit/plan-changes.js';
import { withOrder, type RowMove } from '../edit/reorder.js';
import { pivotTarget, recordTarget, type Target } from '../edit/targets.js';
import { toPivotError, unknownField, type PivotError } from '../model/errors.js';
import type { Pivot } from '../model/table.js';
import { count } from '../model/wording.js';
import type { DataController } from './data-controller.js';
import { renderEditBar, replayOf } from './edit-bar.js';
import { RowsPanel } from './rows-panel.js';
import { parseJson } from './shorthand.js';
import { hold, letGo } from './table-leases.js';
import type { ViewController } from './view-controller.js';

/** `onEdit` and `onMove` are false if the page refuses. */
export interface EditListener {
  onError(error: PivotError): void;
  onEdit(edit: CellEdit): boolean;
  onMove(move: RowMove): boolean;
}

/** Editing, in the pivot's grid and in the panel of source rows. */
export class EditController implements ReactiveController {
  /** What is wrong with the options. */
  error?: PivotError;
  /** A refusal whose cell has gone. */
  notice?: { readonly message: string };
  readonly panel: RowsPanel;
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
    private readonly listener: EditListener,
  ) {
    host.addController(this);
    this.panel = new RowsPanel(host, view, () => this.#tools[1].reset());
    const context: EditContext = {
      host,
      options: () => this.#options ?? {},
      allows: (target) => this.#allows(target),
      enter: (...edit) => this.#enter(...edit),
      warn: (message) => {
        this.notice = { message };
        host.requestUpdate();
      },
    };
    const pivot: EditContext['pivot'] = {
      queue: (work) => this.#queueMove(work),
      move: (move) => this.#move(move),
      showRows: (place) => this.#showRows(place),
    };
    this.#tools = [
      new EditTool({ ...context, pivot }, () => view.grid.state, pivotTarget, 'cell'),
      new EditTool(context, () => this.panel.grid.state, recordTarget, 'record'),
    ];
  }

  get tool(): EditTool | undefined {
    return this.#options && this.#tools[0];
  }

  /** What must happen before all that the user has done is drawn, if anything. */
  get pending(): Promise<void> | undefined {
    return this.#log?.pending ?? this.#moving ?? this.panel.task.running;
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
        );
      this.#status = '';
      this.panel.close();
    }
    if (pivot !== this.#seen.pivot || !this.#options) for (const tool of this.#tools) tool.reset();
    this.#seen = { inputs, pivot };
    if (this.#options) this.panel.sync();
    else this.panel.close();
  }

  async replay(way: 'undo' | 'redo'): Promise<boolean> {
    const log = this.#log;
    const replay = async () => {
      const changes = await log?.replay(way).catch((error: unknown) => {
        this.#tools[Number(this.panel.hasFocus)].notes.say(error);
      });
      if (changes) this.#report(way === 'undo' ? 'Restored' : 'Changed', changes);
      return !!changes;
    };
    return log?.queue(replay) ?? false;
  }

  /** For keys anywhere in the element. An input has an undo of its own. */
  readonly onKeyDown = (event: KeyboardEvent): void => {
    const way = this.#options && !(event.target instanceof HTMLInputElement) && replayOf(event);
    if (!way) return;
    event.preventDefault();
    void this.replay(way);
  };

  render(flashes: boolean): TemplateResult {
    const log = this.#log;
    const buttons = [
      { label: 'Undo', isEnabled: !!log?.has('undo'), act: () => this.replay('undo') },
      { label: 'Redo', isEnabled: !!log?.has('redo'), act: () => this.replay('redo') },
      { label: 'Source rows', isEnabled: !this.view.grid.isBlank, act: () => this.#showRows() },
    ];
    const status = log?.isSaving ? 'Saving…' : this.#status || 'Type in a cell to change it';
    const hasBar = this.#options && log && !this.data.description?.blink;
    return html`${hasBar ? renderEditBar(buttons, status) : nothing}${this.panel.render({ flashes, tool: this.#tools[1] })}`;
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
  async #enter(...[entries, cause, { separators }]: Parameters<EditContext['enter']>): Promise<void> {
    const [drawn, log, options] = [this.view.pivot, this.#log, this.#options];
    if (!drawn || !log || !options) return;
    const table = hold(log.table);
    const own = drawn.derive(drawn.config);
    const ready = Promise.all([entries, own]);
    ready.catch(() => undefined);
    try {
      await log.queue(async () => {
        const [[entries, pivot], description] = [await ready, await table.describe()];
        const changes = await planChanges(entries, { pivot, description, options, separators });
        await log.make(changes, cause);
        if (log === this.#log) this.#report('Changed', changes);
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

  async #move(move: RowMove): Promise<boolean> {
    if (!this.listener.onMove(structuredClone(move))) return false;
    this.view.change((config) => withOrder(config, move));
    await this.host.updateComplete;
    await this.view.task.running;
    this.#status = `Moved to place ${move.to + 1} of ${move.order.length}`;
    return true;
  }

  #showRows(given = this.view.grid.state?.cursor.place): void {
    const grid = this.view.grid.state;
    if (!grid || !given || this.data.description?.blink) return;
    this.panel.open(grid, given);
  }

  #report(verb: string, changes: readonly CellChange[]): void {
    const rows = new Set(changes.map(({ key }) => JSON.stringify(key))).size;
    this.#status = rows > 0 ? `${verb} ${count(rows, 'source row')}` : 'Nothing changed';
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
