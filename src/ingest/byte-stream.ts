import { PivotError } from '../model/errors.js';
import { partsOf } from '../source/byte-feeds.js';

export type Bytes = AsyncIterable<Uint8Array>;

/** A file's bytes, with the start of them at hand. */
export interface Peeked {
  /** The same for a file however its bytes arrive. */
  readonly head: Uint8Array;
  /** Whether the head is the whole file. */
  readonly complete: boolean;
  /** All bytes, the head included. */
  readonly bytes: Bytes;
}

const HEAD_BYTES = 65_536;

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

export async function collect(bytes: Bytes): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const part of bytes) parts.push(part);
  return concat(parts);
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((letter, at) => bytes[at] === letter.charCodeAt(0));
}

/** Undoes gzip and UTF-16, and drops a byte-order mark. */
export async function unwrap(bytes: Bytes): Promise<Peeked> {
  let file = await peek(bytes);
  if (startsWith(file.head, '\x1f\x8b')) file = await peek(gunzip(file.bytes));
  const encoding = wideEncoding(file.head);
  if (encoding) file = await peek(transcode(file.bytes, encoding));
  while (startsWith(file.head, '\xef\xbb\xbf')) file = await peek(file.bytes, 3);
  return file;
}

export async function peek(bytes: Bytes, skip = 0): Promise<Peeked> {
  const iterator = bytes[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  let complete = false;
  for (let length = -skip; !complete && length <= HEAD_BYTES;) {
    const next = await iterator.next();
    if (next.done) complete = true;
    else length += parts[parts.push(next.value) - 1].length;
  }
  const start = concat(parts).subarray(skip);
  async function* all(): Bytes {
    yield start;
    if (!complete) yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head: start.subarray(0, HEAD_BYTES), complete, bytes: all() };
}

/** UTF-16 shows by its mark, or by the zero in each of its first Latin letters. */
function wideEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, '\xff\xfe\0\0')) return undefined;
  if (startsWith(head, '\xff\xfe')) return 'utf-16le';
  if (startsWith(head, '\xfe\xff')) return 'utf-16be';
  const zeros = Array.from(head.subarray(0, 8), (byte) => (byte === 0 ? '0' : 'x')).join('');
  return zeros === 'x0x0x0x0' ? 'utf-16le' : zeros === '0x0x0x0x' ? 'utf-16be' : undefined;
}

async function* transcode(bytes: Bytes, encoding: string): Bytes {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const part of bytes) yield encoder.encode(decoder.decode(part, { stream: true }));
  if (decoder.decode() !== '') throw truncated('it ends in the middle of a character');
}

function gunzip(bytes: Bytes): Bytes {
  const iterator = bytes[Symbol.asyncIterator]();
  const packed = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(new Uint8Array(next.value));
    },
  });
  return partsOf(packed.pipeThrough(new DecompressionStream('gzip')), () =>
    truncated('its gzip data is incomplete or damaged'),
  );
}

export function truncated(evidence: string): PivotError {
  return new PivotError(
    'truncated-data',
    `The file seems truncated: ${evidence}. Export or download it again.`,
  );
}
