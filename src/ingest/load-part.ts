import { messageOf, PivotError } from '../model/errors.js';

// Each of these is a file of its own, which loads only when data needs it. None may load another: a bundler copies
// them as they are, and follows no import in them.

export const loadArrow = () => import('./arrow-library.js').catch(missing('Arrow reader'));
export const loadParquet = () => import('./parquet-library.js').catch(missing('Parquet reader'));
export const loadXlsx = () => import('./xlsx-library.js').catch(missing('xlsx reader'));
export const loadZstd = () => import('./zstd-library.js').catch(missing('zstd decoder'));
export const loadBrotli = () => import('./brotli-library.js').catch(missing('Brotli decoder'));

function missing(part: string): (error: unknown) => never {
  return (error) => {
    const remedy = 'Check the connection, and that the whole "dist" folder is served.';
    throw new PivotError('fetch-failed', `The ${part} could not be loaded (${messageOf(error)}). ${remedy}`);
  };
}
