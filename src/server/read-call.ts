import { PivotError } from '../model/errors.js';
import { objectOf, oneOf, passing, refuse } from '../model/shape.js';
import { count } from '../model/wording.js';
import { PROTOCOL_VERSION, type Call } from '../remote/protocol.js';

/** Each method checks its own config and query. */
export interface GivenCall {
  readonly version?: number;
  readonly method: Call['method'];
  readonly config?: unknown;
  readonly query?: unknown;
}

const checkCall = objectOf<GivenCall>(
  {
    version: passing(`${PROTOCOL_VERSION}, which this server speaks`, (value) => value === PROTOCOL_VERSION),
    method: oneOf(['describe', 'records', 'distinct', 'pivot', 'snapshot', 'snapshots', 'cells', 'drill']),
    config: (value) => value,
    query: (value) => value,
  },
  ['method'],
);

/** A plain GET describes the table. */
export async function readCall(request: Request, mostBytes: number): Promise<GivenCall> {
  if (request.method !== 'POST') return { method: 'describe' };
  const tooLarge = () =>
    new PivotError(
      'too-large',
      `The request has more than ${count(mostBytes, 'byte')}, which is the server's limit. List fewer members in its filters.`,
    );
  if (Number(request.headers.get('content-length')) > mostBytes) throw tooLarge();
  // A form on another site cannot send this type.
  if (!/^application\/json\b/i.test(request.headers.get('content-type') ?? ''))
    refuse('The request', 'must have the type application/json.');
  const [reader, parts] = [request.body?.getReader(), [] as Uint8Array[]];
  for (let bytes = 0, part; (part = (await reader?.read())?.value); parts.push(part))
    if ((bytes += part.length) > mostBytes) throw tooLarge();
  let body: unknown;
  try {
    body = JSON.parse(Buffer.concat(parts).toString());
  } catch {
    refuse('The request', 'is not JSON.');
  }
  return checkCall(body, 'request');
}

/** The last part of the path, wherever the handler is mounted. */
export function tableNameOf({ url }: Request): string {
  const part = new URL(url).pathname.replace(/\/$/, '').split('/').at(-1) ?? '';
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
