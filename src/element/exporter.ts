import type { Exporter } from '../controls/controls-context.js';
import { fileOf, type Writing } from '../export/export-grid.js';
import { copyText, download } from '../export/hand-over.js';
import type { Formatter } from '../format/formatter.js';
import { messageOf } from '../model/errors.js';

export interface ExportHost {
  formatter(): Formatter | undefined;
  fileName(): string;
  /** Shows that work is under way, and makes `settled` wait for it. */
  busy(work: Promise<void>): void;
  announce(text: string): void;
  warn(message: string): void;
}

/** Hands the text that `write` gives to the user. */
export function exporterOf(host: ExportHost, write: (writing: Writing) => Promise<string[]>): Exporter {
  return (options, to) => {
    const formatter = host.formatter();
    if (!formatter) return;
    const { say, separators } = formatter;
    const send = async () => {
      // A spreadsheet reads pasted numbers as its user would type them.
      const parts = await write({
        ...options,
        formatter,
        decimal: to === 'clipboard' ? separators.decimal : '.',
      });
      if (to === 'file') download(fileOf(parts, options), host.fileName(), options.format ?? 'csv');
      else if (await copyText(parts.join(''))) host.announce(say('status.copied'));
      else host.warn(say('status.copyFailed'));
    };
    host.announce(say('status.exporting'));
    host.busy(send().catch((error: unknown) => host.warn(messageOf(error))));
  };
}
