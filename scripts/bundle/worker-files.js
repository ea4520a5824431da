// Tells the page's builds which files the worker's build has made.
import { createHash } from 'node:crypto';

const MODULE = 'virtual:worker-files';
/** Vite puts a smaller asset into a `data:` address, which a strict policy refuses. */
const LEAST_BYTES = 4096;

let [names, version] = [];

const locatorOf = (name) => `locate-${name}`;

/** For the worker's build, which comes first. */
export const listWorkerFiles = {
  name: 'list-worker-files',
  generateBundle(_, bundle) {
    const chunks = Object.values(bundle);
    names = chunks.map(({ fileName }) => fileName);
    version = createHash('sha256').update(bundle['worker.js'].code).digest('hex').slice(0, 8);
    for (const chunk of chunks) {
      chunk.code = `${chunk.code.padEnd(LEAST_BYTES)}\n`;
      const source = `import './${chunk.fileName}';\nexport const address = import.meta.url;\n`;
      this.emitFile({ type: 'asset', fileName: locatorOf(chunk.fileName), source });
    }
  },
};

const tableOf = (entry) => `{ ${names.map((name) => `'${name}': () => ${entry(name)}`).join(',\n')} }`;

/** Webpack and Vite's builds copy the files, and drop the other branch. For that, webpack would write the project's path into the bundle. */
const unbundled = () => `typeof __webpack_require__ === 'function' || import.meta.env?.PROD ? undefined : {
  here: import.meta.url,
  chunks: ${tableOf((name) => `import('./${locatorOf(name)}')`)},
}`;

/** Bundlers look for just these forms of `new URL` and `import`. */
export const workerFiles = ({ isForBundlers = false } = {}) => ({
  name: 'worker-files',
  resolveId: (id, importer) =>
    id === MODULE ? `\0${id}` : importer === `\0${MODULE}` ? { id, external: 'absolute' } : null,
  load: (id) =>
    id === `\0${MODULE}`
      ? `export const VERSION = '${version}';
export const FILES = ${tableOf((name) => `new URL('./${name}', import.meta.url)`)};
export const UNBUNDLED = ${isForBundlers ? unbundled() : 'undefined'};`
      : null,
});
