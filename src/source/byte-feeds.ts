import { abortedError, messageOf, PivotError } from '../model/errors.js';
import type { ByteFeed } from './feed.js';

const PART_BYTES = 2 ** 20;
/** Encoding takes far longer than copying, and may be done on the page's thread. */
const PART_LETTERS = 2 ** 17;

export function bytesFeed(bytes: Uint8Array): ByteFeed {
  function* parts(): Generator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += PART_BYTES) yield bytes.subarray(at, at + PART_BYTES);
  }
  return { kind: 'bytes', size: bytes.length, parts: parts(), whole: () => bytes };
}

export function textFeed(text: string): ByteFeed {
  function* parts(): Generator<Uint8Array> {
    const encoder = new TextEncoder();
    for (let start = 0; start < text.length;) {
      let end = start + PART_LETTERS;
      // Keep the halves of a surrogate pair together.
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
      yield encoder.encode(text.slice(start, end));
      start = end;
    }
  }
  return { kind: 'bytes', size: text.length, parts: parts(), isDecoded: true };
}

export function blobFeed(blob: Blob & { name?: string }): ByteFeed {
  const broken = (reason: string) =>
    new PivotError(
      'invalid-data',
      `${blob.name ?? 'The file'} could not be read (${reason}). Choose it again.`,
    );
  return {
    kind: 'bytes',
    size: blob.size,
    name: blob.name,
    mediaType: blob.type,
    parts: partsOf(blob.stream(), broken),
  };
}

export async function urlFeed(url: URL, signal?: AbortSignal): Promise<ByteFeed> {
  const response = await fetch(url, { signal }).catch((error: unknown) => {
    if (signal?.aborted) throw abortedError();
    const problem = `Could not reach ${addressOf(url.href)} (${messageOf(error)}).`;
    const remedy =
      url.protocol === 'file:'
        ? 'Node and pages from disk cannot read a file by its address. Give its content: as bytes, or in the markup.'
        : 'Check the address, the connection and, on another origin, that the server allows it (CORS).';
    throw new PivotError('fetch-failed', `${problem} ${remedy}`, { cause: error });
  });
  return responseFeed(response, signal);
}

export function responseFeed(response: Response, signal?: AbortSignal): ByteFeed {
  const address = addressOf(response.url);
  if (!response.ok) {
    const status = `${response.status} ${response.statusText}`.trim();
    const remedy = response.status === 404 ? 'Check the address.' : 'Check the server and your access to it.';
    throw new PivotError(
      'fetch-failed',
      `Could not load ${address}: the server answered ${status}. ${remedy}`,
    );
  }
  if (response.bodyUsed || response.body?.locked) {
    throw new PivotError(
      'invalid-data',
      'This Response has been read already. Fetch it again, or pass its URL.',
    );
  }
  const broken = (reason: string) =>
    new PivotError('truncated-data', `The download of ${address} was cut short (${reason}). Try again.`);
  const { headers, body } = response;
  const length = Number(headers.get('content-length'));
  return {
    kind: 'bytes',
    // A compressed answer's length is not that of the bytes which come out of it.
    size: !headers.has('content-encoding') && Number.isInteger(length) && length > 0 ? length : null,
    name: /\/([^/]+\.\w+)$/.exec(address)?.[1],
    mediaType: headers.get('content-type') ?? undefined,
    parts: body ? partsOf(body, broken, signal) : [],
  };
}

/** An address fit to show: a query may hold a secret, and a data URL the whole file. */
function addressOf(href: string): string {
  if (!/^(https?|file):/.test(href)) return 'the data';
  const { protocol, host, pathname } = new URL(href);
  return `${protocol}//${host}${pathname}`;
}

export async function* partsOf(
  stream: ReadableStream<Uint8Array>,
  broken: (reason: string) => PivotError,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  const cancel = () => void reader.cancel().catch(() => undefined);
  signal?.addEventListener('abort', cancel);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read())
      yield* bytesFeed(next.value).parts;
  } catch (error) {
    if (!signal?.aborted) throw error instanceof PivotError ? error : broken(messageOf(error));
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
  }
  if (signal?.aborted) throw abortedError();
}
