// Bundles what tsc has written to build/.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';

const isPackage = (id) => /^(@|[a-z][^:]*$)/.test(id) && !id.startsWith('build/');

function onwarn(warning) {
  const inLibrary = (warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'));
  if (!inLibrary) throw new Error(warning.message);
}

/** Some bundlers cannot split a worker's code, and fail on a plain `import()` in one. They all copy an asset. */
const lazyChunksAsAssets = {
  name: 'lazy-chunks-as-assets',
  renderDynamicImport: () => ({
    left: 'import(/* @vite-ignore */ /* webpackIgnore: true */ new URL(',
    right: ', import.meta.url).href)',
  }),
};

/** A bundle that a browser can load as it is. */
const standalone = (name, input, plugins = []) => ({
  input: { [name]: input },
  output: { dir: 'dist', chunkFileNames: `${name}-[name]-[hash].js` },
  plugins: [
    nodeResolve({ browser: true }),
    ...plugins,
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
