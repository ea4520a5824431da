/** A number goes out as it is written. Any other text must not become a formula. */
export type TextCell = string | { readonly number: string };

export const DELIMITERS = { csv: ',', tsv: '\t' } as const;

/** The marks by which a message keeps the direction of a name. */
const ISOLATES = /[\u2068\u2069]/g;

export function delimited(lines: readonly (readonly TextCell[])[], delimiter: string): string {
  const cellText = (cell: TextCell) => {
    const text =
      typeof cell === 'string' ? cell.replace(ISOLATES, '').replace(/^[=+\-@\t\r]/, "'$&") : cell.number;
    return text.includes(delimiter) || /["\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return lines.map((cells) => cells.map(cellText).join(delimiter)).join('\r\n');
}
