import { toPivotError } from '../model/errors.js';
import { findName } from '../model/find-name.js';
import type { ReadOptions } from '../model/read-options.js';
import type { Source, Table, WorkOptions } from '../model/table.js';
import { loadTable } from '../worker/worker-table.js';

type Options = ReadOptions & { readonly key?: readonly string[] };

const copies = new WeakMap<Response, Promise<Blob | undefined>>();
/** Failures after which the user may try other options. */
const MENDABLE = /^(invalid-data|invalid-argument|type-mismatch|unknown-field)$/;

/**
 * A Response can be read once, so a copy is kept for the next reading: as a Blob, which the browser holds
 * outside the page's memory.
 */
export async function loadSource(
  source: Source,
  options: Options,
  work: Required<WorkOptions>,
): Promise<Table> {
  const all = { ...options, ...work };
  if (!(source instanceof Response) || !source.ok) return loadTable(source, all);
  if (source.bodyUsed || source.body?.locked) return loadTable((await copies.get(source)) ?? source, all);
  const [copying, { body, headers }] = [new AbortController(), source.clone()];
  work.signal.addEventListener('abort', () => copying.abort());
  const copy = new Response(body?.pipeThrough(new TransformStream(), { signal: copying.signal }), {
    headers,
  });
  copies.set(
    source,
    copy.blob().catch(() => undefined),
  );
  return loadTable(source, all).catch((error: unknown) => {
    if (!MENDABLE.test(toPivotError(error).code)) copying.abort();
    throw error;
  });
}

/** For the user's choice of sheet or header, which may lack fields that the types and the key name. Those are then left out. */
export async function loadChosen(
  source: Source,
  options: Options,
  work: Required<WorkOptions>,
): Promise<[Table, ReadOptions['types']]> {
  try {
    return [await loadSource(source, options, work), options.types];
  } catch (error) {
    if (toPivotError(error).code !== 'unknown-field') throw error;
  }
  const bare = await loadSource(source, { ...options, types: undefined, key: undefined }, work);
  const names = (await bare.describe()).fields.map(({ name }) => name);
  const fitting = Object.entries(options.types ?? {}).filter(([name]) => findName(name, names) !== undefined);
  const types = fitting.length > 0 ? Object.fromEntries(fitting) : undefined;
  const key = options.key?.every((name) => names.includes(name)) ? options.key : undefined;
  if (!types && !key) return [bare, types];
  void bare.dispose();
  return [await loadSource(source, { ...options, types, key }, work), types];
}
