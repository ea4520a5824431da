import type { LitElement } from 'lit';
import type { Exporter } from '../controls/controls-context.js';
import type { ExportOptions } from '../export/export-options.js';
import { copyText, download, named } from '../export/hand-over.js';
import type { Writing } from '../export/write-grid.js';
import type { Formatter } from '../format/formatter.js';
import { guarded, toPivotError, type PivotError } from '../model/errors.js';
import type { Table } from '../model/table.js';
import { hold, letGo } from './table-leases.js';

export interface ExportHost extends LitElement {
  readonly exportFilename?: string | null;
}

export interface ExportParts {
  formatter(): Formatter | undefined;
  table(): Table | undefined;
  /** Why there is nothing to export. */
  failure(): PivotError;
  /** Makes `settled` wait for some work. */
  track(work: Promise<void>): void;
  announce(text: string): void;
  warn(message: string): void;
}

type Write = (writing: Writing) => Promise<Blob>;

/** Runs an element's exports, and knows how far they are. */
export class ExportController {
  readonly #running = new Set<{ fraction: number | null; cancel?: () => void }>();

  constructor(
    private readonly host: ExportHost,
    private readonly parts: ExportParts,
  ) {}

  /** The oldest that is under way. The user can cancel only their own. */
  get current(): { readonly fraction: number | null; readonly cancel?: () => void } | undefined {
    return [...this.#running].at(0);
  }

  file(write: Write, options: ExportOptions & Pick<Writing, 'decimal'>, cancel?: () => void): Promise<File> {
    const [{ host }, job] = [this, { fraction: null as number | null, cancel }];
    const onProgress: ExportOptions['onProgress'] = (progress) => {
      options.onProgress?.(progress);
      if ((progress.fraction ?? 0) - (job.fraction ?? -1) < 0.02) return;
      job.fraction = progress.fraction;
      host.requestUpdate();
    };
    // New data must not take the table away from under it.
    const table = this.parts.table();
    if (table) hold(table);
    this.#running.add(job);
    host.requestUpdate();
    return guarded(async () => {
      const formatter = this.parts.formatter();
      if (!formatter) throw this.parts.failure();
      const blob = await write({ ...options, formatter, onProgress });
      return named(blob, host.exportFilename || 'pivot-table', options.format ?? 'csv');
    }).finally(() => {
      letGo(table);
      this.#running.delete(job);
      host.requestUpdate();
    });
  }

  /** Hands what `write` gives to the user. */
  exporterOf(write: Write): Exporter {
    const { parts } = this;
    return (options, to) => {
      const formatter = parts.formatter();
      if (!formatter) return;
      const [{ say, separators }, stop] = [formatter, new AbortController()];
      const send = async () => {
        // A spreadsheet reads pasted numbers as its user would type them.
        const decimal = to === 'clipboard' ? separators.decimal : '.';
        const file = await this.file(write, { ...options, decimal, signal: stop.signal }, () => stop.abort());
        if (to === 'file') download(file);
        else if (await copyText(await file.text())) parts.announce(say('status.copied'));
        else parts.warn(say('status.copyFailed'));
      };
      parts.announce(say('status.exporting'));
      parts.track(
        send().catch((error: unknown) => {
          if (!stop.signal.aborted) parts.warn(toPivotError(error).message);
        }),
      );
    };
  }
}
