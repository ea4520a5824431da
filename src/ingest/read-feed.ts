import type { TargetType } from '../infer/retype.js';
import { settleTypes } from '../infer/settle-types.js';
import { totalRowWarnings } from '../infer/total-row.js';
import { isPivotError, PivotError, unknownField } from '../model/errors.js';
import { findName } from '../model/find-name.js';
import { limitError, limitsOf, type AllLimits } from '../model/limits.js';
import { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { keyFields, type LoadOptions } from '../model/table.js';
import { quote } from '../model/wording.js';
import type { Feed } from '../source/feed.js';
import { RowSet } from '../store/row-set.js';
import { Store } from '../store/store.js';
import { readBatches } from './read-batches.js';
import { readFile } from './read-file.js';
import { Reading, type Loaded } from './reading.js';

/** Errors about the content, which should say whose content it is. */
const CONTENT_ERRORS = ['invalid-data', 'truncated-data', 'unsupported-format', 'too-large'];

export interface ReadFeed extends Pick<Loaded, 'workbook' | 'format'> {
  readonly store: Store;
  readonly warnings: Warning[];
  /** The option, with the names that the fields really have. */
  readonly types: LoadOptions['types'];
}

export async function readFeed(feed: Feed, options: LoadOptions): Promise<ReadFeed> {
  if (feed.kind === 'bytes' && feed.isDecoded) options = { ...options, encoding: undefined };
  const [limits, pacer, key] = [limitsOf(options), new Pacer(options), keyFields(options)];
  const name = feed.kind === 'bytes' ? (options.name ?? feed.name) : undefined;
  const reading = new Reading(options, limits, pacer, [...key, ...Object.keys(options.types ?? {})]);
  try {
    // Values that a program gave are taken as they are, unless it says how they are written.
    const loaded =
      feed.kind === 'bytes'
        ? await readFile({ ...feed, name }, reading)
        : await readBatches(feed.parts, reading, options.locale ? 'loose' : 'strict', feed.size);
    const { rowCount, columns, warnings, places, below, workbook, format } = loaded;
    if (feed.kind === 'bytes') checkCellLengths(loaded, limits);
    const [types, spelt] = [declaredTypes(options, [...columns.keys()]), new Map(columns)];
    warnings.push(...(await settleTypes(loaded, { ...options, types, key, pacer })));
    if (below !== undefined) warnings.push(...totalRowWarnings({ spelt, columns, rowCount, places, below }));
    return {
      store: new Store(new RowSet(rowCount), columns),
      warnings,
      workbook,
      format,
      types: Object.fromEntries(types),
    };
  } catch (error) {
    if (!name || !isPivotError(error) || !CONTENT_ERRORS.includes(error.code)) throw error;
    throw new PivotError(error.code, `${name}: ${error.message}`, { cause: error.cause });
  }
}

/** Data with no fields at all takes any. */
function declaredTypes({ types = {} }: LoadOptions, fields: readonly string[]): Map<string, TargetType> {
  return new Map(
    Object.entries(types).map(([name, type]) => {
      const field = fields.length > 0 ? findName(name, fields) : name;
      if (field === undefined) throw unknownField(name, fields);
      return [field, type];
    }),
  );
}

function checkCellLengths({ columns, places, cellBound = Infinity }: Loaded, limits: AllLimits): void {
  for (const [name, column] of columns) {
    if (name.length > limits.cellLength) throw limitError(limits, 'cellLength', ' (in the header)');
    if (column.kind !== 'codes' || cellBound <= limits.cellLength) continue;
    const code = column.dictionary.findIndex(
      (key) => typeof key === 'string' && key.length > limits.cellLength,
    );
    if (code < 0) continue;
    const where = ` (in ${quote(name)}, ${places.noun} ${places.of(column.codes.indexOf(code))})`;
    throw limitError(limits, 'cellLength', where);
  }
}
