import {
  leavesLayoutOpen,
  type CompleteConfig,
  type Config,
  type Dimension,
  type Measure,
} from '../model/config.js';
import { isNumeric, isTemporal, type TemporalType } from '../model/schema.js';
import type { Column, NumberColumn } from '../store/column.js';
import type { Store } from '../store/store.js';
import { DAY_MS, unitMs } from '../calendar/temporal.js';

/** A way to group a field, and about how many members it gives. */
interface Grouping {
  readonly entry: string | Dimension;
  readonly members: number;
  readonly isTime: boolean;
}

const MAX_ROWS = 100;
const MAX_COLUMNS = 16;
const LABEL_WORDS =
  /\b(id|key|code|zip|postcode|phone|index|no|year|quarter|month|week|lat|latitude|lon|lng|longitude)\b/;
/** The likeliest first. */
const AMOUNT_WORDS = [
  /\btotal\b/,
  /\b(revenue|sales|amount|cost|profit|value|gross)\b/,
  /\b(units|quantity|qty|count|people|pop|population)\b/,
];
const LEVEL_WORDS =
  /\b(price|per|rate|rating|ratio|score|age|speed|temp|temperature|delay|percent|pct|avg|mean|length|height|mass)\b/;

export type Layout = Pick<CompleteConfig, 'rows' | 'columns' | 'values'>;

/** Fills in what a config leaves out. */
export function completeConfig(config: Config, pick: () => Layout): CompleteConfig {
  const { rows = [], columns = [], values = [{ agg: 'count' }] } = config;
  const layout = leavesLayoutOpen(config) ? pick() : { rows, columns, values };
  return { version: 1, ...layout, ...config };
}

/** A category down the side, a period or a small category across, and the likeliest amount in the cells. */
export function pickLayout({ columns: fields, rowCount }: Store): Layout {
  const numbers = [...fields].filter(
    (field): field is [string, NumberColumn] =>
      field[1].kind === 'numbers' && isNumeric(field[1].type) && !isLabel(field[0], field[1]),
  );
  const amount =
    AMOUNT_WORDS.flatMap((pattern) => numbers.filter(([name]) => pattern.test(words(name)))).at(0) ??
    numbers.at(0);
  const groupings = [...fields].flatMap(([name, column]) => groupingsOf(name, column, rowCount));
  const varied = groupings.filter(({ members }) => members > 1);
  const categories = varied.filter(({ isTime }) => !isTime);
  const bins = numbers.filter((field) => field !== amount).flatMap(([name, column]) => binsOf(name, column));
  const rows =
    categories.find(({ members }) => members > 3 && members <= Math.min(MAX_ROWS, rowCount / 2)) ??
    categories.find(({ members }) => members <= MAX_ROWS) ??
    categories.toSorted((a, b) => a.members - b.members).find(({ members }) => members <= rowCount / 2) ??
    varied.find(({ isTime }) => isTime) ??
    bins.at(0) ??
    groupings.at(0);
  const narrow = varied.filter(
    (grouping) => grouping !== rows && grouping.members <= Math.min(MAX_COLUMNS, rowCount - 1),
  );
  const across = narrow.find(({ isTime }) => isTime) ?? narrow.at(0);
  const value: Measure = amount
    ? { field: amount[0], agg: LEVEL_WORDS.test(words(amount[0])) ? 'avg' : 'sum' }
    : { agg: 'count' };
  return { rows: rows ? [rows.entry] : [], columns: across ? [across.entry] : [], values: [value] };
}

function groupingsOf(field: string, column: Column, rowCount: number): Grouping[] {
  if (column.kind === 'codes') {
    return column.type === 'empty'
      ? []
      : [{ entry: field, members: column.dictionary.length - 1, isTime: false }];
  }
  if (isTemporal(column.type)) return [periodOf(field, column, column.type)];
  const members = column.max - column.min + 1;
  const isTime = isYear(column) || /\b(year|quarter|month|week)\b/.test(words(field));
  const repeats = members <= Math.min(MAX_ROWS, rowCount / 2);
  return members > 0 && column.whole && isLabel(field, column) && (repeats || (isTime && members <= MAX_ROWS))
    ? [{ entry: field, members, isTime }]
    : [];
}

/** The finest period that gives few enough members. */
function periodOf(field: string, { min, max }: NumberColumn, type: TemporalType): Grouping {
  const days = (Math.max(0, max - min) * unitMs(type)) / DAY_MS;
  const periods = [
    ['day', 1],
    ['month', 30.4],
    ['quarter', 91.3],
  ] as const;
  const [by, length] = periods.find(([, length]) => days / length < 13) ?? ['year', 365.25];
  return { entry: { field, by }, members: Math.round(days / length) + 1, isTime: true };
}

/** Bins of 1, 2 or 5 times a power of ten, some ten to twenty-five of them. */
function binsOf(field: string, { min, max, whole }: NumberColumn): Grouping[] {
  const least = (max - min) / 25;
  if (!(least > 0 && least < Infinity)) return [];
  const power = Math.floor(Math.log10(least));
  const bin =
    [1, 2, 5, 10].map((step) => Number(`${step}e${power}`)).find((width) => width >= least) ?? least;
  return [{ entry: whole && bin <= 1 ? field : { field, bin }, members: (max - min) / bin, isTime: false }];
}

/** A number that names something, and makes no sense added up. */
function isLabel(field: string, column: NumberColumn): boolean {
  const name = words(field);
  return !AMOUNT_WORDS.some((pattern) => pattern.test(name)) && (LABEL_WORDS.test(name) || isYear(column));
}

function isYear({ whole, min, max }: NumberColumn): boolean {
  return whole && min >= 1800 && max <= 2100;
}

function words(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
}
