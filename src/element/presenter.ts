import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import type { Rights } from '../actions/rights.js';
import type { ChartListener } from '../chart/chart-view.js';
import { PAPER } from '../format/colors.js';
import { CellHook, type CellRenderer } from '../grid/cell-hook.js';
import type { GridOptions } from '../grid/grid-controller.js';
import { messageOf, PivotError, toPivotError } from '../model/errors.js';
import { objectOf, oneOf, passing } from '../model/shape.js';
import { ChartController } from './chart-controller.js';
import { hasColorScheme } from './page-context.js';
import { PrintController } from './print-controller.js';
import { ThemeController } from './theme-controller.js';
import type { ViewController } from './view-controller.js';

const DENSITIES = ['compact', 'normal', 'comfortable'] as const;

interface Looks {
  readonly density?: (typeof DENSITIES)[number];
  readonly renderCell?: CellRenderer;
}

export interface PresenterListener extends ChartListener {
  rights(): Rights;
  onError(error: PivotError): void;
  drawNow(): void;
}

const checkLooks = objectOf<Looks>({
  density: oneOf(DENSITIES),
  renderCell: passing<CellRenderer>('a function', (value) => typeof value === 'function'),
});

/** Shows the pivot as a grid, a chart or both, or on paper, in the page's theme and with the page's own cells. */
export class Presenter {
  readonly charts: ChartController;
  readonly #print: PrintController;
  readonly #theme: ThemeController;
  #given: readonly unknown[] = [];
  #looks: Looks = {};
  #hook?: CellHook;
  #error?: PivotError;

  constructor(
    private readonly host: LitElement,
    private readonly view: ViewController,
    private readonly listener: PresenterListener,
  ) {
    this.charts = new ChartController(host, view, listener);
    this.#print = new PrintController(
      host,
      view.grid,
      () => this.showsGrid && !view.grid.isBlank,
      () => listener.rights().unsupported.includes('update'),
      () => listener.drawNow(),
    );
    this.#theme = new ThemeController(host);
  }

  get errors(): (PivotError | undefined)[] {
    return [this.#error, this.charts.error];
  }

  get showsGrid(): boolean {
    return this.charts.chart?.place !== 'alone';
  }

  /** For the frame. */
  get classes(): string {
    const names = [
      this.#looks.density,
      this.#print.isPrinting && 'printing',
      !hasColorScheme(this.host) && 'unthemed',
    ];
    return names.filter(Boolean).join(' ');
  }

  /** Settles when there are rows to print. */
  get printable(): Promise<void> | undefined {
    return this.#print.copy.pending;
  }

  sync(density: unknown, renderCell: unknown): void {
    this.charts.sync();
    if (density === this.#given[0] && renderCell === this.#given[1]) return;
    [this.#given, this.#looks, this.#error] = [[density, renderCell], {}, undefined];
    try {
      this.#looks = checkLooks(
        { density: density || undefined, renderCell: renderCell ?? undefined },
        'element',
      );
    } catch (error) {
      this.#fail(toPivotError(error));
    }
    const onFailure = (cause: unknown) =>
      this.#fail(new PivotError('invalid-argument', `renderCell failed: ${messageOf(cause)}`, { cause }));
    this.#hook = this.#looks.renderCell && new CellHook(this.#looks.renderCell, onFailure);
  }

  /** `under` goes with the grid. */
  render(options: GridOptions, under: unknown): TemplateResult {
    const [{ grid }, { isPrinting }, hook] = [this.view, this.#print, this.#hook];
    const theme = () => (isPrinting ? PAPER : this.#theme.read());
    const isPainted = grid.sheet?.snapshot.values.some(({ conditional }) => conditional);
    const pane = () =>
      html`<div class="grid-pane">
        ${grid.render({ ...options, hook, theme: isPainted ? theme() : undefined })}${under}
      </div>`;
    return html`<div class="views">
        ${this.showsGrid ? pane() : nothing}${this.charts.render(theme, isPrinting)}
      </div>
      ${this.#print.render(options.label, hook)} ${this.#theme.render()}`;
  }

  /** It may happen while the element is being drawn. */
  #fail(error: PivotError): void {
    this.#error = error;
    queueMicrotask(() => {
      this.host.requestUpdate();
      this.listener.onError(error);
    });
  }
}
