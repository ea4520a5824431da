// Bundles what tsc has written to build/.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';

const isPackage = (id) => /^(@|[a-z][^:]*$)/.test(id) && !id.startsWith('build/');

function onwarn(warning) {
  const inLibrary = (warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'));
  if (!inLibrary) throw new Error(warning.message);
}

/** A bundle that a browser can load as it is. */
const standalone = (name, input) => ({
  input: { [name]: input },
  output: { dir: 'dist', chunkFileNames: `${name}-[name].js` },
  plugins: [nodeResolve({ browser: true }), terser({ module: true, format: { comments: false } })],
  onwarn,
});

export default [
  // For bundlers and Node, which resolve the libraries themselves.
  {
    input: { index: 'build/index.js', engine: 'build/engine/index.js' },
    output: { dir: 'dist', chunkFileNames: 'chunks/[name].js' },
    external: isPackage,
    onwarn,
  },
  standalone('pivot-table', 'build/index.js'),
  standalone('worker', 'build/worker/entry.js'),
];
