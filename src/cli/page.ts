const escaped = (text: string) => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const PAGE_STYLES = `:root { color-scheme: light dark; font: 14px system-ui, sans-serif; }
body { box-sizing: border-box; display: flex; flex-direction: column; gap: 12px; height: 100dvh; margin: 0; padding: 12px 16px 16px; }
header { display: flex; flex-wrap: wrap; gap: 4px 20px; align-items: baseline; }
h1 { margin: 0; font-size: 20px; overflow-wrap: anywhere; }
nav { display: flex; flex-wrap: wrap; gap: 4px 14px; }
[aria-current] { color: inherit; font-weight: 600; text-decoration: none; }
main { display: contents; }
pivot-table { flex: 1; min-height: 0; height: 100%; }
`;

/** Its addresses are relative, so that it works behind a proxy that adds a prefix. */
export function pageOf(table: string, all: readonly string[]): string {
  const link = (name: string) =>
    `<a href="?table=${escaped(encodeURIComponent(name))}"${name === table ? ' aria-current="page"' : ''}>${escaped(name)}</a>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(table)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="page.css">
<script type="module" src="dist/pivot-table.js"></script>
<header><h1>${escaped(table)}</h1>${all.length > 1 ? `<nav aria-label="Tables">${all.map(link).join('')}</nav>` : ''}</header>
<main><pivot-table endpoint="tables/${escaped(encodeURIComponent(table))}" persist="serve ${escaped(table)}" export-filename="${escaped(table)}" field-list></pivot-table></main>
</html>
`;
}
