import {
  checkDistinctQuery,
  checkDrillQuery,
  checkRecordQuery,
  checkWindow,
} from '../model/check-arguments.js';
import { checkConfig } from '../model/check-config.js';
import { isPivotError, PivotError } from '../model/errors.js';
import { isObject } from '../model/shape.js';
import { CORNER, rowsPerPart } from '../model/whole-grid.js';
import { quote } from '../model/wording.js';
import type { SqlTable } from '../query/sql-table.js';
import type { Answer } from '../remote/protocol.js';
import { withDeadline } from './deadline.js';
import { checkHandlerOptions, USUAL_LIMITS, type Access, type HandlerOptions } from './options.js';
import { corsHeaders } from './origins.js';
import { readCall, tableNameOf, type GivenCall } from './read-call.js';
import { setUpError, Tables } from './tables.js';
import { lineOf, refusalOf, respond, shownError, statusOf } from './write-answer.js';

/** It never rejects. The last part of a request's path names the table. */
export type Handler<Context = unknown> = (request: Request, context?: Context) => Promise<Response>;

/** Runs work on the table of a request, with its user's rights and a time limit. */
type WithTable = <Result>(work: (table: SqlTable) => Promise<Result>) => Promise<Result>;

/** Answers `connect()` and `<pivot-table endpoint>` from a database. */
export function createHandler<Context = unknown>(given: HandlerOptions<Context>): Handler<Context> {
  const options = checkHandlerOptions<Context>(given);
  const { authorize = () => true, origins = [], onError = console.error } = options;
  const limits = { ...USUAL_LIMITS, ...options.limits };
  const tables = new Tables(options, limits);

  const accessOf = async (request: Request, name: string, context: Context): Promise<Access> => {
    const verdict: unknown = await (async () => authorize(request, name, context))().catch(
      (error: unknown) => {
        throw setUpError('authorize', error);
      },
    );
    if (verdict === true) return {};
    if (isObject(verdict) && Object.getPrototypeOf(verdict) === Object.prototype) return verdict;
    throw new PivotError('forbidden', `You may not see the table ${quote(name)}.`);
  };

  const reported = (error: unknown) => {
    const shown = shownError(error);
    if (shown.cause !== undefined) onError(shown);
    return shown;
  };

  return async (request, context) => {
    let cors = {};
    try {
      cors = corsHeaders(request, origins);
      if (!/^(GET|HEAD|POST)$/.test(request.method))
        return respond(null, request.method === 'OPTIONS' ? 204 : 405, {
          ...cors,
          allow: 'GET, HEAD, POST, OPTIONS',
        });
      const name = tableNameOf(request);
      // The request is named each time: its signal follows the client's only for as long as it is in use.
      const timed = <Result>(work: (signal: AbortSignal) => Promise<Result>) =>
        withDeadline(limits.timeout, request.signal, work);
      const access = await timed(() => accessOf(request, name, context as Context));
      const call = await timed(() => readCall(request, limits.bodyBytes));
      const withTable: WithTable = (work) =>
        timed(async (signal) => work(await tables.open(name, access, signal))).catch((error: unknown) => {
          if (isPivotError(error) && error.code === 'data-changed') tables.cache.expire(name);
          throw error;
        });
      const body =
        call.method === 'snapshots'
          ? await wholeGrid(call, withTable, reported)
          : lineOf(await withTable((table) => answer(table, call)));
      return respond(body, 200, cors);
    } catch (error) {
      const shown = reported(error);
      return respond(lineOf(refusalOf(shown)), statusOf(shown), cors);
    }
  };
}

async function answer(table: SqlTable, { method, config, query }: GivenCall): Promise<Answer<unknown>> {
  if (method === 'describe') return { result: await table.describe() };
  if (method === 'records') return { result: await table.records(checkRecordQuery(query)) };
  if (method === 'distinct') return { result: await table.distinct(checkDistinctQuery(query)) };
  const [pivot, { session }] = [await table.pivot(checkConfig(config)), table];
  const { warnings } = pivot;
  if (method === 'snapshot') return { result: await pivot.snapshot(checkWindow(query), session), warnings };
  if (method === 'drill') return { result: await pivot.drill(checkDrillQuery(query), session), warnings };
  return { result: method === 'cells' ? await pivot.cells(session) : pivot.config, warnings };
}

/** One response, so that all its parts come from one result on one server. Each has the time limit to itself. */
async function wholeGrid(
  call: GivenCall,
  withTable: WithTable,
  reported: (error: unknown) => PivotError,
): Promise<ReadableStream<Uint8Array>> {
  const shown = await withTable((table) => table.pivot(checkConfig(call.config)));
  // This refuses a grid that is too large.
  const size = await withTable(({ session }) => shown.snapshot(CORNER, session));
  const step = rowsPerPart(size);
  const pivot = await withTable(async ({ session }) => (await shown.forAll?.(session)) ?? shown);
  const { rowCount } = await withTable(({ session }) => pivot.snapshot(CORNER, session));
  let row = 0;
  const next = async () => {
    if (row >= Math.max(1, rowCount)) return null;
    const part = await withTable(({ session }) => pivot.snapshot({ rows: [row, row + step] }, session));
    return (row += step) > step ? { ...part, columns: [] } : part;
  };
  return new ReadableStream({
    async pull(controller) {
      const line = await next().then(
        (result) => ({ result }),
        (error: unknown) => refusalOf(reported(error)),
      );
      controller.enqueue(Buffer.from(lineOf(line)));
      if (!('result' in line && line.result)) controller.close();
    },
  });
}
