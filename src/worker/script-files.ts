// Where the worker's files are, for a build of ES modules. `classic-files.ts` stands in for this in the classic one.
import { FILES, UNBUNDLED, VERSION } from 'virtual:worker-files';
import { WORKER_FILE } from './names.js';

/** An address from which a worker can run a file. */
export async function locate(name: string): Promise<string> {
  const chunk = chunkOf(name);
  if (!chunk) return assetOf(name);
  const { address } = await chunk();
  // As a worker, that file would run the page's code too.
  if (address && address !== UNBUNDLED?.here) return address;
  throw new Error('the bundler has joined its code to the page’s; have it split the code into ES modules');
}

/** Runs a file on this thread. */
export async function runHere(name: string): Promise<unknown> {
  return chunkOf(name)?.() ?? import(/* @vite-ignore */ /* webpackIgnore: true */ assetOf(name));
}

/** The script of a worker that runs a file from another origin. */
export function starterFor(address: string): string {
  return `import(${JSON.stringify(address)}).catch(reportError)`;
}

/** A bundler that knows `new URL(…)` has copied the file, and put its new address there. Any other has made a chunk of it. */
function chunkOf(name: string): (() => Promise<{ address?: string }>) | undefined {
  const { here, chunks } = UNBUNDLED ?? {};
  const isCopied = here && new URL(assetOf(name)).pathname !== new URL(name, here).pathname;
  return isCopied ? undefined : chunks?.[name];
}

function assetOf(name: string): string {
  const url = new URL(FILES[name]().href, location.href);
  // A cache must not serve the worker of another release. Every other file has a hash in its name.
  if (url.protocol.startsWith('http') && url.pathname.endsWith(`/${WORKER_FILE}`)) url.search ||= VERSION;
  return url.href;
}
