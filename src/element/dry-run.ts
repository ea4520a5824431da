import type { CompleteConfig, Config } from '../model/config.js';
import { toPivotError } from '../model/errors.js';
import type { Field, FieldType } from '../model/schema.js';
import { loadTable } from '../worker/worker-table.js';

export interface DryRun {
  /** With its short forms spelt out. */
  readonly config: CompleteConfig;
  /** Of the row fields. */
  readonly types: readonly FieldType[];
}

/**
 * Holds a config against a table that has these fields and no rows. That finds the same faults as the real
 * table would, but for those of its size and its trees, and costs the same for ten rows as for ten million.
 */
export async function dryRun(fields: readonly Field[], config: Config): Promise<DryRun> {
  const types = Object.fromEntries(
    fields.flatMap(({ name, type }) => (type === 'empty' ? [] : [[name, type]])),
  );
  const table = await loadTable(Object.fromEntries(fields.map(({ name }) => [name, []])), { types }).catch(
    (error: unknown) => {
      if (toPivotError(error).code !== 'worker-failed') throw error;
    },
  );
  // With no worker to be had, the real table is the only judge.
  if (!table) return { config: { version: 1, rows: [], columns: [], values: [], ...config }, types: [] };
  try {
    const pivot = await table.pivot(config);
    const { dimensions } = await pivot.snapshot();
    return { config: pivot.config, types: dimensions.rows.map(({ type }) => type) };
  } finally {
    void table.dispose();
  }
}
