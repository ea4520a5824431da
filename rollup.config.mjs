// Bundles what tsc has written to build/.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minifyScripts } from './scripts/bundle/minify-scripts.js';
import { minifyTemplates } from './scripts/bundle/minify-templates.js';
import { asParts } from './scripts/bundle/parts.js';
import { listWorkerFiles, workerFiles } from './scripts/bundle/worker-files.js';

const isPackage = (id) => /^(@|[a-z][^:]*$)/.test(id) && !id.startsWith('build/');

function onwarn(warning) {
  const inLibrary = (warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'));
  if (!inLibrary) throw new Error(warning.message);
}

const classicFiles = {
  name: 'classic-files',
  resolveId(source, importer) {
    if (!source.endsWith('/script-files.js')) return null;
    return this.resolve(source.replace('script-files', 'classic-files'), importer);
  },
};

/** A bundle that a browser can load as it is. */
const standalone = (name, prefix, input, plugins) => ({
  input: { [name]: input },
  output: {
    dir: 'dist',
    chunkFileNames: (chunk) => `${prefix}-${chunk.name.replace(/^load-|-library$/, '')}-[hash].js`,
  },
  plugins: [...plugins, nodeResolve({ browser: true }), minifyScripts({ inlines: name !== 'worker' })],
  onwarn,
});

export default [
  standalone('worker', 'worker', 'build/worker/entry.js', [asParts('build/worker/boot.js'), listWorkerFiles]),
  // For bundlers and Node, which resolve the libraries themselves.
  {
    input: {
      index: 'build/index.js',
      engine: 'build/engine/index.js',
      remote: 'build/remote/index.js',
      register: 'build/register.js',
    },
    // Whichever chunk starts the worker looks for its script beside itself.
    output: { dir: 'dist', chunkFileNames: 'module-[name].js' },
    external: isPackage,
    plugins: [workerFiles({ isForBundlers: true }), minifyTemplates],
    onwarn,
  },
  // Apart from those, so that no chunk has both a browser's code and the server's.
  {
    input: { server: 'build/server/index.js', cli: 'build/cli/main.js' },
    output: {
      dir: 'dist',
      chunkFileNames: 'server-[name].js',
      banner: ({ name, isEntry }) => (isEntry && name === 'cli' ? '#!/usr/bin/env node' : ''),
    },
    external: (id) => id.startsWith('node:') || isPackage(id),
    onwarn,
  },
  standalone('pivot-table', 'pivot-table', 'build/index.js', [workerFiles(), minifyTemplates]),
  standalone('pivot-table.classic', 'classic', 'build/classic.js', [
    classicFiles,
    workerFiles(),
    minifyTemplates,
    asParts('build/classic-boot.js'),
  ]),
];
