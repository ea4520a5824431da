import { withoutIsolates } from '../messages/messages.js';

/** A number goes out as it is written. Any other text must not become a formula, even where spaces are trimmed. */
export type TextCell = string | { readonly number: string };

export const DELIMITERS = { csv: ',', tsv: '\t' } as const;

export function delimited(lines: readonly (readonly TextCell[])[], delimiter: string): string {
  const cellText = (cell: TextCell) => {
    const text =
      typeof cell === 'string' ? withoutIsolates(cell).replace(/^( *[=+\-@]|[\t\r])/, "'$&") : cell.number;
    return text.includes(delimiter) || /["\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return lines.map((cells) => cells.map(cellText).join(delimiter)).join('\r\n');
}
