// The package's main file would compile WebAssembly, which a strict content security policy refuses.
export { decompressBrotli } from 'hyparquet-compressors/src/brotli.js';
