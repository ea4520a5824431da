// The worker's end.
import { expose, wrap, type Endpoint, type Remote } from 'comlink';
import { LocalTable } from '../engine/local-table.js';
import { abortedError, disposedError, missingPart } from '../model/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Pivot, WorkOptions } from '../model/table.js';
import { blobFeed, urlFeed } from '../source/byte-feeds.js';
import type { Feed } from '../source/feed.js';
import {
  outcomeOf,
  valueOf,
  type LoadRequest,
  type PageApi,
  type Part,
  type Read,
  type WorkerApi,
} from './protocol.js';

let page: Remote<PageApi>;
const jobs = new Map<number, AbortController>();
const tables = new Map<number, LocalTable>();
const pivots = new Map<number, { pivot: Pivot; table: number }>();
const readers = new Map<number, { parts: AsyncIterator<Snapshot, void>; pivot: number }>();

const api: WorkerApi = {
  connect(port) {
    page = wrap<PageApi>(port);
    return holdLock();
  },
  load: (id, request, options) =>
    outcomeOf(async () => {
      const read = async (work: WorkOptions) =>
        LocalTable.read(await feedOf(id, request, work), { ...options, ...work });
      return (await make(id, read, (table) => tables.set(id, table))).format;
    }),
  describe: (id) => outcomeOf(() => tableOf(id).describe()),
  records: (id, query) => outcomeOf(() => tableOf(id).records(query)),
  distinct: (id, query) => outcomeOf(() => tableOf(id).distinct(query)),
  pivot: (id, table, config, from) =>
    outcomeOf(async () => {
      const build = (work: WorkOptions) =>
        from === undefined ? tableOf(table).pivot(config, work) : pivotOf(from).derive(config, work);
      const made = await make(id, build, (pivot) => pivots.set(id, { pivot, table }));
      return { config: made.config, warnings: made.warnings };
    }),
  snapshot: (id, window) => read(id, (pivot) => pivot.snapshot(window)),
  nextSnapshot: (id, pivot) =>
    outcomeOf(async () => {
      const reader = readers.get(id) ?? { parts: pivotOf(pivot).snapshots(), pivot };
      readers.set(id, reader);
      const next = await reader.parts.next();
      if (next.done) return undefined;
      return next.value.rowStart > 0 ? { ...next.value, columns: [] } : next.value;
    }),
  cells: (id) => read(id, (pivot) => pivot.cells()),
  drill: (id, query) => read(id, (pivot) => pivot.drill(query)),
  update: (id, table, first, hasMore) =>
    outcomeOf(() => tableOf(table).apply(first, hasMore ? pull(id) : [])),
  drain: (id, table, operation) =>
    outcomeOf(() =>
      make(id, async ({ signal }) => {
        const { drain } = await import('./load-drain.js').catch(missingPart('code for streams'));
        return drain(tableOf(table), pull(id), operation, signal, (result) => page.updated(id, result));
      }),
    ),
  release(id) {
    jobs.get(id)?.abort();
    void tables.get(id)?.dispose();
    tables.delete(id);
    for (const [pivotId, { pivot, table }] of pivots) {
      if (pivotId !== id && table !== id) continue;
      void pivot.dispose();
      pivots.delete(pivotId);
    }
    for (const [readerId, { parts, pivot }] of readers) {
      if (readerId !== id && pivots.has(pivot)) continue;
      void parts.return?.();
      readers.delete(readerId);
    }
  },
};

function read<T>(id: number, work: (pivot: Pivot) => Promise<T>): Promise<Read<T>> {
  return outcomeOf(async () => {
    const pivot = pivotOf(id);
    return { read: await work(pivot), warnings: pivot.warnings };
  });
}

/** Runs work that `release` can drop, and keeps what it makes unless that has happened. */
async function make<T>(
  id: number,
  work: (options: WorkOptions) => Promise<T>,
  keep?: (made: T) => void,
): Promise<T> {
  const job = new AbortController();
  jobs.set(id, job);
  try {
    const made = await work({
      signal: job.signal,
      onProgress: (progress) => void page.progress(id, progress),
    });
    if (job.signal.aborted) throw abortedError();
    keep?.(made);
    return made;
  } finally {
    jobs.delete(id);
  }
}

function tableOf(id: number): LocalTable {
  const table = tables.get(id);
  if (!table) throw disposedError('table');
  return table;
}

function pivotOf(id: number): Pivot {
  const entry = pivots.get(id);
  if (!entry) throw disposedError('pivot');
  return entry.pivot;
}

async function feedOf(id: number, request: LoadRequest, { signal }: WorkOptions): Promise<Feed> {
  if ('href' in request) return urlFeed(new URL(request.href), signal);
  if ('blob' in request) return blobFeed(request.blob);
  const whole = async () => valueOf(await page.whole(id));
  return { ...request.feed, parts: pull(id), ...(request.hasWhole && { whole }) } as Feed;
}

/** Asks for each part ahead of need, so that the page prepares one while this thread reads another. */
async function* pull<P extends Part>(id: number): AsyncGenerator<P> {
  for (let next = page.pull(id); ;) {
    const part = valueOf(await next);
    if (!part) return;
    next = page.pull(id);
    yield part as P;
  }
}

async function holdLock(): Promise<string | null> {
  // On the page's own thread, there is nothing that could be killed.
  if ('document' in globalThis || !('locks' in navigator)) return null;
  const name = `pivot-table-worker-${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    const forever = () => new Promise<never>(() => resolve(name));
    navigator.locks.request(name, forever).catch(() => resolve(null));
  });
}

export interface Served {
  /** Asks the page where a file is. */
  readonly locate: (name: string) => Promise<string>;
  /** For the page's own thread, which cannot be ended as a worker can. */
  readonly releaseAll: () => void;
}

export function serve(endpoint: Endpoint): Served {
  expose(api, endpoint);
  return {
    locate: async (name) => valueOf(await page.locate(name)),
    releaseAll: () => [...jobs.keys(), ...tables.keys()].forEach((id) => api.release(id)),
  };
}
