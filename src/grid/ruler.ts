import { html, type TemplateResult } from 'lit';
import type { Header } from '../model/snapshot.js';
import type { HeaderCell } from '../sheet/header-cells.js';
import type { Sheet } from '../sheet/sheet.js';
import { across } from './sliding.js';

// Widths are measured on unseen stand-ins, laid out by the browser in the grid's own font: a canvas
// knows nothing of tabular figures. Their text is generated content, so it is not found or read out.

/** Longer text is cut short, with the whole of it in a tooltip. */
const MAX_WIDTH = 420;
const MAX_LETTERS = 120;
/** In a proportional font the longest text is not always the widest, so a few are tried. */
const CANDIDATES = 4;

export interface Measures {
  readonly rowHeight: number;
  /** The least widths of runs of columns, shortest runs first. `whole` is what it would take to cut no text short. */
  readonly spans: readonly {
    readonly start: number;
    readonly end: number;
    readonly width: number;
    readonly whole: number;
  }[];
}

interface Sample {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly classes: string;
  readonly indent?: number;
}

export function renderRuler(sheet: Sheet): TemplateResult {
  const sample = ({ start, end, text, classes, indent = 0 }: Sample) =>
    html`<div
      class=${classes}
      .style=${`--indent:${indent}`}
      data-start=${start}
      data-end=${end}
      data-text=${text}
    ></div>`;
  return html`${samplesOf(sheet).map((run) => across(run, ({ start }) => start >= 0, sample))}`;
}

/** Undefined while the grid is not displayed. With `grid`, it takes in what the page has drawn in its cells. */
export function readRuler(ruler: HTMLElement, grid?: HTMLElement | null): Measures | undefined {
  const rowHeight = ruler.offsetHeight;
  if (rowHeight === 0) return undefined;
  // On a phone, a long caption must not push its column's numbers out of sight.
  const maxCaption = Math.floor(Math.max(MAX_WIDTH, ruler.ownerDocument.documentElement.clientWidth) * 0.4);
  const spans = Array.from(ruler.querySelectorAll('div'), ({ dataset, offsetWidth, classList }) => ({
    start: Number(dataset.start),
    end: Number(dataset.end),
    // `offsetWidth` is rounded, but unlike a bounding box it is the same under a transform.
    width: Math.min(MAX_WIDTH, classList.contains('over-one') ? maxCaption : Infinity, offsetWidth + 1),
    whole: offsetWidth + 1,
  }));
  for (const { parentElement: cell } of grid?.querySelectorAll('.own') ?? []) {
    const whole = cell ? overflowOf(cell) : 0;
    const start = Number(cell?.id.split('_').at(-1));
    if (whole > 0) spans.push({ start, end: start + 1, width: Math.min(MAX_WIDTH, whole), whole });
  }
  return { rowHeight, spans: spans.sort((a, b) => a.end - a.start - (b.end - b.start)) };
}

/** The width that a cell needs, if it has less. Content that fills whatever it gets needs no more. */
function overflowOf(cell: HTMLElement): number {
  const padding = 2 * parseFloat(getComputedStyle(cell).paddingLeft);
  const needed = (cell.querySelector('.own')?.scrollWidth ?? 0) + padding;
  return needed > cell.offsetWidth + 1 ? Math.ceil(needed) + 1 : 0;
}

/** In runs, each in the order of its columns. */
function samplesOf(sheet: Sheet): Sample[][] {
  const { headers, rows, positions } = sheet;
  const isWhole = ({ start, end }: HeaderCell) => start < 0 || sheet.covers([0, 0], [start, end]);
  const alike = new Map<string, Omit<Sample, 'text'> & { texts: string[] }>();
  for (const { header, labels } of rows) {
    for (const { start, end, indent, text } of labels) {
      const classes = isLeaf(header) && start === labels.at(-1)?.start ? 'plain' : '';
      const name = [start, end, indent, classes].join();
      const group = alike.get(name) ?? { start, end, indent, classes, texts: [] };
      alike.set(name, group);
      group.texts.push(text);
    }
  }
  const labels = Array.from(alike.values(), (group) => ({
    ...group,
    text: longest([...new Set(group.texts)], Infinity),
  }));
  const numbers = positions.columns.map((column, index) => ({
    start: column,
    end: column + 1,
    text: longest(sheet.samplesOf(index), CANDIDATES),
    classes: '',
  }));
  const titles = headers.filter(isWhole).map(({ row, start, end, text, expanded, sorting }) => ({
    row,
    start,
    end,
    text: longest([text], 1),
    classes: `title ${sorting ? 'arrowed' : ''} ${start >= 0 && end === start + 1 ? 'over-one' : ''}`,
    indent: expanded === undefined ? 0 : 1,
  }));
  return [
    labels,
    numbers,
    ...Array.from({ length: sheet.headerRows }, (_, row) => titles.filter((title) => title.row === row)),
  ];
}

/** Any other row is bold, or may become so. */
function isLeaf({ depth, expanded, kind }: Header): boolean {
  return depth > 0 && expanded === null && kind !== 'subtotal';
}

/** The longest few texts, a line each. */
function longest(texts: string[], count: number): string {
  const chosen = texts.sort((a, b) => b.length - a.length).slice(0, count);
  return chosen.map((text) => text.slice(0, MAX_LETTERS).replace(/\s/g, ' ')).join('\n');
}
