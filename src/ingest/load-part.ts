import { missingPart } from '../model/errors.js';

// Each of these is a file of its own, which loads only when data needs it.

export const loadArrow = () => import('./read-arrow.js').catch(missingPart('Arrow reader'));
export const loadParquet = () => import('./read-parquet.js').catch(missingPart('Parquet reader'));
export const loadXlsx = () => import('./read-xlsx.js').catch(missingPart('xlsx reader'));
export const loadArchives = () => import('./open-archive.js').catch(missingPart('code for archives'));
export const loadZstd = () => import('./zstd-library.js').catch(missingPart('zstd decoder'));
export const loadBrotli = () => import('./brotli-library.js').catch(missingPart('Brotli decoder'));
