import { messageOf, PivotError } from '../model/errors.js';
import { arrowFeed, type ArrowBatches } from '../source/arrow-batches.js';
import type * as Arrow from './arrow-library.js';
import { collect, concat, startsWith, truncated, type Bytes } from './byte-stream.js';
import { readBatches, type Loaded, type Reading } from './read-batches.js';

export async function readArrow(bytes: Bytes, reading: Reading): Promise<Loaded> {
  const [file] = await Promise.all([collect(bytes), loadLibrary()]);
  const { table, hasEnd } = await decodeArrow(file);
  const loaded = await readBatches(arrowFeed(table).parts, reading);
  if (!hasEnd) {
    // The format allows this, but a stream cut between two batches looks no different.
    const message = 'The Arrow stream has no end marker, so it may be truncated. Check the number of rows.';
    loaded.warnings.push({ code: 'maybe-truncated', message });
  }
  return loaded;
}

export async function decodeArrow(
  file: Uint8Array,
  remedy = 'Leave out the "format" option, so that the content decides.',
): Promise<{ table: ArrowBatches; hasEnd: boolean }> {
  if (file.length >= 8 && !file.subarray(0, 8).includes(0)) {
    throw new PivotError('invalid-data', `This is not Arrow data. ${remedy}`);
  }
  const isStream = !startsWith(file, 'ARROW1');
  if (!isStream && (file.length < 18 || !startsWith(file.subarray(-6), 'ARROW1')))
    throw truncated('its Arrow footer is missing');
  const hasEnd = !isStream || startsWith(file.subarray(-8), '\xff\xff\xff\xff\0\0\0\0');
  return { table: decode(await loadLibrary(), file, hasEnd), hasEnd };
}

/** Gives each batch as soon as its last byte is there. One stream may follow another. */
export async function* arrowStream(bytes: Bytes): AsyncGenerator<ArrowBatches> {
  const { RecordBatchReader } = await loadLibrary();
  let [head, length, hasSchema]: [Uint8Array, number, boolean] = [new Uint8Array(0), 0, false];
  const notArrow = () =>
    new PivotError(
      'invalid-data',
      'This stream is not Arrow data. Give an Arrow IPC stream that is not zipped, or a stream of records.',
    );
  async function* parts(): Bytes {
    for await (const part of bytes) {
      if (head.length < 8) head = concat([head, part.subarray(0, 8)]);
      if (startsWith(head, '\x1f\x8b') || (head.length >= 8 && !head.subarray(0, 8).includes(0)))
        throw notArrow();
      length += part.length;
      yield part;
      // With just the bytes that it needs in hand, the library still waits for one more part.
      yield part.subarray(0, 0);
    }
  }
  try {
    for await (const reader of RecordBatchReader.readAll(parts())) {
      hasSchema ||= !!reader.schema;
      for await (const batch of reader) yield { schema: batch.schema, batches: [batch] };
    }
  } catch (error) {
    throw error instanceof PivotError
      ? error
      : unreadable(error, !/expected to read/i.test(messageOf(error)));
  }
  // Its messages are padded to eight bytes. A file, and the earliest streams, start otherwise.
  if (startsWith(head, '\xff\xff\xff\xff') && length % 8 !== 0) throw unreadable(undefined, false);
  if (length > 0 && !hasSchema) throw notArrow();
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
    throw unreadable(error, hasEnd);
  }
}

function unreadable(error: unknown, hasEnd: boolean): PivotError {
  const reason = messageOf(error);
  if (/compress|codec/i.test(reason))
    return new PivotError(
      'unsupported-format',
      'This Arrow file is compressed, and cannot be read. Write it with no compression.',
    );
  if (!hasEnd) return truncated('its Arrow stream stops in the middle of a batch');
  return new PivotError('invalid-data', `The Arrow data is damaged (${reason}). Export it again.`, {
    cause: error,
  });
}

function loadLibrary(): Promise<typeof Arrow> {
  return import('./arrow-library.js').catch(missingLibrary);
}

function missingLibrary(error: unknown): never {
  const remedy = 'Check the connection, and that the whole "dist" folder is served.';
  throw new PivotError(
    'fetch-failed',
    `The Arrow reader could not be loaded (${messageOf(error)}). ${remedy}`,
  );
}
