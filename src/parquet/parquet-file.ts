import type { FileMetaData, SchemaTree } from 'hyparquet';
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import { PivotError, truncated } from '../model/errors.js';
import type { Warning } from '../model/schema.js';
import { codedPiece } from '../source/column-batches.js';
import { BATCH_CELLS, type Piece } from '../source/feed.js';
import { fieldNames, skippedWarning } from '../source/field-names.js';
import { startsWith } from '../unpack/byte-stream.js';
import { converterFor, type Convert, type Values } from './logical-types.js';
import { readChunk, type Leaf, type Unpacking } from './read-chunk.js';

export interface ParquetField extends Leaf {
  readonly name: string;
  /** Its place among the columns of each group of rows. */
  readonly index: number;
  readonly convert: Convert;
}

/** A Parquet file's columns. Those in groups get dotted names; lists and maps are left out. */
export class ParquetFile {
  readonly fields: readonly ParquetField[];
  readonly rowCount: number;
  /** Of the fields that are read. */
  readonly unpackedSize: number;
  readonly warnings: Warning[] = [];
  readonly #groups: FileMetaData['row_groups'];
  readonly #leftOut = new Set<ParquetField>();

  constructor(private readonly file: Uint8Array) {
    if (startsWith(file.subarray(-4), 'PARE'))
      throw new PivotError(
        'unsupported-format',
        'This Parquet file is encrypted. Write it with no encryption.',
      );
    if (file.length < 12 || !startsWith(file.subarray(-4), 'PAR1'))
      throw truncated('its Parquet footer is missing');
    const metadata = parquetMetadata(file, { geoparquet: true });
    this.#groups = metadata.row_groups;
    const found: ParquetField[] = [];
    parquetSchema(metadata).children.reduce((index, child) => this.#gather(child, 0, index, found), 0);
    const { names, warnings } = fieldNames(found.map(({ name }) => name));
    this.fields = found.map((field, at) => ({ ...field, name: names[at] }));
    this.warnings.push(...warnings);
    const counts = this.#groups.map(({ num_rows }) => Number(num_rows));
    if (!counts.every((rows) => rows >= 0)) throw new Error('it has no number of rows');
    this.rowCount = counts.reduce((total, rows) => total + rows, 0);
    this.unpackedSize = this.#groups
      .flatMap(({ columns }) =>
        found.map(({ index }) => Number(columns[index].meta_data?.total_uncompressed_size)),
      )
      .reduce((total, size) => total + size, 0);
  }

  /** Whether reading it showed that it holds bytes, not text. */
  isLeftOut(field: ParquetField): boolean {
    return this.#leftOut.has(field);
  }

  async *piecesOf(field: ParquetField, unpacking: Unpacking): AsyncGenerator<Piece> {
    for (const { columns, num_rows: rows } of this.#groups) {
      const { meta_data: chunk, file_path: elsewhere } = columns[field.index];
      if (!chunk || elsewhere) throw new Error(`the data of ${field.name} is encrypted, or in another file`);
      let dictionary: Values | undefined;
      for await (const page of readChunk(this.file, chunk, field, Number(rows), unpacking)) {
        const given = 'dictionary' in page ? page.dictionary : page.values;
        if (given?.length === 0) {
          if ('length' in page) yield { kind: 'values', values: new Array<null>(page.length).fill(null) };
          continue;
        }
        const values = given ? field.convert(given) : dictionary;
        if (!values && !given) throw new Error('a page has no dictionary');
        if (!values) {
          this.#leftOut.add(field);
          return void this.warnings.push(skippedWarning(field.name, 'Binary'));
        }
        if ('dictionary' in page) dictionary = values;
        else
          yield* piecesOf(
            values,
            placesOf(page, ('numbers' in values ? values.numbers : values.scalars).length),
            page.missing,
          );
      }
    }
  }

  /** Adds the columns at and under a node. `index` counts the physical columns before it; the count after it is returned. */
  #gather(node: SchemaTree, depth: number, index: number, found: ParquetField[]): number {
    const { element, children, path } = node;
    const [name, kind] = [path.join('.'), element.logical_type?.type ?? element.converted_type];
    const isList = element.repetition_type === 'REPEATED';
    if (element.repetition_type === 'OPTIONAL') depth++;
    if (children.length > 0 && !isList && !kind)
      return children.reduce((index, child) => this.#gather(child, depth, index, found), index);
    const convert = element.type && !isList ? converterFor(element) : undefined;
    if (convert) found.push({ name, index, element, depth, convert });
    else this.warnings.push(skippedWarning(name, kind ?? 'LIST'));
    return index + countLeaves(node);
  }
}

function countLeaves({ element, children }: SchemaTree): number {
  return children.reduce(
    (total, child) => total + countLeaves(child),
    children.length === 0 && element.type ? 1 : 0,
  );
}

/** For each row of a page, where its value is among so many; or -1. */
function placesOf(
  { length, missing, codes }: { length: number; missing?: Uint8Array; codes?: Int32Array },
  count: number,
): Int32Array {
  const places = new Int32Array(length);
  for (let row = 0, next = 0; row < length; row++) {
    if (missing?.[row]) {
      places[row] = -1;
      continue;
    }
    const place = (places[row] = codes ? codes[next++] : next++);
    if (!(place >= 0 && place < count)) throw new Error('a page refers to a value that it does not have');
  }
  return places;
}

function* piecesOf(values: Values, places: Int32Array, missing?: Uint8Array): Generator<Piece> {
  if ('numbers' in values) {
    const [{ type, numbers }, out] = [values, new Float64Array(places.length)];
    for (let row = 0; row < out.length; row++) if (places[row] >= 0) out[row] = numbers[places[row]];
    yield { kind: 'numbers', type, values: out, missing };
    return;
  }
  for (let start = 0; start < places.length; start += BATCH_CELLS) {
    const run = places.subarray(start, start + BATCH_CELLS);
    yield codedPiece(
      run.length,
      (row) => run[row],
      (place) => (place < 0 ? null : values.scalars[place]),
    );
  }
}
