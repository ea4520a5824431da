import { truncated } from '../model/errors.js';
import { peek, startsWith, type Bytes, type Peeked } from './byte-stream.js';

const UTF8_MARK = '\xef\xbb\xbf';

/** The text as UTF-8 with no byte-order mark. A mark wins over the encoding that is `given`. */
export async function toUtf8(file: Peeked, given?: string): Promise<Peeked> {
  const encoding = markedEncoding(file.head) ?? given ?? wideEncoding(file.head);
  if (encoding && encoding !== 'utf-8') file = await peek(transcode(file.bytes, encoding));
  while (startsWith(file.head, UTF8_MARK)) file = await peek(file.bytes, UTF8_MARK.length);
  return file;
}

function markedEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, UTF8_MARK)) return 'utf-8';
  return startsWith(head, '\xff\xfe') ? 'utf-16le' : startsWith(head, '\xfe\xff') ? 'utf-16be' : undefined;
}

/** In any script, UTF-16 shows by the zero beside each delimiter, digit and line end, always on the same side. */
function wideEncoding(head: Uint8Array): string | undefined {
  const start = head.subarray(0, 2048);
  if (!start.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let at = 0; at + 1 < start.length; at += 2) {
    if (start[at] === 0 && start[at + 1] < 9) return undefined;
    for (const side of [0, 1]) if (start[at + side] === 0) zeros[side]++;
  }
  const [fewer, more] = zeros.toSorted((a, b) => a - b);
  if (more < Math.max(2, start.length / 40, fewer * 4)) return undefined;
  return zeros[1] === more ? 'utf-16le' : 'utf-16be';
}

async function* transcode(bytes: Bytes, encoding: string): Bytes {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const part of bytes) yield encoder.encode(decoder.decode(part, { stream: true }));
  if (decoder.decode() !== '') throw truncated('it ends in the middle of a character');
}
