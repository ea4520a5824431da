import type { Aggregate } from '../aggregate/aggregates.js';
import type { Filter, FilterOperator } from './filter.js';
import type { Layout, LineState } from './layout.js';
import type { Appearance, Chart, ConditionalFormat, Formats } from './presentation.js';
import type { Key } from './schema.js';

export type { Aggregate };

/** What formulas, filters and periods mean, whether in a pivot or in another query. */
export interface FieldOptions {
  /** Fields that are worked out for each source row. */
  readonly computed?: readonly Computed[];
  /** The IANA zone in which instants have a date and an hour. By default, UTC. */
  readonly timeZone?: string;
  /** The month, from 1 to 12, in which years and quarters start. A year is named for the one it ends in. */
  readonly fiscalYearStart?: number;
  /** For all fields, or by name. An entry's own `nulls` wins. */
  readonly nulls?: NullHandling | Readonly<Record<string, NullHandling>>;
}

/** The whole view, as plain JSON. With no `rows`, `columns`, `values` or `tree`, they are picked from the data. */
export interface Config extends FieldOptions, Formats {
  readonly version?: 1;
  readonly rows?: readonly (string | Dimension)[];
  readonly columns?: readonly (string | Dimension)[];
  /** A bare name is the sum of a number, or the count of anything else. Left out, rows are counted. */
  readonly values?: readonly (string | Measure)[];
  readonly filter?: Filter;

  /** Where the lines of totals stand on each axis. */
  readonly totals?: { readonly rows?: Totals; readonly columns?: Totals };
  /** Adds the source rows as the last level of rows. `label` is the field that names each. */
  readonly constituents?: boolean | { readonly label?: string };
  /** Builds the rows from parent links, in place of `rows`. */
  readonly tree?: Tree;
  readonly expansion?: { readonly rows?: Expansion; readonly columns?: Expansion };
  readonly layout?: Layout;
  /** The rows and columns that are pinned or hidden, or have a width. */
  readonly lines?: { readonly rows?: readonly LineState[]; readonly columns?: readonly LineState[] };
  /** What a cell with no value shows. Like `format` and `dateFormat` here, it is for all that have none of their own. */
  readonly emptyText?: string;
  readonly chart?: Chart;
}

/** A config with nothing left to pick. */
export type CompleteConfig = Config & Required<Pick<Config, 'version' | 'rows' | 'columns' | 'values'>>;

export const AXES = ['rows', 'columns'] as const;
export type Axis = (typeof AXES)[number];

export const NULL_HANDLINGS = ['separate', 'exclude', 'zero'] as const;
export type NullHandling = (typeof NULL_HANDLINGS)[number];

export interface Computed {
  readonly name: string;
  readonly formula: string;
}

export const GRAINS = [
  'year',
  'quarter',
  'month',
  'week',
  'day',
  'hour',
  'quarter_of_year',
  'month_of_year',
  'weekday',
  'hour_of_day',
] as const;
export type Grain = (typeof GRAINS)[number];

/** Which members of a level show, and in what order. */
export interface MemberOptions {
  readonly sort?: Sort;
  /** Keeps the members with the largest values, within each parent. */
  readonly top?: Limit;
  /** Keeps those with the smallest. */
  readonly bottom?: Limit;
  /** Keeps the members that meet a condition. A string is a value formula. */
  readonly having?: string | Having;
}

/** Gathers a field's values in periods or ranges. */
export interface Grouping {
  /** Groups dates. */
  readonly by?: Grain;
  /** Groups numbers into ranges of this width. */
  readonly bin?: number;
  /** Groups numbers into the ranges that these rising numbers start. */
  readonly edges?: readonly number[];
}

/** A field on an axis. */
export interface Dimension extends Grouping, MemberOptions, Appearance {
  readonly field: string;
  readonly label?: string;
  /** `exclude` drops the rows in which the field is missing. */
  readonly nulls?: 'separate' | 'exclude';
  /** Where the subtotals of this field's members stand. */
  readonly subtotals?: TotalPlace;
}

export interface Tree extends MemberOptions {
  readonly id: string;
  readonly parent: string;
  /** The field that names each node. By default, the id. */
  readonly label?: string;
  /** Makes `filter` hide each node that fails, with all below it, and leave the values as they were. */
  readonly flat?: boolean;
}

export type Direction = 'asc' | 'desc';

export interface Sort {
  /** `"key"` (the default), or a value: its id, its field, or a name such as `"avg(Price)"`. */
  readonly by?: string;
  readonly direction?: Direction;
  /** The key of the line on the other axis whose values decide. By default, the grand total. */
  readonly within?: readonly Key[];
  /** Keys that come first, in this order. */
  readonly list?: readonly Key[];
  /** False takes digits, and the names of months and weekdays, as plain text. */
  readonly natural?: boolean;
  /** True orders text by code point, so that all capitals come first. */
  readonly caseSensitive?: boolean;
}

interface ResultFilter {
  /** The value that decides, named as in a sort. By default, the first. */
  readonly by?: string;
  /** The key of the line on the other axis whose values decide. By default, the grand total. */
  readonly within?: readonly Key[];
  /** Hides members, but leaves their rows in the totals. */
  readonly flat?: boolean;
}

export interface Limit extends ResultFilter {
  readonly count: number;
  /** Gathers the rest in one member. */
  readonly others?: boolean;
}

/** A `formula`, or an `op` with its `value`. Here `by` may also be `"key"`. */
export interface Having extends ResultFilter {
  readonly formula?: string;
  readonly op?: FilterOperator;
  readonly value?: Key | readonly Key[];
}

export const TOTAL_PLACES = ['before', 'after', 'none'] as const;
export type TotalPlace = (typeof TOTAL_PLACES)[number];

export interface Totals {
  /** By default, after all other lines. */
  readonly grand?: TotalPlace;
  /** By default, before their members in rows, and after them in columns. */
  readonly subtotals?: TotalPlace;
}

export const SHOW_AS_MODES = [
  'raw',
  'pct_of_total',
  'pct_of_row',
  'pct_of_col',
  'pct_of_parent',
  'difference',
  'pct_difference',
  'year_difference',
  'pct_year_difference',
  'running_total',
  'pct_running_total',
  'rank',
  'rank_ascending',
  'index',
] as const;
export type ShowAs = (typeof SHOW_AS_MODES)[number];

/** An entry of `values`: an aggregate of a field, a count of rows, or a formula. */
export interface Measure extends Appearance {
  readonly id?: string;
  readonly field?: string;
  readonly agg?: Aggregate;
  /** For `percentile`: from 0 to 1. */
  readonly p?: number;
  /** For `weighted_avg` and `weighted_sum`: the field of weights. */
  readonly weight?: string;
  /** For `sorted_first` and `sorted_last`: the field that orders the rows. */
  readonly orderBy?: string;
  /** Worked out for each cell, from aggregates and other values. */
  readonly formula?: string;
  /** Makes a formula's aggregates take, in a total, its results for the members in place of source rows. */
  readonly reaggregate?: boolean;
  /** Only rows that pass count toward this value. */
  readonly where?: Filter;
  readonly label?: string;
  /** What a cell with no value shows. */
  readonly emptyText?: string;
  /** Colours and bars that follow each cell's value, as it is shown. */
  readonly conditional?: readonly ConditionalFormat[];
  /** `zero` counts missing values as 0. */
  readonly nulls?: 'skip' | 'zero';
  readonly showAs?: ShowAs;
  /** The axis on which `showAs` finds parents and siblings. By default rows, if there are any. */
  readonly along?: Axis;
  /** For a comparison with the year before: the fields that move back a year, if the pivot leaves that open. */
  readonly yearFields?: readonly string[];
  /** False leaves this value out of the grand total line of that axis. */
  readonly grandTotals?: { readonly rows?: boolean; readonly columns?: boolean };
}

export const NODE_STATES = ['expanded', 'expanded_all', 'contracted'] as const;
export type NodeState = (typeof NODE_STATES)[number];

export interface Expansion {
  /** How many levels show. By default, all. */
  readonly depth?: number;
  /** Exceptions. Each holds for its node and below, until a deeper one says otherwise. */
  readonly nodes?: readonly { readonly key: readonly Key[]; readonly state: NodeState }[];
}

export function toDimension(entry: string | Dimension): Dimension {
  return typeof entry === 'string' ? { field: entry } : entry;
}

export function toMeasure(entry: string | Measure): Measure {
  return typeof entry === 'string' ? { field: entry } : entry;
}

/** The levels of an axis. A tree is one level, named for the field of its labels. */
export function dimensionsOf(config: Config, axis: Axis): Dimension[] {
  if (axis === 'columns' || !config.tree) return (config[axis] ?? []).map(toDimension);
  const { id, label = id, sort, top, bottom, having } = config.tree;
  return [{ field: label, sort, top, bottom, having }];
}

/** Whether a mode goes by parents or siblings, which it finds `along` an axis. */
export function goesAlongAxis(showAs: ShowAs = 'raw'): boolean {
  return /parent|^(pct_)?difference|running|rank/.test(showAs);
}

/** What becomes of a field's missing values, unless its dimension or value says. */
export function usualNulls({ nulls }: FieldOptions, field: string): NullHandling | undefined {
  return typeof nulls !== 'object' ? nulls : Object.hasOwn(nulls, field) ? nulls[field] : undefined;
}

/** Whether the fields are to be picked from the data. */
export function leavesLayoutOpen({ rows, columns, values, tree }: Config): boolean {
  return !rows && !columns && !values && !tree;
}

/** All of a dimension that decides what its keys mean. */
export function meaningOf({ field, by, bin, edges }: Grouping & { readonly field: string }): string {
  return JSON.stringify([field, by, bin, edges]);
}

/** The same for each level of an axis. */
export function meaningsOf(config: Config, axis: Axis): string[] {
  if (axis === 'rows' && config.tree) return [JSON.stringify([config.tree.id, config.tree.parent])];
  return (config[axis] ?? []).map((entry) => meaningOf(toDimension(entry)));
}

/** All of an axis that decides how it groups rows, as opposed to how it shows them. */
export function groupingOf(config: Config, axis: Axis): string {
  return meaningsOf(config, axis).join();
}

export function otherAxis(axis: Axis): Axis {
  return axis === 'rows' ? 'columns' : 'rows';
}

/** Whether `key` is `prefix`, or lies below it. */
export function startsWithKey(key: readonly Key[], prefix: readonly Key[]): boolean {
  return prefix.length <= key.length && prefix.every((part, level) => part === key[level]);
}

export function sameKey(a: readonly Key[], b: readonly Key[]): boolean {
  return a.length === b.length && startsWithKey(a, b);
}
