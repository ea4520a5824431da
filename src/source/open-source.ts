import { PivotError } from '../model/errors.js';
import type { LoadOptions } from '../model/table.js';
import { quote } from '../model/wording.js';
import { arrowFeed, isArrowTable } from './arrow-batches.js';
import { blobFeed, bytesFeed, responseFeed, textFeed, urlFeed } from './byte-feeds.js';
import { columnFeed } from './column-batches.js';
import type { Feed } from './feed.js';
import { recordBatches } from './record-batches.js';

const ADDRESS = /^(https?:\/\/\S+|[\w./-]{1,300}\.(csv|tsv|jsonl?|arrow|parquet|xlsx)(\.gz)?)$/i;

export async function openSource(source: unknown, options: LoadOptions): Promise<Feed> {
  const { signal } = options;
  if (typeof source === 'string') {
    if (!ADDRESS.test(source)) return textFeed(source);
    throw new PivotError(
      'invalid-data',
      `${quote(source)} is an address, but a string is taken as the data itself. Give a URL object, or use "src".`,
    );
  }
  if (typeof source !== 'object' || source === null) throw notASource(quote(source));
  if (Array.isArray(source))
    return { kind: 'batches', size: source.length, parts: recordBatches(source, options) };
  const bytes = bytesOf(source);
  if (bytes) return bytesFeed(bytes);
  if (isArrowTable(source)) return arrowFeed(source);
  if (Symbol.asyncIterator in source) throw notASource('a stream (wrap it in a Response)');
  const kind = kindOf(source);
  switch (kind) {
    case 'Blob':
    case 'File':
      return blobFeed(source as Blob);
    case 'URL':
      return urlFeed(source as URL, signal);
    case 'Response':
      return responseFeed(source as Response, signal);
    case 'Object':
    case 'Module':
      return columnFeed(source);
    default:
      throw notASource(kind === 'Promise' ? 'a Promise (await it first)' : `a ${kind}`);
  }
}

/** A buffer or a view of one, as bytes. */
export function bytesOf(source: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return /^(Shared)?ArrayBuffer$/.test(kindOf(source)) ? new Uint8Array(source as ArrayBuffer) : undefined;
}

/** The name of an object's built-in class. Unlike `instanceof`, it holds for objects from another frame. */
export function kindOf(source: unknown): string {
  return Object.prototype.toString.call(source).slice(8, -1);
}

function notASource(what: string): PivotError {
  const remedy =
    'Give records, an object of columns, text, bytes, a Blob, a URL, a Response or an Arrow Table.';
  return new PivotError('invalid-data', `Cannot read data from ${what}. ${remedy}`);
}
