// What a template can say about the element, for the types of each framework.
import type { LitElement } from 'lit';
import type { Config, PivotTableElement, PivotTableEventMap } from '../dist/types/index.js';

type Settable = Exclude<
  keyof PivotTableElement,
  keyof LitElement | 'config' | 'settled' | 'drill' | 'export' | 'undoEdit' | 'redoEdit'
>;

type Dashed<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Dashed<Rest>}`
  : '';

/** An attribute cannot hold an object. */
type Attributes = {
  [Name in Exclude<Settable, Lowercase<Settable> | 'renderCell'> as Dashed<Name>]?: Extract<
    PivotTableElement[Name],
    string | boolean
  > | null;
};

export type Bindings = Attributes & { [Name in Settable]?: PivotTableElement[Name] | null } & {
  config?: Config | string | null;
};

export type Listeners<Prefix extends string> = {
  [Name in keyof PivotTableEventMap as `${Prefix}${Name}`]?: (event: PivotTableEventMap[Name]) => void;
};
