export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** XML cannot hold most control characters. A workbook writes them as `_x0001_`, so that form is itself escaped. */
const SPECIAL = /[&<>"\uFFFE\uFFFF]|[^\t\n -\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/g;

export function escaped(text: string): string {
  return text.replace(
    SPECIAL,
    (mark) => ENTITIES[mark] ?? `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** From 0: A to Z, AA and on. */
export function columnName(column: number): string {
  return (
    (column > 25 ? columnName(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
  );
}
