import {
  checkDistinctQuery,
  checkDrillQuery,
  checkRecordQuery,
  checkWindow,
  checkWorkOptions,
} from '../model/check-arguments.js';
import { checkConfig } from '../model/check-config.js';
import type { Config } from '../model/config.js';
import { disposedError, guarded, missingPart, PivotError } from '../model/errors.js';
import type { Value } from '../model/schema.js';
import { objectOf, oneOf, passing, refuse, wholeNumber } from '../model/shape.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Pivot, Table, WorkOptions } from '../model/table.js';
import { quote } from '../model/wording.js';
import type { Answer, Call, Results } from './protocol.js';

type HeaderList = Record<string, string> | [string, string][] | Headers;

export interface ConnectOptions {
  /** Sent with each request. A function is asked each time, so that a token can be renewed. */
  readonly headers?: HeaderList | (() => HeaderList | Promise<HeaderList>);
  /** As for `fetch`: `include` sends cookies to another origin. */
  readonly credentials?: 'omit' | 'same-origin' | 'include';
  /** How many milliseconds to wait for an answer. By default, 90,000. */
  readonly timeout?: number;
}

const checkOptions = objectOf<ConnectOptions>({
  headers: passing('an object or a function', (value) => Object(value) === value),
  credentials: oneOf(['omit', 'same-origin', 'include']),
  timeout: wholeNumber(1),
});

/** A table that lives on a server. Nothing is sent until it is used. */
export function connect(address: string | URL, options: ConnectOptions = {}): Table {
  const [url, settings, open] = [resolve(address), checkOptions(options, 'options'), new AbortController()];

  async function* answers<Method extends keyof Results>(
    call: Call & { method: Method },
    signal?: AbortSignal,
  ) {
    const { answersTo } = await import('./transport.js').catch(missingPart('client for servers'));
    return yield* answersTo<Results[Method]>(url, settings, call, [open.signal, ...(signal ? [signal] : [])]);
  }

  const ask = <Method extends keyof Results>(
    method: Method,
    parts: () => Omit<Call, 'method'>,
    signal?: AbortSignal,
  ) =>
    guarded(async (): Promise<Answer<Results[Method]>> => {
      const all = answers({ method, ...parts() }, signal);
      // Reading on to the end keeps the connection for the next request.
      const { value } = await all.next();
      await all.next().catch(() => undefined);
      return value;
    });
  const resultOf = <Result>({ result }: Answer<Result>) => result;

  async function makePivot(given?: Config, work?: WorkOptions): Promise<Pivot> {
    const made = await ask('pivot', () => ({ config: checkConfig(given) }), checkWorkOptions(work).signal);
    const [config, own] = [made.result, new AbortController()];
    const read = async <Method extends keyof Results>(method: Method, query: () => Call['query']) => {
      const { result, warnings = [] } = await ask(method, () => ({ config, query: query() }), own.signal);
      pivot.warnings = warnings;
      return result;
    };
    const pivot: Pivot & { warnings: Pivot['warnings'] } = {
      config: structuredClone(config),
      warnings: made.warnings ?? [],
      snapshot: (window) => read('snapshot', () => checkWindow(window)),
      async *snapshots() {
        let columns: Snapshot['columns'] | undefined;
        for await (const { result } of answers({ method: 'snapshots', config }, own.signal)) {
          if (!result) return;
          yield { ...result, columns: (columns ??= result.columns) };
        }
      },
      cells: () => read('cells', () => undefined),
      drill: (query) => read('drill', () => checkDrillQuery(query)),
      derive: (next, work) => guarded(() => (own.signal.throwIfAborted(), makePivot(next, work))),
      dispose: () => guarded(() => own.abort(disposedError('pivot'))),
    };
    return pivot;
  }

  const readOnly = () =>
    Promise.reject(
      new PivotError(
        'unsupported-operation',
        'A table on a server is read-only. Change the data in its database.',
      ),
    );
  return {
    describe: () => ask('describe', () => ({})).then(resultOf),
    records: (query) => ask('records', () => ({ query: checkRecordQuery(query) })).then(resultOf),
    distinct: (query) => ask('distinct', () => ({ query: checkDistinctQuery(query) })).then(resultOf),
    pivot: <V extends Value>(config?: Config, work?: WorkOptions) =>
      guarded(() => makePivot(config, work) as Promise<Pivot<V>>),
    update: readOnly,
    consume: readOnly,
    subscribe: () => () => undefined,
    dispose: () => guarded(() => open.abort(disposedError('table'))),
  };
}

function resolve(address: unknown): URL {
  try {
    const given = address instanceof URL || typeof address === 'string' ? address : '//';
    const url = new URL(given, globalThis.document?.baseURI ?? globalThis.location?.href);
    if (/^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  } catch {
    // It is refused below.
  }
  const shown = typeof address === 'string' && address.includes('@') ? 'one with a user' : quote(address);
  return refuse(
    'The endpoint',
    `must be a table's address, such as "https://example.com/tables/sales", not ${shown}.`,
  );
}
