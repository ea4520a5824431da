import { readIpc, streamIpc } from '../arrow/ipc-reader.js';
import { damaged, PivotError } from '../model/errors.js';
import { checkLimit, checkTableSize, type AllLimits } from '../model/limits.js';
import { arrowFeed, type ArrowBatches } from '../source/arrow-batches.js';
import type { Batch, ReadyFeed } from '../source/feed.js';
import { concat, startsWith, type Bytes } from '../unpack/byte-stream.js';
import { readBatches } from './read-batches.js';
import type { Loaded, Reading } from './reading.js';

export async function readArrow(file: Uint8Array, reading: Reading): Promise<Loaded> {
  const { parts, size, hasEnd } = decodeArrow(file, reading.limits, { reuses: true });
  const loaded = await readBatches(parts, reading, 'strict', size);
  if (!hasEnd) {
    // The format allows this, but a stream cut between two batches looks no different.
    const message = 'The Arrow stream has no end marker, so it may be truncated. Check the number of rows.';
    loaded.warnings.push({ code: 'maybe-truncated', message });
  }
  return loaded;
}

export function decodeArrow(
  file: Uint8Array,
  limits: AllLimits,
  { remedy = 'Leave out the "format" option, so that the content decides.', reuses = false },
): ReadyFeed & { hasEnd: boolean } {
  if (isNotArrow(file)) throw new PivotError('invalid-data', `This is not Arrow data. ${remedy}`);
  let unpacked = 0;
  try {
    const { tables, hasEnd } = readIpc(file, (bytes) =>
      checkLimit(limits, 'unpackedBytes', (unpacked += bytes)),
    );
    const feeds = tables.map((table) => arrowFeed(table, reuses));
    const size = feeds.reduce((total, feed) => total + feed.size, 0);
    for (const { schema } of tables) checkTableSize(limits, size, schema.fields.length);
    return { kind: 'batches', size, parts: partsOf(feeds), hasEnd };
  } catch (error) {
    throw damaged('Arrow data', error);
  }
}

/** Gives each batch as soon as its last byte is there. The limits hold for each batch. */
export async function* arrowStream(bytes: Bytes, limits: AllLimits): AsyncGenerator<ArrowBatches> {
  let [head, unpacked]: [Uint8Array, number] = [new Uint8Array(0), 0];
  const notArrow = () =>
    new PivotError(
      'invalid-data',
      'This stream is not Arrow data. Give an Arrow IPC stream that is not zipped, or a stream of records.',
    );
  async function* parts(): Bytes {
    for await (const part of bytes) {
      if (head.length < 8) head = concat([head, part.subarray(0, 8)]);
      if (startsWith(head, '\x1f\x8b') || isNotArrow(head)) throw notArrow();
      yield part;
    }
    if (head.length > 0 && head.length < 8 && head[0] !== 0xff) throw notArrow();
  }
  try {
    for await (const { schema, batches } of streamIpc(parts(), (bytes) =>
      checkLimit(limits, 'unpackedBytes', (unpacked += bytes)),
    )) {
      const [{ numRows }] = batches;
      checkTableSize(limits, numRows, schema.fields.length);
      yield { schema, batches: [{ numRows, data: batches[0].data }] };
      unpacked = 0;
    }
  } catch (error) {
    throw damaged('Arrow data', error);
  }
}

function isNotArrow(start: Uint8Array): boolean {
  return start.length >= 8 && !start.subarray(0, 8).includes(0);
}

function* partsOf(feeds: readonly ReadyFeed[]): Generator<Batch> {
  try {
    for (const { parts } of feeds) yield* parts;
  } catch (error) {
    throw damaged('Arrow data', error);
  }
}
