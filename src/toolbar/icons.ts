import { html, type TemplateResult } from 'lit';

/** Strokes on a square of 16. */
const PATHS = {
  fields: 'M2 2.5h12v11H2zM6.5 2.5v11M4 5.5h.5M4 8h.5',
  views: 'M4 2h8v12l-4-3-4 3z',
  chart: 'M2.5 2v11.5H14M5.5 11V8M8.5 11V4.5M11.5 11V6.5',
  swap: 'M2 5h11l-3-3M14 11H3l3 3',
  undo: 'M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10 3 3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9',
  reset: 'M2.5 2.5V6H6M2.9 6a5.5 5.5 0 1 1-.2 3.5',
  export: 'M8 2v8M5 7l3 3 3-3M2.5 10.5v3h11v-3',
  settings: 'M2 4.5h7M12.5 4.5H14M2 11.5h1.5M7 11.5h7M9 3h3.5v3H9zM3.5 10H7v3H3.5z',
  more: 'M3 7.6v.8M8 7.6v.8M13 7.6v.8',
  close: 'm4.5 4.5 7 7m0-7-7 7',
  check: 'm3 8.5 3.2 3.2L13 4.5',
  next: 'm6 4 4 4-4 4',
  down: 'm4.5 6.5 3.5 3.5 3.5-3.5',
  add: 'M8 3v10M3 8h10',
  lock: 'M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  grip: 'M6 4v.1M6 8v.1M6 12v.1M10 4v.1M10 8v.1M10 12v.1',
  filters: 'M2 3h12L9.5 8.5V13l-3-1.5v-3z',
  rows: 'M2 4h12M2 8h12M2 12h12',
  columns: 'M4 2v12M8 2v12M12 2v12',
  values: 'M12 4.5V3H4l4.5 5L4 13h8v-1.5',
  text: 'M3.5 13 8 3l4.5 10M5 9.5h6',
  number: 'M6.5 2.5l-1.5 11M11 2.5l-1.5 11M3 6h10.5M2.5 10H13',
  date: 'M2.5 3.5h11v10h-11zM2.5 7h11M5.5 2v3M10.5 2v3',
  boolean: 'M2.5 2.5h11v11h-11zM5 8l2 2 4-4',
  formula: 'M11.5 3C9 2 8.5 3 8 8s-1 6-3.5 5M5 6.5h6',
};

export type Icon = keyof typeof PATHS;

export function icon(name: Icon): TemplateResult {
  return html`<svg class="symbol ${name}-symbol" viewBox="0 0 16 16" aria-hidden="true">
    <path d=${PATHS[name]} />
  </svg>`;
}
