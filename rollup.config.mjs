// Bundles what tsc has written to build/.
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';

const isPackage = (id) => /^(@|[a-z][^:]*$)/.test(id) && !id.startsWith('build/');

function onwarn(warning) {
  const inLibrary = (warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'));
  if (!inLibrary) throw new Error(warning.message);
}

const ownerOf = (id = '') => /\?for=.*/.exec(id)?.[0] ?? '';
const fileOf = (id) => id.replace(ownerOf(id), '');

/**
 * Some bundlers cannot split a worker's code, and fail on a plain `import()` in one. They all copy an asset,
 * but not what that imports; so each lazy chunk gets a copy of its own of every module that it needs.
 */
const lazyChunksAsAssets = {
  name: 'lazy-chunks-as-assets',
  async resolveDynamicImport(source, importer) {
    const { id } = await this.resolve(source, importer);
    return `${id}?for=${basename(id)}`;
  },
  async resolveId(source, importer) {
    const found = ownerOf(importer) && (await this.resolve(source, fileOf(importer)));
    return found ? { ...found, id: found.id + ownerOf(importer) } : null;
  },
  load: (id) => (ownerOf(id) ? readFile(fileOf(id), 'utf8') : null),
  renderDynamicImport: () => ({
    left: 'import(/* @vite-ignore */ /* webpackIgnore: true */ new URL(',
    right: ', import.meta.url).href)',
  }),
};

/** A bundle that a browser can load as it is. */
const standalone = (name, input, plugins = []) => ({
  input: { [name]: input },
  output: { dir: 'dist', chunkFileNames: (chunk) => `${name}-${chunk.name.split('.')[0]}-[hash].js` },
  plugins: [
    ...plugins,
    nodeResolve({ browser: true }),
    terser({ module: true, format: { comments: /vite-ignore|webpackIgnore/ } }),
  ],
  onwarn,
});

export default [
  // For bundlers and Node, which resolve the libraries themselves.
  {
    input: { index: 'build/index.js', engine: 'build/engine/index.js' },
    // Whichever chunk starts the worker looks for its script beside itself.
    output: { dir: 'dist', chunkFileNames: 'module-[name].js' },
    external: isPackage,
    onwarn,
  },
  standalone('pivot-table', 'build/index.js'),
  standalone('worker', 'build/worker/entry.js', [lazyChunksAsAssets]),
];
