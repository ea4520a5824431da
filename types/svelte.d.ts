import type { HTMLAttributes } from 'svelte/elements';
import type { PivotTableElement } from '../dist/types/index.js';
import type { Bindings, Listeners } from './bindings.js';

declare module 'svelte/elements' {
  interface SvelteHTMLElements {
    'pivot-table': HTMLAttributes<PivotTableElement> & Bindings & Listeners<'on' | 'on:'>;
  }
}
