import type { Source } from '../model/table.js';

const copies = new WeakMap<Response, Promise<Blob | undefined>>();

/**
 * A Response can be read once, so a copy is kept for the next reading: as a Blob, which the browser holds
 * outside the page's memory. `signal` ends the copying.
 */
export async function rereadable(source: Source, signal: AbortSignal): Promise<Source> {
  if (!(source instanceof Response) || !source.ok) return source;
  if (source.bodyUsed || source.body?.locked) return (await copies.get(source)) ?? source;
  const { body, headers } = source.clone();
  const copy = new Response(body?.pipeThrough(new TransformStream(), { signal }), { headers });
  copies.set(
    source,
    copy.blob().catch(() => undefined),
  );
  return source;
}
