import type { Endpoint } from 'comlink';
import { messageOf, PivotError } from '../model/errors.js';
import { link } from '../parts/linker.js';
import type { serve } from './entry.js';
import { OWN_NAME, WORKER_FILE } from './names.js';
import { locate, runHere, starterFor } from './script-files.js';
import { trusted } from './trusted-address.js';

export interface Engine {
  readonly endpoint: Endpoint;
  stop(): void;
}

/** Set once no worker has started, and the page has taken the engine on. */
let serveHere: typeof serve | undefined;

/** In a worker if one can start, and else on this thread. */
export async function startEngine(): Promise<Engine> {
  if (typeof location === 'undefined') {
    const remedy = 'Outside a browser, import "pivot-table-element/engine".';
    throw new PivotError('worker-failed', `The worker could not start. ${remedy}`);
  }
  try {
    if (serveHere) return onThisThread(serveHere);
    const worker = await startWorker(await locate(WORKER_FILE));
    return { endpoint: worker, stop: () => worker.terminate() };
  } catch (refusal) {
    return onThisThread(await loadHere(messageOf(refusal)));
  }
}

/** A worker's script must come from the page's origin, but may run one that does not. */
async function startWorker(address: string): Promise<Worker> {
  if (origin !== 'null' && new URL(address).origin === origin) {
    const worker = await started(address, 'module').catch(() => undefined);
    if (worker) return worker;
  }
  const starter = URL.createObjectURL(new Blob([starterFor(address)], { type: 'text/javascript' }));
  // Chromium starts no module worker in a sandbox, or from disk.
  return started(starter, 'classic').finally(() => URL.revokeObjectURL(starter));
}

function started(address: string, type: WorkerType): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(trusted(address), { type, name: OWN_NAME });
    worker.onmessage = () => {
      worker.onmessage = worker.onerror = null;
      resolve(worker);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      reject(new Error(event.message || 'it was refused'));
    };
  });
}

async function loadHere(refusal: string): Promise<typeof serve> {
  try {
    await runHere(WORKER_FILE);
    if (serveHere) return serveHere;
    serveHere = link<{ serve: typeof serve }>(WORKER_FILE, runHere).serve;
  } catch (cause) {
    const remedy = `Check that ${WORKER_FILE} is served beside the script, and that the content security policy allows it.`;
    throw new PivotError('worker-failed', `The worker could not start (${messageOf(cause)}). ${remedy}`, {
      cause,
    });
  }
  console.warn(
    `<pivot-table>: no worker could start (${refusal}), so the engine runs on the page's thread. ` +
      'Results are the same, but large data makes the page slow. If the page has a content security policy, check its "worker-src".',
  );
  return serveHere;
}

function onThisThread(serveAt: typeof serve): Engine {
  const { port1, port2 } = new MessageChannel();
  const { releaseAll } = serveAt(port2);
  return {
    endpoint: port1,
    stop() {
      for (const port of [port1, port2]) port.close();
      releaseAll();
    },
  };
}
