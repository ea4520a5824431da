import { html, nothing, type LitElement, type ReactiveController } from 'lit';
import type { ChartData } from '../chart/chart-data.js';
import type { ChartListener, ChartView } from '../chart/chart-view.js';
import type { Theme } from '../format/colors.js';
import { mayPass, missingPart, type PivotError } from '../model/errors.js';
import type { Chart } from '../model/presentation.js';
import type { Pivot } from '../model/table.js';
import { captioned } from '../sheet/drawable.js';
import { LatestTask } from './latest-task.js';
import type { ViewController } from './view-controller.js';

/** Under updates, a chart rests this many times as long as it took to fetch and draw. */
const REST_FACTOR = 3;
const LEAST_REST_MS = 100;

/** Keeps a chart of the drawn pivot, if its config asks for one. The code for that is loaded with the first. */
export class ChartController implements ReactiveController {
  error?: PivotError;
  readonly #task: LatestTask;
  #view?: ChartView;
  #data?: ChartData;
  /** The drawn pivot, and the one with no totals that is made from it. */
  #source?: { readonly pivot: Pivot; leaves?: Promise<Pivot> };
  /** Of the data: the last that was asked for, and the last that came. */
  #versions = { asked: -1, shown: -1 };
  #resting?: Promise<void>;

  constructor(
    private readonly host: LitElement,
    private readonly view: ViewController,
    private readonly listener: ChartListener & { onError(error: PivotError): void },
  ) {
    host.addController(this);
    this.#task = new LatestTask(
      () => host.requestUpdate(),
      (error) => {
        [this.#data, this.#versions.shown] = [undefined, this.#versions.asked];
        // Any other failure is the pivot's, which the grid reports.
        if (mayPass(error) && !this.error) listener.onError((this.error = error));
      },
    );
  }

  /** Without its code or its data, the grid stands in for it. */
  get chart(): Chart | undefined {
    return this.error || this.view.grid.isBlank ? undefined : this.view.pivot?.config.chart;
  }

  /** What must happen before it is as new as a version of the data, if anything. */
  pending(version: number): Promise<void> | undefined {
    return this.#source && this.#versions.shown < version ? (this.#task.running ?? this.#resting) : undefined;
  }

  /** Call it for a new pivot, and after each update. */
  sync(): void {
    const { pivot, grid } = this.view;
    const [chart, formatter] = [pivot?.config.chart, grid.sheet?.formatter];
    if ((chart && pivot) !== this.#source?.pivot) this.#start(chart && pivot);
    const [source, { version }] = [this.#source, grid];
    if (
      !source ||
      !chart ||
      !formatter ||
      version === this.#versions.asked ||
      (this.#task.running ?? this.#resting)
    )
      return;
    const isUpdate = this.#versions.asked >= 0;
    this.#versions.asked = version;
    this.#task.start(async ({ signal }) => {
      const { ChartView, chartData, leafConfig } = await import('./load-chart.js').catch(
        missingPart('code for charts'),
      );
      signal.throwIfAborted();
      const start = performance.now();
      source.leaves ??= source.pivot.derive(leafConfig(source.pivot.config), { signal });
      const leaves = await source.leaves.catch((error: unknown) => {
        source.leaves = undefined;
        throw error;
      });
      const data = await chartData(captioned(leaves, formatter), chart, formatter);
      signal.throwIfAborted();
      this.#view ??= new ChartView(this.host, this.listener);
      [this.#data, this.error] = [data, undefined];
      this.host.requestUpdate();
      await this.host.updateComplete;
      signal.throwIfAborted();
      this.#versions.shown = version;
      if (isUpdate) this.#rest(Math.max(LEAST_REST_MS, (performance.now() - start) * REST_FACTOR));
    });
  }

  retry(): void {
    [this.error, this.#versions] = [undefined, { asked: -1, shown: -1 }];
    this.sync();
    this.host.requestUpdate();
  }

  hostUpdated(): void {
    this.#view?.drawn();
  }

  hostDisconnected(): void {
    this.#view?.drawn();
  }

  render(theme: () => Theme, isPrinting: boolean): unknown {
    if (!this.chart) return nothing;
    return html`<div class="chart-pane">
      ${this.#data ? this.#view?.render(this.#data, theme(), isPrinting) : nothing}
    </div>`;
  }

  /** The last chart stays until the next is there. */
  #start(pivot?: Pivot): void {
    this.#task.cancel();
    this.#source?.leaves?.then((leaves) => leaves.dispose()).catch(() => undefined);
    [this.#source, this.#versions, this.#resting] = [pivot && { pivot }, { asked: -1, shown: -1 }, undefined];
    if (!pivot) this.#data = this.error = undefined;
  }

  #rest(ms: number): void {
    const resting = (this.#resting = new Promise<void>((resolve) => setTimeout(resolve, ms)).then(() => {
      if (this.#resting === resting) this.#resting = undefined;
      this.sync();
    }));
  }
}
