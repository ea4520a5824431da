// The end of the worker's script. The page may run that script too, and then nothing must start.
import type { Endpoint } from 'comlink';
import { link } from '../parts/linker.js';
import type { serve, Served } from './entry.js';
import { OWN_NAME, WORKER_FILE } from './names.js';

/** A starter may leave its own way to run a file. */
const scope = globalThis as unknown as Endpoint & { name?: string; runPart?: (address: string) => void };

if (scope.name === OWN_NAME && !('document' in scope)) {
  const run =
    scope.runPart ?? ((address: string) => import(/* @vite-ignore */ /* webpackIgnore: true */ address));
  const entry = link<{ serve: typeof serve }>(WORKER_FILE, async (name) => run(await served.locate(name)));
  const served: Served = entry.serve(scope);
  postMessage('ready');
}
