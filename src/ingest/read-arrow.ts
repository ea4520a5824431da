import { messageOf, PivotError } from '../model/errors.js';
import { arrowFeed, type ArrowBatches } from '../source/arrow-batches.js';
import type * as Arrow from './arrow-library.js';
import { collect, startsWith, truncated, type Bytes } from './byte-stream.js';
import { readBatches, type Loaded, type Reading } from './read-batches.js';

export async function readArrow(bytes: Bytes, reading: Reading): Promise<Loaded> {
  const [file, arrow] = await Promise.all([
    collect(bytes),
    import('./arrow-library.js').catch(missingLibrary),
  ]);
  if (file.length >= 8 && !file.subarray(0, 8).includes(0)) {
    throw new PivotError(
      'invalid-data',
      'This is not Arrow data. Leave out the "format" option, so that the content decides.',
    );
  }
  const isStream = !startsWith(file, 'ARROW1');
  if (!isStream && (file.length < 18 || !startsWith(file.subarray(-6), 'ARROW1')))
    throw truncated('its Arrow footer is missing');
  const hasEnd = !isStream || startsWith(file.subarray(-8), '\xff\xff\xff\xff\0\0\0\0');
  const loaded = await readBatches(arrowFeed(decode(arrow, file, hasEnd)).parts, reading);
  if (!hasEnd) {
    // The format allows this, but a stream cut between two batches looks no different.
    const message = 'The Arrow stream has no end marker, so it may be truncated. Check the number of rows.';
    loaded.warnings.push({ code: 'maybe-truncated', message });
  }
  return loaded;
}

function decode({ RecordBatchReader }: typeof Arrow, file: Uint8Array, hasEnd: boolean): ArrowBatches {
  // Every message is padded to a multiple of eight bytes; of four, in the earliest streams.
  if (!hasEnd && file.length % 4 !== 0) throw truncated('its Arrow stream stops in the middle of a batch');
  try {
    const reader = RecordBatchReader.from(file).open({ autoDestroy: false });
    const batches = reader.readAll();
    if (!reader.schema) throw new Error('it has no schema');
    return { schema: reader.schema, batches };
  } catch (error) {
    const reason = messageOf(error);
    if (/compress|codec/i.test(reason)) {
      throw new PivotError(
        'unsupported-format',
        'This Arrow file is compressed, and cannot be read. Write it with no compression.',
      );
    }
    if (!hasEnd) throw truncated('its Arrow stream stops in the middle of a batch');
    throw new PivotError('invalid-data', `The Arrow data is damaged (${reason}). Export it again.`, {
      cause: error,
    });
  }
}

function missingLibrary(error: unknown): never {
  const remedy = 'Check the connection, and that the whole "dist" folder is served.';
  throw new PivotError(
    'fetch-failed',
    `The Arrow reader could not be loaded (${messageOf(error)}). ${remedy}`,
  );
}
