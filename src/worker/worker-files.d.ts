/** Written by `scripts/bundle/worker-files.js`. */
declare module 'virtual:worker-files' {
  /** A hash of the worker's script. */
  export const VERSION: string;
  export const FILES: Readonly<Record<string, () => URL>>;
  /** Only in the build for bundlers: this module's own address, and a module that imports each file. */
  export const UNBUNDLED:
    | {
        readonly here?: string;
        readonly chunks: Readonly<Record<string, () => Promise<{ address?: string }>>>;
      }
    | undefined;
}
