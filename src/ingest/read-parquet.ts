import { damaged } from '../model/errors.js';
import { checkLimit, checkTableSize } from '../model/limits.js';
import { ParquetFile } from '../parquet/parquet-file.js';
import type { Unpack } from '../parquet/read-chunk.js';
import { concat } from '../unpack/byte-stream.js';
import { gunzip } from '../unpack/gzip.js';
import { ColumnBuilder } from './column-builder.js';
import { loadBrotli, loadZstd } from './load-part.js';
import { finishColumns } from './read-batches.js';
import type { Loaded, Reading } from './reading.js';

export async function readParquet(whole: Uint8Array, reading: Reading): Promise<Loaded> {
  const { limits, pacer } = reading;
  try {
    const file = new ParquetFile(whole);
    const { rowCount, fields } = file;
    checkTableSize(limits, rowCount, fields.length);
    checkLimit(limits, 'unpackedBytes', file.unpackedSize);
    // A page may claim more than the file's footer does.
    let unpacked = 0;
    const charge = (size: number) => checkLimit(limits, 'unpackedBytes', (unpacked += size));
    const builders = new Map<string, ColumnBuilder>();
    for (const [index, field] of fields.entries()) {
      const builder = new ColumnBuilder(field.name, rowCount);
      for await (const piece of file.piecesOf(field, { unpack, charge })) {
        builder.add(piece);
        reading.advance((index + builder.length / rowCount) / fields.length);
        await pacer.breathe();
      }
      if (!file.isLeftOut(field)) builders.set(field.name, builder);
    }
    return await finishColumns(builders, { rowCount, warnings: file.warnings, spelling: 'strict' }, reading);
  } catch (error) {
    throw damaged('Parquet file', error);
  }
}

/** The codecs that the Parquet reader does not bring with it. */
const unpack: Unpack = async (codec, packed, size) => {
  const charge = (bytes: number) => {
    if ((size -= bytes) < 0) throw new Error('a page is longer than it says');
  };
  if (codec === 'ZSTD') return (await loadZstd()).unpackZstd(packed, charge);
  if (codec === 'BROTLI') return (await loadBrotli()).decompressBrotli(packed, size);
  const parts: Uint8Array[] = [];
  for await (const part of gunzip(packed)) {
    charge(part.length);
    parts.push(part);
  }
  return concat(parts);
};
