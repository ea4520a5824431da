import { breachOf, conform } from '../actions/conform.js';
import { typesOf } from '../actions/values.js';
import type { Formatter } from '../format/formatter.js';
import { AXES, groupingOf, leavesLayoutOpen, type CompleteConfig, type Config } from '../model/config.js';
import type { Field } from '../model/schema.js';
import { dryRun } from './dry-run.js';
import type { PageOptions } from './page-options.js';

/**
 * A stored view as it may be shown, or else a rejection in words. The user may have started from the page's own
 * view or from a named one, so it is held against each: first those that have the same fields.
 */
export async function allowedView(
  stored: Config,
  given: Config,
  fields: readonly Field[],
  { rights, views }: PageOptions,
  formatter: Formatter,
): Promise<CompleteConfig> {
  const { config } = await dryRun(fields, stored);
  const layout = { rows: config.rows, columns: config.columns, values: config.values, tree: config.tree };
  const complete = async (start: Config) =>
    leavesLayoutOpen(start)
      ? { ...layout, ...start }
      : ((await dryRun(fields, start).catch(() => undefined))?.config ?? start);
  const starts = await Promise.all([given, ...views.value.map((view) => view.config)].map(complete));
  const isOther = (start: Config) =>
    Number(AXES.some((axis) => groupingOf(start, axis) !== groupingOf(config, axis)));
  let breach: string | undefined;
  for (const home of starts.sort((a, b) => isOther(a) - isOther(b))) {
    const terms = { home, rights, typeOf: typesOf(fields) };
    const conformed = conform(config, terms);
    const own = breachOf(home, conformed, terms, formatter);
    if (own === undefined) return conformed;
    breach ??= own;
  }
  throw new Error(breach);
}
