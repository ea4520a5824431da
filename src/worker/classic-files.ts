// What `script-files.ts` does, for the classic build. It needs no CORS, and works for a page from disk.
import { VERSION } from 'virtual:worker-files';
import { partNamed } from '../parts/linker.js';
import { OWN_NAME, WORKER_FILE } from './names.js';
import { trusted } from './trusted-address.js';

const { src, nonce = '' } = (document.currentScript ?? {}) as Partial<HTMLScriptElement>;
const base = src || document.baseURI;

const addressOf = (name: string) => new URL(name === WORKER_FILE ? `${name}?${VERSION}` : name, base).href;

export async function locate(name: string): Promise<string> {
  if (!base.startsWith('file:')) return addressOf(name);
  // Of the ways to read a file from disk, browsers allow only a script tag.
  await runHere(name);
  return `data:text/javascript,${encodeURIComponent(`(${String(partNamed(name)?.file)})()`)}`;
}

export function runHere(name: string): Promise<unknown> {
  const script = document.createElement('script');
  return new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () => reject(new Error(`${script.src} did not load`));
    script.nonce = nonce;
    script.src = trusted(addressOf(name));
    document.head.append(script);
  }).finally(() => script.remove());
}

export function starterFor(address: string): string {
  return `let policy = { createScriptURL: (address) => address };
try { policy = trustedTypes.createPolicy('${OWN_NAME}', policy) } catch {}
self.runPart = (address) => importScripts(policy.createScriptURL(address));
runPart(${JSON.stringify(address)})`;
}
