import { setMaxListeners } from 'node:events';
import { abortedError, PivotError } from '../model/errors.js';

/** Fails with the signal's reason as soon as there is one, whatever becomes of the work. */
export function untilAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** The work's signal is aborted when time is up, when the client goes, and at the end: no query outlives it. */
export async function withDeadline<Result>(
  milliseconds: number,
  client: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const abort = () => controller.abort(abortedError());
  const message = `The server has stopped this request at its limit of ${milliseconds / 1000} s. Filter the view, or try again.`;
  const timer = setTimeout(
    () => controller.abort(new PivotError('timed-out', message)),
    Math.min(milliseconds, 2 ** 31 - 1),
  );
  if (client.aborted) abort();
  client.addEventListener('abort', abort);
  try {
    return await untilAborted(work(controller.signal), controller.signal);
  } finally {
    clearTimeout(timer);
    client.removeEventListener('abort', abort);
    abort();
  }
}
