import { abortedError, messageOf, PivotError, toPivotError } from '../model/errors.js';
import { Pacer } from '../model/pacer.js';
import { isObject, refuse } from '../model/shape.js';
import type { Operation, Update, UpdateResult } from '../model/table.js';
import { quote } from '../model/wording.js';
import { blobFeed, responseFeed, urlFeed } from './byte-feeds.js';
import { bytesOf, kindOf } from './open-source.js';
import { isUpdate } from './update-parts.js';

type Items = AsyncIterator<unknown> | Iterator<unknown>;

/** What a table does with a stream's content. */
export interface StreamSink {
  update(update: Update): Promise<UpdateResult>;
  /** Takes an Arrow IPC stream. */
  drain(bytes: AsyncGenerator<Uint8Array>, signal: AbortSignal): Promise<UpdateResult>;
}

/** What bare rows are, unless the caller says. */
export function rowOperation(key: readonly string[]): Operation {
  return key.length > 0 ? 'upsert' : 'add';
}

/** Gives a stream to a table. A batch is taken only when the last has been applied. */
export async function consumeStream(
  stream: unknown,
  operation: Operation,
  sink: StreamSink,
  signal: AbortSignal,
): Promise<UpdateResult> {
  const items = untilAborted(await itemsOf(stream, signal), signal);
  try {
    const first = await items.next();
    const all = async function* () {
      if (!first.done) yield first.value;
      yield* items;
    };
    if (bytesOf(first.value)) return await sink.drain(onlyBytes(all()), signal);
    const apply = async (item: unknown) =>
      sink.update(
        isUpdate(item)
          ? item
          : { [operation]: item ?? refuse('stream', `gave ${quote(item)}, which is not rows.`) },
      );
    return await applyEach(all(), apply, sink, signal);
  } finally {
    void items.return();
  }
}

/** A batch that is refused ends it. Those before it stay applied. */
export async function applyEach<T>(
  batches: AsyncIterable<T>,
  apply: (batch: T) => Promise<UpdateResult>,
  sink: Pick<StreamSink, 'update'>,
  signal?: AbortSignal,
): Promise<UpdateResult> {
  const [sums, pacer] = [{ added: 0, changed: 0, removed: 0 }, new Pacer({ signal })];
  let number = 0;
  for await (const batch of batches) {
    number++;
    const result = await apply(batch).catch((thrown: unknown) => {
      const error = toPivotError(thrown);
      throw error.code === 'disposed'
        ? error
        : new PivotError(error.code, `Batch ${number}: ${error.message}`);
    });
    for (const name of ['added', 'changed', 'removed'] as const) sums[name] += result[name];
    await pacer.breathe();
  }
  return { ...(await sink.update({})), ...sums };
}

async function itemsOf(stream: unknown, signal: AbortSignal): Promise<Items> {
  if (signal.aborted) throw abortedError();
  const kind = kindOf(stream);
  if (kind === 'URL') return itemsOf((await urlFeed(stream as URL, signal)).parts, signal);
  if (kind === 'Response') return itemsOf(responseFeed(stream as Response, signal).parts, signal);
  if (kind === 'Blob' || kind === 'File') return itemsOf(blobFeed(stream as Blob).parts, signal);
  if (bytesOf(stream)) return [stream].values();
  if (isObject(stream) && typeof stream.getReader === 'function') {
    if (stream.locked) refuse('stream', 'has a reader already. Release it, or give a branch from tee().');
    // Not every browser can iterate a stream, and none can stop an iterator that is waiting.
    const reader = (stream as unknown as ReadableStream<unknown>).getReader();
    const stop = () => reader.cancel().then(() => ({ done: true as const, value: undefined }));
    return { next: () => reader.read() as Promise<IteratorResult<unknown>>, return: stop };
  }
  if (typeof stream === 'object' && stream !== null) {
    if (Symbol.asyncIterator in stream) return (stream as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    if (Symbol.iterator in stream) return (stream as Iterable<unknown>)[Symbol.iterator]();
  }
  const what = kind === 'Promise' ? 'a Promise (await it first)' : quote(stream);
  return refuse(
    'stream',
    `cannot be ${what}. Give an async iterable, a ReadableStream, a Response or a URL object.`,
  );
}

/** A source that has gone quiet must not hold up the end. */
async function* untilAborted(items: Items, signal: AbortSignal): AsyncGenerator<unknown, void> {
  let abort: () => void;
  const onAbort = () => abort();
  signal.addEventListener('abort', onAbort);
  try {
    while (!signal.aborted) {
      const next = await new Promise<IteratorResult<unknown>>((resolve, reject) => {
        abort = () => reject(abortedError());
        Promise.resolve(items.next()).then(resolve, reject);
      });
      if (next.done) return;
      yield next.value;
    }
    throw abortedError();
  } catch (error) {
    if (error instanceof PivotError) throw error;
    const problem = `The stream failed (${messageOf(error)}).`;
    throw new PivotError('truncated-data', `${problem} What came before is in the table.`, { cause: error });
  } finally {
    signal.removeEventListener('abort', onAbort);
    Promise.resolve(items.return?.()).catch(() => undefined);
  }
}

/** Copies, since a source may fill one buffer over and over. */
async function* onlyBytes(items: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
  for await (const item of items)
    yield (
      bytesOf(item)?.slice() ??
      refuse('stream', `began with bytes, and goes on with ${quote(item)}. Give one or the other.`)
    );
}
