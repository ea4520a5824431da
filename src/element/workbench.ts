import { html, nothing, type TemplateResult } from 'lit';
import type { ExportOptions } from '../export/export-options.js';
import { writePivot, type Writing } from '../export/write-grid.js';
import type { Intent } from '../grid/intents.js';
import type { CompleteConfig } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import { Announcer, changeText } from './announcer.js';
import { ConfigInputs } from './config-inputs.js';
import { ControlsController } from './controls-controller.js';
import { DataController } from './data-controller.js';
import { replayOf } from './edit-bar.js';
import { EditSwitch } from './edit-switch.js';
import type { Emit } from './events.js';
import { ExportController } from './export-controller.js';
import { FocusKeeper } from './focus-keeper.js';
import { abilitiesOf, withIntent, withWidth } from './grid-intents.js';
import { LanguageController } from './language-controller.js';
import type { LatestTask } from './latest-task.js';
import { emitLineEvents } from './line-events.js';
import { MarkupController } from './markup-controller.js';
import { Notices } from './notices.js';
import { PageOptions } from './page-options.js';
import type { PivotTableElement } from './pivot-table-element.js';
import { Presenter } from './presenter.js';
import { RangeController } from './range-controller.js';
import { attributesOf } from './read-attributes.js';
import { ReadingController } from './reading-controller.js';
import { RowsPanel } from './rows-panel.js';
import { parseNames } from './shorthand.js';
import { renderPlaceholder, renderProgress } from './status-templates.js';
import { UserActions } from './user-actions.js';
import { ViewController } from './view-controller.js';

/** Joins an element's controllers, and draws what they have. The element itself is only the public face. */
export class Workbench {
  readonly inputs = new ConfigInputs();
  readonly data: DataController;
  readonly view: ViewController;
  readonly edits: EditSwitch;
  readonly #options = new PageOptions();
  readonly #language: LanguageController;
  readonly #announcer: Announcer;
  readonly #notices: Notices;
  readonly #markup: MarkupController;
  readonly #reading: ReadingController;
  readonly #actions: UserActions;
  readonly #range: RangeController;
  readonly #panel: RowsPanel;
  readonly #controls: ControlsController;
  readonly #exports: ExportController;
  readonly #presenter: Presenter;

  constructor(
    private readonly host: PivotTableElement,
    private readonly emit: Emit,
    drawNow: () => void,
  ) {
    const options = this.#options;
    const { say } = (this.#language = new LanguageController(host, options));
    const [announcer, notices] = [
      (this.#announcer = new Announcer(host)),
      (this.#notices = new Notices(host, say)),
    ];
    const shared = {
      say,
      rights: () => options.rights,
      announce: (text: string) => announcer.announce(text),
      warn: (message?: string, isError?: boolean) => notices.warn(message, isError),
      onError: (error: PivotError) => void emit('pivot-error', { error }),
    };
    const data = (this.data = new DataController(host, {
      onError: shared.onError,
      onUpdate() {
        view.grid.refresh();
        panel.grid.refresh();
        presenter.charts.sync();
      },
      onReading: (options) => emit('reading-change', { options }),
    }));
    this.#markup = new MarkupController(host, data, this.inputs, shared.onError);
    const reading = (this.#reading = new ReadingController(data, {
      ...shared,
      openDialog: (desk, button) => this.#controls.use((controls) => controls.openReading(desk, button)),
    }));
    const view = (this.view = new ViewController(host, data, this.inputs, this.#language, options, {
      ...shared,
      onIntent: (intent) => this.#act(intent),
      onShown: (before) => this.#announceView(before),
      onConfigChange(config, before) {
        emitLineEvents(structuredClone(before), structuredClone(config), emit);
        emit('config-change', { config });
      },
    }));
    const presenter = (this.#presenter = new Presenter(host, view, {
      ...shared,
      drawNow,
      onClick: (sheet, place) => {
        const cell = sheet.clickAt(place);
        this.#drill(sheet, place, false);
        if (cell) emit('cell-click', cell);
      },
    }));
    const exports = (this.#exports = new ExportController(host, {
      ...shared,
      formatter: () => view.grid.sheet?.formatter,
      table: () => view.table,
      failure: () => this.#whyNoPivot(),
      track: (work) => this.#controls.track(work),
    }));
    const panel: RowsPanel = (this.#panel = new RowsPanel(host, view, {
      ...shared,
      onLeave: () => this.edits.controller?.panelTool?.reset(),
      onExport: (button) =>
        this.#controls.use((controls) => controls.openExport(button, exports.exporterOf(panel.write))),
    }));
    this.edits = new EditSwitch(host, data, view, panel, {
      ...shared,
      onEdit: (edit) => emit('cell-edit', edit, true),
      onMove: (move) => emit('row-move', move, true),
    });
    this.#range = new RangeController(host, view.grid, shared);
    this.#actions = new UserActions(host, view, options, shared.warn);
    this.#controls = new ControlsController(host, {
      ...shared,
      note: (message) => notices.warn(message, false),
      actions: this.#actions,
      history: view.history,
      options,
      exportPivot: exports.exporterOf(this.#write),
      reading: () => (reading.isAllowed ? reading.open : undefined),
      grid: () => view.grid.state,
      drill: (place) => this.#drill(view.grid.sheet, place, true),
      copy: (withHeaders) => this.#controls.track(this.#range.copy(withHeaders).catch(() => undefined)),
      resize: (column, width) => this.#act({ kind: 'resize', column, width }),
    });
    host.addController(new FocusKeeper(host));
  }

  /** Starts the work that the element's properties call for. */
  sync(): void {
    const { host, data, view } = this;
    for (const error of this.#options.read(host, data.description))
      queueMicrotask(() => this.emit('pivot-error', { error }));
    this.#language.sync();
    this.#markup.sync();
    data.setKey(parseNames(host.keyFields));
    data.setAttributes(attributesOf(host));
    view.store.open(host.persist ?? '', host.persistIn === 'session');
    view.sync();
    this.#actions.sync();
    this.#panel.sync();
    this.#presenter.sync(host.density, host.renderCell);
    // What is edited while the data is read again would be lost.
    const isFixed =
      (data.isOnTrial && data.task.running) || data.description?.unsupported?.includes('update');
    this.edits.sync(!!host.editable && !isFixed, host.editing);
  }

  /** Frees all that the element holds in the worker. The next `sync` makes it again. */
  release(): void {
    this.view.release();
    this.#presenter.charts.sync();
    this.data.release();
  }

  render(): TemplateResult {
    const { host, data, view, edits } = this;
    const [controls, presenter, { say }, flashes] = [
      this.#controls,
      this.#presenter,
      this.#language,
      !!host.flash,
    ];
    const task = [data.task, view.task].find(({ running }) => running !== undefined);
    const { isBlank, isWarming, sheet } = view.grid;
    const label = host.getAttribute('aria-label') ?? say('grid.label');
    const isLoading = !!(task ?? this.#markup.parsing) || isWarming;
    const blank = say(isLoading ? 'status.loading' : this.#notices.reasonForBlank(data, view));
    const hasFailed = !view.pivot && !!(data.error ?? view.error);
    const hasPlaceholder = (isBlank || isWarming) && !(hasFailed && host.querySelector('table'));
    return html`<div
      class="frame ${presenter.classes}"
      part="frame"
      @keydown=${this.#onKeyDown}
      @pointerenter=${controls.prepare}
      @focusin=${controls.prepare}
    >
      ${this.#renderProgress(task)} ${controls.renderBars()} ${this.#reading.renderSheets()}
      ${this.#notices.render(data, view, this.#reading, presenter.charts, [this.#markup.error, edits.error, ...this.#options.errors, ...presenter.errors])}
      <div class="workspace ${controls.showsFieldList ? 'with-fields' : ''}">
        <div class="split">
          ${controls.renderFieldList()}
          <div class="main ${presenter.charts.chart ? 'with-chart' : ''}">
            ${presenter.render({ ...abilitiesOf(this.#options.rights, sheet), label, flashes, tool: edits.controller?.tool }, [hasPlaceholder ? renderPlaceholder(blank, isLoading) : nothing, this.#range.render()])}
            ${edits.controller?.render()} ${this.#panel.render(flashes, edits.controller?.panelTool)}
          </div>
        </div>
      </div>
      ${hasFailed ? html`<slot class="fallback"></slot>` : nothing} ${controls.renderPopups()}
      ${this.#announcer.render()}
    </div>`;
  }

  async settle(): Promise<void> {
    const { host, data, view } = this;
    const grids = [view.grid, this.#panel.grid];
    // Later updates are not waited for: they may never end.
    let versions = grids.map(({ version }) => version);
    let [summaries, copies] = [2, 2];
    for (;;) {
      await host.updateComplete;
      await this.#language.loading;
      const acting =
        this.edits.pending ?? this.#actions.pending ?? this.#controls.pending ?? this.#panel.task.running;
      if (acting) {
        await acting;
        versions = grids.map(({ version }) => version);
        continue;
      }
      const work =
        this.#markup.parsing ??
        data.task.running ??
        view.task.running ??
        grids.map((grid, at) => grid.pending(versions[at])).find(Boolean) ??
        this.#presenter.charts.pending(versions[0]) ??
        (summaries-- > 0 ? (this.#range.task.running ?? this.#panel.range.task.running) : undefined) ??
        (this.#presenter.printable && copies-- > 0 ? this.#presenter.printable : undefined);
      if (!work && !host.isUpdatePending) return;
      await work;
    }
  }

  /** The whole pivot that is drawn. */
  export(options: ExportOptions): Promise<File> {
    return this.#exports.file(this.#write, options);
  }

  readonly #write = (writing: Writing): Promise<Blob> =>
    this.view.pivot ? writePivot(this.view.pivot, writing) : Promise.reject(this.#whyNoPivot());

  #whyNoPivot(): PivotError {
    const message = 'There is nothing to export. Give the element data, and put it in a document.';
    return this.data.error ?? this.view.error ?? new PivotError('unsupported-operation', message);
  }

  #renderProgress(task?: LatestTask): unknown {
    const [{ data }, { say }, job] = [this, this.#language, this.#exports.current];
    const stop = data.task.running &&
      data.options && { label: say('reading.cancel'), act: () => data.cancel() };
    if (task) return renderProgress(say('status.loading'), task.fraction, stop);
    const cancel = job?.cancel && { label: say('export.cancel'), act: job.cancel };
    return job ? renderProgress(say('status.exporting'), job.fraction, cancel) : nothing;
  }

  #act(intent: Intent): boolean {
    const [{ view }, { rights }] = [this, this.#options];
    switch (intent.kind) {
      case 'cell':
        // Where cells are edited, a click only picks one.
        if (intent.drills && !this.edits.controller?.tool) this.#drill(view.grid.sheet, intent.drills, false);
        return this.emit('cell-click', intent.cell);
      case 'drill':
        return this.#drill(view.grid.sheet, intent.place, true);
      case 'menu': {
        const { sheet } = view.grid;
        this.#controls.use((controls) => sheet && controls.openGridMenu(sheet, intent.place, intent.at));
        return true;
      }
      case 'resize':
        return view.change((config) => withWidth(config, view.grid, rights, intent.column, intent.width));
      default:
        return view.change((config) => withIntent(config, intent, rights));
    }
  }

  #drill(sheet: Sheet | undefined, place: Place, takesFocus: boolean): boolean {
    return !!sheet && this.#panel.open(sheet, place, takesFocus);
  }

  #announceView(before?: CompleteConfig): void {
    const [{ sheet }, count] = [this.view.grid, this.data.description?.rowCount ?? 0];
    const text =
      sheet &&
      (before
        ? changeText(before, sheet, this.#controls.filters.filter(({ isIdle }) => !isIdle).length)
        : sheet.formatter.say('status.loaded', { count }));
    if (text) this.#announcer.announce(text);
  }

  /** In a grid that is edited, the keys for undo are for the edits. */
  readonly #onKeyDown = (event: KeyboardEvent): void => {
    this.#panel.onKeyDown(event);
    const [way, target] = [replayOf(event), event.target as Element];
    const isEdit = this.edits.controller?.tool && !target.closest('.toolbar, .filter-bar, .field-list');
    if (!way || target.closest('.popup') || !(isEdit || this.#options.rights.menus)) return;
    event.preventDefault();
    if (isEdit) void this.edits.replay(way);
    else this.#actions.step(way);
  };
}
