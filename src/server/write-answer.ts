import { randomUUID } from 'node:crypto';
import { isPivotError, PivotError, type PivotErrorCode } from '../model/errors.js';
import { PROTOCOL_VERSION, type Answer, type Refusal } from '../remote/protocol.js';

const STATUSES: Partial<Record<PivotErrorCode, number>> = {
  aborted: 499,
  'data-changed': 409,
  forbidden: 403,
  internal: 500,
  'server-failed': 503,
  'timed-out': 504,
  'too-large': 413,
  'unknown-table': 404,
};

/** No text in the data can be this. */
const MARK = randomUUID();

/** JSON has no infinity, but reads a number that is too large as one. */
export function lineOf(answer: Answer<unknown> | Refusal): string {
  const json = JSON.stringify({ version: PROTOCOL_VERSION, ...answer }, (_, value: unknown) =>
    value === Infinity ? MARK : value === -Infinity ? `-${MARK}` : value,
  );
  return `${json.replaceAll(`"${MARK}"`, '1e999').replaceAll(`"-${MARK}"`, '-1e999')}\n`;
}

/** Only our own words reach a client. */
export function shownError(error: unknown): PivotError {
  if (isPivotError(error) && error.code !== 'internal') return error;
  return new PivotError('internal', "An unexpected error occurred. The server's log has the cause.", {
    cause: error,
  });
}

export function refusalOf({ code, message, position }: PivotError): Refusal {
  return { error: { code, message, position } };
}

export function statusOf({ code }: PivotError): number {
  return STATUSES[code] ?? 400;
}

export function respond(
  body: string | ReadableStream<Uint8Array> | null,
  status: number,
  headers: Record<string, string>,
): Response {
  return new Response(body, {
    status,
    headers: {
      'content-type': body instanceof ReadableStream ? 'application/x-ndjson' : 'application/json',
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
      vary: 'Origin',
      ...headers,
    },
  });
}
