import type { Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { CodedColumn } from '../store/column.js';

/** Where a table's rows were in its source. */
export interface Places {
  readonly noun: 'line' | 'row' | 'record';
  /** From 1. */
  of(row: number): number;
}

export const RECORD_PLACES: Places = { noun: 'record', of: (row) => row + 1 };

/** A value of a field, and the first place that has it. */
export interface Example extends Required<Pick<Warning, 'field' | 'line'>> {
  /** As in `"n/k" (line 7)`. */
  readonly told: string;
}

export function exampleOf(field: string, column: CodedColumn, code: number, places: Places): Example {
  const line = places.of(column.codes.indexOf(code));
  return { field, line, told: `${quote(column.dictionary[code])} (${places.noun} ${line})` };
}

/** A warning about an example. */
export function warningAt({ field, line }: Example, warning: Warning): Warning {
  return { ...warning, field, line };
}
