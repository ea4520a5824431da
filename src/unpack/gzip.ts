import { truncated } from '../model/errors.js';
import type { Bytes } from './byte-stream.js';

/** A browser unpacks all of a part at once, and a part can grow a thousandfold. */
const PART_BYTES = 32_768;
/** Packed data can look like the start of a member, but hardly so often in one. */
const FALSE_STARTS = 4;

/** Called with the share of the packed bytes that has been used. */
export type OnShare = (share: number) => void;

/** One gzip member, given in runs. It fails if the checksum is wrong. */
export async function* inflate(runs: readonly Uint8Array[], onShare?: OnShare): Bytes {
  const size = runs.reduce((total, { length }) => total + length, 0);
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let used = 0;
  const write = async () => {
    for (const run of runs) {
      for (let at = 0; at < run.length; at += PART_BYTES) {
        const part = new Uint8Array(run.subarray(at, at + PART_BYTES));
        await writer.write(part);
        used += part.length;
      }
    }
    await writer.close();
  };
  // The reader is told of any failure.
  write().catch(() => undefined);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield next.value;
      onShare?.(used / size);
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** A gzip file may be several joined end to end, which browsers refuse; so if the whole fails, its members are tried. */
export async function* gunzip(file: Uint8Array, onShare?: OnShare): Bytes {
  let [start, before, given] = [0, 0, 0];
  members: while (start < file.length) {
    for (const end of possibleEnds(file, start)) {
      let at = before;
      try {
        const report: OnShare = (share) => onShare?.((start + share * (end - start)) / file.length);
        for await (const part of inflate([file.subarray(start, end)], report)) {
          // An attempt that failed has given some of this already.
          if (at + part.length > given) yield part.subarray(Math.max(0, given - at));
          given = Math.max(given, (at += part.length));
        }
      } catch {
        continue;
      }
      [start, before] = [end, at];
      continue members;
    }
    throw truncated('its gzip data is incomplete or damaged');
  }
}

function* possibleEnds(file: Uint8Array, start: number): Generator<number> {
  if (start === 0) yield file.length;
  let found = 0;
  for (let at = start + 18; found <= FALSE_STARTS && (at = file.indexOf(0x1f, at + 1)) >= 0;) {
    if (file[at + 1] !== 0x8b || file[at + 2] !== 8 || file[at + 3] > 31) continue;
    found++;
    yield at;
  }
  if (start > 0) yield file.length;
}
