// What a cell of an HTML table says. `innerText` cannot tell: it knows no styles while the table is not displayed.

const BREAKS = /^(br|p|div|li|td|th|h\d)$/;
const LEFT_OUT =
  'script, style, template, select, textarea, del, s, strike, [hidden], [role=doc-noteref], sup:has(a), a:has(> sup:only-child)';
const NOTE_MARK = /^\s*(\[[^\]]*\]|[\d*†‡]{1,3})\s*$/;
/** Marks a break until the text on both sides is known. */
const BREAK = '\0';

export function cellValue(cell?: HTMLElement): string {
  if (!cell) return '';
  if (cell.dataset.value !== undefined) return exact(cell.dataset.value);
  const text = tidy(Array.from(cell.childNodes, (node) => textOf(node, cell)).join(''));
  return text || (cell.querySelector('img')?.alt ?? '');
}

/** A number for machines has a point in any language. With an exponent in its place, no reader can mistake it. */
function exact(value: string): string {
  const [, sign, whole, fraction] = /^\s*([-+]?)(\d*)\.(\d+)\s*$/.exec(value) ?? [];
  return fraction ? `${sign}${BigInt(whole + fraction)}e-${fraction.length}` : value;
}

function tidy(text: string): string {
  return (
    text
      .replace(/[\u00ad\u200b]/g, '')
      // With only a space between them, two numbers would pass for one. A time after a date is no second number.
      .replace(/(?<=\d)\s*\0[\s\0]*(?=\d+(?![\d:]))/g, '; ')
      .replace(/[\s\0]+/g, ' ')
      .trim()
  );
}

function textOf(node: Node, cell: HTMLElement): string {
  if (!(node instanceof HTMLElement)) return node instanceof Text ? node.data : '';
  if (node.matches(LEFT_OUT) || node.style.display === 'none' || node.style.visibility === 'hidden')
    return '';
  const isNote = node.matches('a[href^="#"]') && NOTE_MARK.test(node.textContent);
  if (isNote && node.textContent.trim() !== cell.textContent.trim()) return '';
  // Some sites put pictures in place of emoji. Beside text, any other picture is an ornament.
  if (node instanceof HTMLImageElement) return /^[^\p{L}\d]+$/u.test(node.alt) ? node.alt : '';
  if (node instanceof HTMLDataElement && node.value) return exact(node.value);
  if (node instanceof HTMLTimeElement && node.dateTime) return node.dateTime;
  const text = Array.from(node.childNodes, (child) => textOf(child, cell)).join('');
  // A raised digit must not pass for one of the number before it.
  if (node.localName === 'sup') return `^${text}`;
  return BREAKS.test(node.localName) ? BREAK + text + BREAK : text;
}
