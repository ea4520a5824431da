import { breachOf, conform } from '../actions/conform.js';
import { typesOf } from '../actions/values.js';
import type { Formatter } from '../format/formatter.js';
import { AXES, groupingOf, leavesLayoutOpen, type CompleteConfig, type Config } from '../model/config.js';
import { mayPass, messageOf, toPivotError } from '../model/errors.js';
import type { Field } from '../model/schema.js';
import type { Pivot } from '../model/table.js';
import { dryRun } from './dry-run.js';
import type { PageOptions } from './page-options.js';
import type { ViewHistory } from './view-history.js';
import type { ViewStore } from './view-store.js';

/** The stored view's pivot, if there is one to open. A table with no fields yet cannot tell whether it fits. */
export async function restoreView(
  { store, history }: { readonly store: ViewStore; readonly history: ViewHistory },
  options: PageOptions,
  fields: readonly Field[],
  formatter: Formatter,
  make: (config: Config) => Promise<Pivot>,
  signal: AbortSignal,
): Promise<Pivot | undefined> {
  store.meet(JSON.stringify(fields));
  if (!store.waiting || fields.length === 0) return undefined;
  try {
    const { given } = history;
    const config = await allowedView(store.waiting, given, fields, options, formatter);
    const home = leavesLayoutOpen(given) ? undefined : await dryRun(fields, given).catch(() => undefined);
    signal.throwIfAborted();
    history.home = home?.config ?? given;
    return await make(config);
  } catch (error) {
    signal.throwIfAborted();
    // A server that is down says nothing about the view.
    if (mayPass(toPivotError(error))) throw error;
    store.refuse(messageOf(error), JSON.stringify(fields));
    return undefined;
  }
}

/**
 * A stored view as it may be shown, or else a rejection in words. The user may have started from the page's own
 * view or from a named one, so it is held against each: first those that have the same fields.
 */
async function allowedView(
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
