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

/** With their number known, each part is copied as it comes, and none is kept. */
export async function collect(bytes: Bytes, expected = 0): Promise<Uint8Array> {
  const [start, rest]: [Uint8Array, Uint8Array[]] = [new Uint8Array(expected), []];
  let length = 0;
  for await (const part of bytes) {
    if (rest.length > 0 || length + part.length > expected) rest.push(part);
    else {
      start.set(part, length);
      length += part.length;
    }
  }
  return concat(length > 0 ? [start.subarray(0, length), ...rest] : rest);
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((letter, at) => bytes[at] === letter.charCodeAt(0));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export async function peek(bytes: Bytes, skip = 0, size = HEAD_BYTES): Promise<Peeked> {
  const iterator = bytes[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  let complete = false;
  for (let length = -skip; !complete && length <= size;) {
    const next = await iterator.next();
    if (next.done) complete = true;
    else length += parts[parts.push(next.value) - 1].length;
  }
  const start = concat(parts).subarray(skip);
  async function* all(): Bytes {
    yield start;
    if (!complete) yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head: start.subarray(0, size), complete, bytes: all() };
}
