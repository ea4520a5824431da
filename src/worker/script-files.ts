// Where the worker's files are, for a build of ES modules. `classic-files.ts` stands in for this in the classic one.
import { FILES, UNBUNDLED, VERSION } from 'virtual:worker-files';

/** An address from which a worker can run a file. */
export async function locate(name: string): Promise<string> {
  const [asset, chunk] = [FILES[name](), UNBUNDLED?.chunks[name]];
  const url = new URL(asset.href, location.href);
  // A bundler that knows `new URL(…)` has copied the file, and put its new address there.
  if (UNBUNDLED && url.pathname !== new URL(name, UNBUNDLED.here).pathname) return url.href;
  // One that does not has still made a chunk of it, which can tell where it is.
  if (chunk) return (await chunk()).address;
  // A cache must not serve the worker of another release.
  if (url.protocol.startsWith('http')) url.search ||= VERSION;
  return url.href;
}

/** Runs a file on this thread. */
export async function runHere(name: string): Promise<unknown> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ await locate(name));
}

/** The script of a worker that runs a file from another origin. */
export function starterFor(address: string): string {
  return `import(${JSON.stringify(address)}).catch(reportError)`;
}
