// Terser in this thread: its Rollup plugin starts cold threads for each bundle, and takes longer.
// SWC minifies sooner still, but the worker that it made was a third slower.
import { minify } from 'terser';

/** `inlines` lets a function be moved into its only caller. There it is made anew at each call, and its loop runs far slower. */
export const minifyScripts = ({ inlines }) => ({
  name: 'minify-scripts',
  async renderChunk(code, _, { format }) {
    const minified = await minify(code, {
      ecma: 2022,
      module: format === 'es',
      toplevel: format === 'cjs',
      compress: { reduce_funcs: inlines },
      format: { comments: /vite-ignore|webpackIgnore/ },
    });
    return minified.code;
  },
});
