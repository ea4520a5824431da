import { PivotError } from './errors.js';

/** Past one of these, work is refused before it can take the tab down. */
export interface Limits {
  /** A file's size, as it arrives. */
  readonly bytes?: number;
  /** Its size once unpacked. A cell of the table counts as a byte at least, even if it is empty. */
  readonly unpackedBytes?: number;
  readonly columns?: number;
  /** The characters in one cell of a file. */
  readonly cellLength?: number;
  /** How deeply JSON, or a record, is nested. */
  readonly jsonDepth?: number;
  /** The cells that have source rows in one pivot, totals included. */
  readonly resultCells?: number;
}

export type AllLimits = Required<Limits>;

export const DEFAULT_LIMITS: AllLimits = {
  bytes: 2e9,
  unpackedBytes: 2e9,
  columns: 20_000,
  cellLength: 1e7,
  jsonDepth: 100,
  resultCells: 1e8,
};

const WORDING: Record<keyof Limits, readonly [problem: string, remedy: string]> = {
  bytes: ['The file has more than # bytes', 'Export fewer rows or columns'],
  unpackedBytes: ['The data unpacks to more than # bytes', 'Export fewer rows or columns'],
  columns: ['The data has more than # fields', 'Give it a row for each item, not a field'],
  cellLength: ['A cell has more than # characters', 'Shorten it'],
  jsonDepth: ['The JSON is nested more than # deep', 'Flatten it'],
  resultCells: ['The result has more than # cells', 'Filter it or use fewer fields'],
};

export function limitsOf(options: { readonly limits?: Limits }): AllLimits {
  return { ...DEFAULT_LIMITS, ...options.limits };
}

/** `where` follows the problem, as in " on line 7". */
export function limitError(limits: AllLimits, name: keyof Limits, where = ''): PivotError {
  const [problem, remedy] = WORDING[name];
  const told = problem.replace('#', limits[name].toLocaleString('en'));
  return new PivotError(
    'too-large',
    `${told}${where}, which is the limit. ${remedy}, or raise "limits.${name}".`,
  );
}

export function checkLimit(limits: AllLimits, name: keyof Limits, amount: number): void {
  if (amount > limits[name]) throw limitError(limits, name);
}

/** A few bytes can claim a vast table, whose empty cells take memory all the same. */
export function checkTableSize(limits: AllLimits, rows: number, columns: number): void {
  checkLimit(limits, 'columns', columns);
  checkLimit(limits, 'unpackedBytes', rows * Math.max(1, columns));
}
