// Writes chunks in the form that src/parts/linker.ts reads.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';

async function scriptOf(input) {
  const bundle = await rollup({ input, plugins: [nodeResolve()] });
  return (await bundle.generate({ format: 'iife' })).output[0].code;
}

/** `boot` is a module that runs at the end of the entry's file. */
export const asParts = (boot) => ({
  name: 'as-parts',
  // Else the entry would be a file that only asks for the first one of any size.
  options: (options) => ({ ...options, preserveEntrySignatures: 'allow-extension' }),
  outputOptions: (options) => ({
    ...options,
    format: 'cjs',
    esModule: false,
    generatedCode: 'es2015',
    minifyInternalExports: true,
  }),
  renderDynamicImport: () => ({ left: '$load(', right: ')' }),
  async renderChunk(code, { fileName, imports, isEntry }) {
    const part = `{ file, needs: ${JSON.stringify(imports)}, make(exports, require, $load) {\n${code}\n} }`;
    const entering = `(globalThis.pivotTableParts ??= new Map()).set(${JSON.stringify(fileName)}, ${part});`;
    return `(function file() {\n${entering}\n${isEntry ? await scriptOf(boot) : ''}\n})();`;
  },
});
