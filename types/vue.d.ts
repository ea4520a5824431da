import type { EmitFn, HTMLAttributes, PublicProps } from 'vue';
import type { PivotTableElement, PivotTableEventMap } from '../dist/types/index.js';
import type { Bindings } from './bindings.js';

/** Vue's checker reads `@cell-click` as `onCellClick`. */
type Joined<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${Capitalize<First>}${Joined<Rest>}`
  : Capitalize<Name & string>;

type Listeners = {
  [Name in keyof PivotTableEventMap as `on${Joined<Name>}`]?: (event: PivotTableEventMap[Name]) => void;
};

declare module 'vue' {
  interface GlobalComponents {
    'pivot-table': new () => PivotTableElement & {
      $props: HTMLAttributes & PublicProps & Bindings & Listeners;
      $emit: EmitFn<{ [Name in keyof PivotTableEventMap]: (event: PivotTableEventMap[Name]) => void }>;
    };
  }
}
