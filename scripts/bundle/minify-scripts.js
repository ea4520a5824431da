// SWC's minifier, since Terser takes three times as long over the same files, and makes them no smaller.
import { minify } from '@swc/core';

/** `inlines` lets a function be moved into its only caller. There it is made anew at each call, and its loop runs far slower. */
export const minifyScripts = ({ inlines }) => ({
  name: 'minify-scripts',
  async renderChunk(code, _, { format }) {
    const minified = await minify(code, {
      ecma: 2022,
      module: format === 'es',
      mangle: true,
      compress: inlines || { reduce_funcs: false, inline: 0 },
      format: { comments: { regex: 'vite-ignore|webpackIgnore' } },
    });
    return minified.code;
  },
});
