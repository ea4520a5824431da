import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { PivotTableElement } from '../dist/types/index.js';
import type { Bindings, Listeners } from './bindings.js';

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'pivot-table': DetailedHTMLProps<HTMLAttributes<PivotTableElement>, PivotTableElement> &
        Bindings &
        Listeners<'on'>;
    }
  }
}
