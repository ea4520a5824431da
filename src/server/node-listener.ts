import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream as NodeStream } from 'node:stream/web';
import { constants, createGzip, gzipSync } from 'node:zlib';
import type { Handler } from './handler.js';

/** Express adds these. */
type Incoming = IncomingMessage & { readonly originalUrl?: string; readonly body?: unknown };

/**
 * A handler as a listener for Node's `http.createServer`, or as Express middleware. It compresses answers, and
 * aborts a request whose client has gone. The handler gets Node's own request as its context.
 */
export function toNodeListener<Context extends IncomingMessage = IncomingMessage>(
  handler: Handler<Context>,
): (request: Context, response: ServerResponse) => void {
  return (incoming, outgoing) => {
    const controller = new AbortController();
    outgoing.on('close', () => controller.abort());
    const serve = async () => {
      const request = requestOf(incoming, controller.signal);
      await send(
        request ? await handler(request, incoming) : new Response(null, { status: 400 }),
        incoming,
        outgoing,
      );
    };
    serve().catch(() => outgoing.destroy());
  };
}

/** Undefined for one that `fetch` has no form of. */
function requestOf(incoming: Incoming, signal: AbortSignal): Request | undefined {
  const { method = 'GET', originalUrl = incoming.url } = incoming;
  try {
    const headers = new Headers();
    for (const [name, value = ''] of Object.entries(incoming.headers))
      if (!name.startsWith(':')) headers.set(name, [value].flat().join(', '));
    const { origin } = new URL(
      `${'encrypted' in incoming.socket ? 'https' : 'http'}://${headers.get('host') ?? 'localhost'}`,
    );
    const init = {
      method,
      headers,
      signal,
      duplex: 'half',
      body: method === 'POST' ? bodyOf(incoming) : null,
    };
    return originalUrl?.startsWith('/') ? new Request(origin + originalUrl, init) : undefined;
  } catch {
    return undefined;
  }
}

function bodyOf(incoming: Incoming): BodyInit {
  // A body parser has been here first.
  const { body } = incoming;
  if (incoming.readableEnded)
    return typeof body === 'string' || body instanceof Uint8Array ? body.toString() : JSON.stringify(body);
  const parts = incoming[Symbol.asyncIterator]();
  const pull = async (controller: ReadableStreamDefaultController) => {
    const part = await parts.next();
    if (part.done) controller.close();
    else controller.enqueue(part.value);
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

async function send(response: Response, incoming: Incoming, outgoing: ServerResponse): Promise<void> {
  const { status, headers, body } = response;
  const isZipped = !!body && /\bgzip\b(?!;q=0(\.0*)?(,|$))/.test(String(incoming.headers['accept-encoding']));
  headers.forEach((value, name) => outgoing.setHeader(name, value));
  outgoing.appendHeader('vary', 'Accept-Encoding');
  if (isZipped) outgoing.setHeader('content-encoding', 'gzip');
  // The rest of a body that was refused is not worth reading.
  if (!incoming.complete) outgoing.setHeader('connection', 'close');
  outgoing.statusCode = status;
  if (body && headers.get('content-type') === 'application/x-ndjson') {
    const source = Readable.fromWeb(body as NodeStream);
    return isZipped
      ? pipeline(source, createGzip({ flush: constants.Z_SYNC_FLUSH }), outgoing)
      : pipeline(source, outgoing);
  }
  // On this thread, since DuckDB's queries may hold all the others.
  const bytes = Buffer.from(await response.arrayBuffer());
  outgoing.end(isZipped ? gzipSync(bytes, { level: 3 }) : bytes);
}
