import { missingPart } from '../model/errors.js';

// Each of these is a file of its own, which loads only when data needs it. None may load another: a bundler copies
// them as they are, and follows no import in them.

export const loadArrow = () => import('./arrow-library.js').catch(missingPart('Arrow reader'));
export const loadParquet = () => import('./parquet-library.js').catch(missingPart('Parquet reader'));
export const loadXlsx = () => import('./xlsx-library.js').catch(missingPart('xlsx reader'));
export const loadZstd = () => import('./zstd-library.js').catch(missingPart('zstd decoder'));
export const loadBrotli = () => import('./brotli-library.js').catch(missingPart('Brotli decoder'));
