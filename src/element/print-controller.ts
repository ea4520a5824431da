import { nothing, type LitElement, type ReactiveController } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { CellHook } from '../grid/cell-hook.js';
import type { GridController } from '../grid/grid-controller.js';
import { renderPaper } from '../print/paper-template.js';
import { PrintCopy, type Printed } from '../print/print-copy.js';

/** Puts the rows in place of the scrolling grid, for as long as the page is printed. */
export class PrintController implements ReactiveController {
  isPrinting = false;
  readonly copy: PrintCopy;
  #listening?: AbortController;

  /** `drawNow` cannot wait for a task: the browser takes the page as it is when the event's handlers have run. */
  constructor(
    host: LitElement,
    private readonly grid: GridController,
    private readonly isShown: () => boolean,
    private readonly isRemote: () => boolean,
    private readonly drawNow: () => void,
  ) {
    host.addController(this);
    this.copy = new PrintCopy(() => this.isPrinting && host.requestUpdate());
  }

  hostConnected(): void {
    // The DOM of a unit test has none.
    if (typeof matchMedia !== 'function') return;
    const { signal } = (this.#listening = new AbortController());
    const show = (isPrinting: boolean) => {
      if (isPrinting === this.isPrinting) return;
      this.isPrinting = isPrinting;
      this.drawNow();
    };
    addEventListener('beforeprint', () => show(true), { signal });
    addEventListener('afterprint', () => show(false), { signal });
    // Tools that make PDFs may only switch the medium.
    const medium = matchMedia('print');
    medium.addEventListener('change', () => show(medium.matches), { signal });
    this.isPrinting = medium.matches;
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.copy.follow(undefined);
  }

  /** The screen's rows come first. */
  hostUpdated(): void {
    const printed = this.#printed;
    if (!printed || this.grid.isAtRest) this.copy.follow(printed);
  }

  get #printed(): Printed | undefined {
    const { sheet, pivot, version } = this.grid;
    return sheet && pivot && this.isShown()
      ? { sheet, pivot, version, isRemote: this.isRemote() }
      : undefined;
  }

  render(label: string, hook?: CellHook): unknown {
    if (!this.isPrinting) return nothing;
    return guard([this.#printed?.sheet, this.copy.pending, hook], () => {
      const sheet = this.#printed && this.copy.sheetFor(this.#printed);
      // A node can be in one place only, and the screen keeps its own.
      return sheet ? renderPaper(sheet, label, hook && new CellHook(hook.render, () => undefined)) : nothing;
    });
  }
}
