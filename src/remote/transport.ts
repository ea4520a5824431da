import { abortedError, isPivotError, messageOf, PivotError } from '../model/errors.js';
import { isObject } from '../model/shape.js';
import type { ConnectOptions } from './connect.js';
import { PROTOCOL_VERSION, type Answer, type Call, type Refusal } from './protocol.js';

/** Longer than the server's own limit, whose message says more. */
const USUAL_TIMEOUT_MS = 90_000;

/** Makes a call, and gives each answer as it comes. Any of the signals drops the request, and so its queries. */
export async function* answersTo<Result>(
  url: URL,
  { headers, credentials, timeout = USUAL_TIMEOUT_MS }: ConnectOptions,
  call: Call,
  signals: readonly AbortSignal[],
): AsyncGenerator<Answer<Result>, never> {
  const controller = new AbortController();
  const abort = () => controller.abort();
  const signal = AbortSignal.any([controller.signal, ...signals]);
  const server = `The server at ${url.origin}${url.pathname}`;
  const within = async <Step>(step: () => Promise<Step>): Promise<Step> => {
    const timer = setTimeout(abort, Math.min(timeout, 2 ** 31 - 1));
    try {
      return await step();
    } catch (error) {
      const dropped = signals.find(({ aborted }) => aborted);
      if (dropped) throw isPivotError(dropped.reason) ? dropped.reason : abortedError();
      if (controller.signal.aborted)
        throw new PivotError('timed-out', `${server} has not answered in ${timeout / 1000} s. Try again.`);
      const remedy = 'Check that it runs and, on another origin, that it allows this one.';
      throw new PivotError('fetch-failed', `${server} cannot be reached (${messageOf(error)}). ${remedy}`, {
        cause: error,
      });
    } finally {
      clearTimeout(timer);
    }
  };
  let isRead = false;
  try {
    const sent = new Headers(typeof headers === 'function' ? await headers() : headers);
    sent.set('content-type', 'application/json');
    const body = JSON.stringify({ version: PROTOCOL_VERSION, ...call });
    const send = () => fetch(url, { method: 'POST', headers: sent, credentials, body, signal });
    // A connection that was kept open fails once after a restart. No call changes anything, so it can be repeated.
    const response = await within(() => send().catch(send));
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let rest = ''; ;) {
      const { value } = (reader && (await within(() => reader.read()))) ?? {};
      isRead = value === undefined;
      const lines = (value ?? '\n').split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) yield parse<Result>(line, response, server);
    }
  } finally {
    if (!isRead) abort();
  }
}

function parse<Result>(line: string, { ok, status }: Response, server: string): Answer<Result> {
  let answer: unknown;
  try {
    answer = JSON.parse(line);
  } catch {
    // A proxy's page, or an answer that was cut short.
  }
  if (isObject(answer) && isObject(answer.error) && answer.version === PROTOCOL_VERSION) {
    const { code, message, position } = answer.error as Refusal['error'];
    throw new PivotError(code, message, { position });
  }
  if (ok && isObject(answer) && 'result' in answer) return answer as unknown as Answer<Result>;
  if (status === 401 || status === 403)
    throw new PivotError('forbidden', `${server} refuses access (${status}). Sign in again.`);
  if (status === 413)
    throw new PivotError(
      'too-large',
      `${server} refuses so large a request. List fewer members in its filters.`,
    );
  const remedy = status < 500 ? "Check that the address is a table's." : 'Try again.';
  throw new PivotError(
    'fetch-failed',
    `${server} has given no answer that can be read (status ${status}). ${remedy}`,
  );
}
