import { nothing, type LitElement } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { MessageName, Say } from '../messages/messages.js';
import { sameConfig } from '../model/check-config.js';
import { isPivotError, mayPass } from '../model/errors.js';
import type { ChartController } from './chart-controller.js';
import type { DataController } from './data-controller.js';
import type { ReadingController } from './reading-controller.js';
import { renderError, renderNotice, renderWarnings } from './status-templates.js';
import type { ViewController } from './view-controller.js';

/** The errors and notes above the grid, until the user dismisses each. */
export class Notices {
  #refusal?: { readonly message: string; readonly isError: boolean };
  readonly #dismissed = new WeakSet<object>();

  constructor(
    private readonly host: LitElement,
    private readonly say: Say,
  ) {}

  /** Says why something that the user did came to nothing. With no message, takes the last away. */
  warn(message?: string, isError = true): void {
    this.#refusal = message === undefined ? undefined : { message, isError };
    this.host.requestUpdate();
  }

  render(
    data: DataController,
    view: ViewController,
    reading: ReadingController,
    charts: ChartController,
    others: readonly (Error | undefined)[],
  ): unknown {
    const [{ say }, { store, config, history }] = [this, view];
    const shown = <Notice extends object>(
      notice: Notice | undefined,
      render: (notice: Notice, dismiss: () => void) => unknown,
    ) =>
      notice && !this.#dismissed.has(notice)
        ? render(notice, () => {
            this.#dismissed.add(notice);
            this.host.requestUpdate();
          })
        : nothing;
    const replace = {
      label: say('view.replace'),
      act: () => {
        store.replace(config && !sameConfig(config, history.home) ? config : undefined);
        this.host.requestUpdate();
      },
    };
    const retries = new Map<Error | undefined, () => void>([
      [charts.error, () => charts.retry()],
      [view.error, () => view.retry()],
      [data.error, () => data.reload()],
    ]);
    const remedyFor = (error: Error) => {
      const act = retries.get(error);
      if (act && isPivotError(error) && mayPass(error) && !data.isFile)
        return { label: say('reading.retry'), act };
      return error === data.error ? reading.remedy(data.error) : undefined;
    };
    return [
      [data.error, view.error, ...others].map((error) =>
        shown(error, (error, dismiss) => renderError(say, error, view.pivot && dismiss, remedyFor(error))),
      ),
      shown(data.cancellation, ({ canRetry }, dismiss) =>
        renderNotice(
          say,
          say('reading.cancelled'),
          dismiss,
          canRetry ? { label: say('reading.retry'), act: () => data.reload() } : undefined,
        ),
      ),
      shown(this.#refusal, (refusal, dismiss) =>
        refusal.isError ? renderError(say, refusal, dismiss) : renderNotice(say, refusal.message, dismiss),
      ),
      shown(store.problem, (problem, dismiss) =>
        renderNotice(say, say('view.unreadable', { reason: problem.reason(say) }), dismiss, replace),
      ),
      // Buttons are not reused, so that the focus does not pass to another warning's.
      shown(data.description?.warnings, (all, dismiss) =>
        keyed(
          all,
          renderWarnings(
            say,
            all.filter((note) => !reading.isHidden(note)),
            dismiss,
            reading.remedyFor,
            reading.remedy(),
          ),
        ),
      ),
      shown(view.warnings, (notes, dismiss) => renderWarnings(say, notes, dismiss)),
    ];
  }

  reasonForBlank({ error, description }: DataController, view: ViewController): MessageName {
    if (!view.pivot) return error || view.error ? 'status.nothing' : 'status.noData';
    if (description?.blink) return 'status.noDataYet';
    if (description?.rowCount === 0) return 'status.noRows';
    const { rows, columns, values, tree, lines } = view.pivot.config;
    if (!tree && rows.length + columns.length + values.length === 0) return 'status.noFields';
    return [lines?.rows, lines?.columns].flat().some((line) => line?.hidden)
      ? 'status.allHidden'
      : 'status.noMatch';
  }
}
