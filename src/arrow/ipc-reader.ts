import { truncated } from '../model/errors.js';
import type { ArrowBatches } from '../source/arrow-batches.js';
import { concat, startsWith, viewOf, type Bytes } from '../unpack/byte-stream.js';
import { FlatTable } from './flat-table.js';
import { readColumns, type Charge, type Dictionaries } from './ipc-batch.js';
import { readSchema, type IpcSchema } from './ipc-schema.js';

// Arrow's own library is not used: it is 41 kB zipped, one damaged byte can make it loop until memory runs out,
// and it refuses a whole file for one column of a type that it does not know.

interface Message {
  /** Where it ends, as far as can be told. If that is beyond the bytes, nothing else is known. */
  readonly end: number;
  /** Absent for the marker that ends a stream. */
  readonly content?: { readonly table: FlatTable; readonly body: Uint8Array };
}

type Batch = ArrowBatches['batches'][number];

const [SCHEMA, DICTIONARY, BATCH] = [1, 2, 3];
const CONTINUES = '\xff\xff\xff\xff';
const stopsShort = () => truncated('its Arrow stream stops in the middle of a batch');

/** A message is a length, a description and a body. The earliest streams have no marker before the length. */
function messageAt(bytes: Uint8Array, at: number): Message {
  const start = at + (startsWith(bytes.subarray(at), CONTINUES) ? 8 : 4);
  if (start > bytes.length) return { end: start };
  const size = viewOf(bytes).getUint32(start - 4, true);
  if (size === 0 || start + size > bytes.length) return { end: start + size };
  const table = FlatTable.root(viewOf(bytes.subarray(start, start + size)));
  const end = start + size + table.integer(3, 8);
  if (end < start + size) throw new Error('a batch has a negative length');
  return { end, content: { table, body: bytes.subarray(start + size, end) } };
}

/** Follows a series of messages: what they say of fields and dictionaries holds for the batches after them. */
class Decoder {
  schema?: IpcSchema;
  #dictionaries: Dictionaries = new Map();

  constructor(private readonly charge: Charge) {}

  /** A batch's columns are unpacked when they are asked for. */
  take({ table, body }: NonNullable<Message['content']>): Batch | undefined {
    const [kind, header] = [table.integer(1, 1), table.table(2)];
    const [{ schema, charge }, dictionaries] = [this, this.#dictionaries];
    if (kind === SCHEMA && header) {
      [this.schema, this.#dictionaries] = [readSchema(header, table.integer(0, 2)), new Map()];
      return undefined;
    }
    if (!schema) throw new Error('it has no schema');
    if (kind === BATCH && header)
      return {
        numRows: header.integer(0, 8),
        get data() {
          return { children: readColumns(header, body, schema.fields, dictionaries, charge) };
        },
      };
    const [id = NaN, values] = kind === DICTIONARY && header ? [header.integer(0, 8), header.table(1)] : [];
    const field = schema.dictionaries.get(id);
    if (!values || !field) throw new Error('a message in it is of an unknown kind');
    const earlier = header?.integer(2, 1) ? (dictionaries.get(id)?.data ?? []) : [];
    const data = [...earlier, ...readColumns(values, body, [field], dictionaries, charge)];
    this.#dictionaries = new Map([...dictionaries, [id, { data }]]);
    return undefined;
  }
}

/** A file, or one stream or more. A stream need not end with its marker. */
export function readIpc(file: Uint8Array, charge: Charge): { tables: ArrowBatches[]; hasEnd: boolean } {
  const decoder = new Decoder(charge);
  if (startsWith(file, 'ARROW1')) return { tables: [readByFooter(file, decoder)], hasEnd: true };
  const tables: { schema: IpcSchema; batches: Batch[] }[] = [];
  let hasEnd = false;
  for (let at = 0; at < file.length && (!hasEnd || startsWith(file.subarray(at), CONTINUES));) {
    const { end, content } = messageAt(file, at);
    if (end > file.length) throw stopsShort();
    [at, hasEnd] = [end, !content];
    const batch = content && decoder.take(content);
    if (decoder.schema && decoder.schema !== tables.at(-1)?.schema)
      tables.push({ schema: decoder.schema, batches: [] });
    if (batch) tables.at(-1)?.batches.push(batch);
  }
  if (tables.length === 0) throw file.length === 0 ? stopsShort() : new Error('it has no schema');
  return { tables, hasEnd };
}

/** A file's footer has its schema, and says where its dictionaries and batches are. */
function readByFooter(file: Uint8Array, decoder: Decoder): ArrowBatches {
  if (file.length < 18 || !startsWith(file.subarray(-6), 'ARROW1'))
    throw truncated('its Arrow footer is missing');
  const end = file.length - 10;
  const footer = FlatTable.root(
    viewOf(file.subarray(Math.max(0, end - viewOf(file).getUint32(end, true)), end)),
  );
  const described = footer.table(1);
  if (!described) throw new Error('it has no schema');
  const schema = (decoder.schema = readSchema(described, footer.integer(0, 2)));
  const starts = [...footer.longs(2, 3), ...footer.longs(3, 3)].filter((_, at) => at % 3 === 0);
  if (new Set(starts).size < starts.length) throw new Error('its footer lists a batch twice');
  const batches = starts.flatMap((start) => {
    const { end, content } = messageAt(file, start);
    if (!content || end > file.length) throw new Error('its footer lists a batch that is not there');
    return decoder.take(content) ?? [];
  });
  return { schema, batches };
}

/** Gives each batch as soon as its last byte is there. One stream may follow another. */
export async function* streamIpc(bytes: Bytes, charge: Charge): AsyncGenerator<ArrowBatches> {
  const decoder = new Decoder(charge);
  let [parts, length, needed]: [Uint8Array[], number, number] = [[], 0, 8];
  for await (const part of bytes) {
    parts.push(part);
    if ((length += part.length) < needed) continue;
    let rest = concat(parts);
    // A file can be read only from its end.
    if (!decoder.schema && startsWith(rest, 'ARROW1')) needed = Infinity;
    while (needed < Infinity) {
      const { end, content } = messageAt(rest, 0);
      if ((needed = end) > rest.length) break;
      rest = rest.subarray(end);
      const batch = content && decoder.take(content);
      if (batch && decoder.schema) yield { schema: decoder.schema, batches: [batch] };
    }
    [parts, length] = [[rest], rest.length];
  }
  if (length === 0) return;
  if (needed < Infinity) throw stopsShort();
  const { schema, batches } = readByFooter(concat(parts), decoder);
  for (const batch of batches) yield { schema, batches: [batch] };
}
