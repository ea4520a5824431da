import type { Limits } from './limits.js';
import { FORMATS, type ReadOptions, type Skip } from './read-options.js';
import { FIELD_TYPES } from './schema.js';
import { flag, isObject, mapOf, objectOf, oneOf, passing, wholeNumber, type Check } from './shape.js';

/** Text that the platform makes something of. */
function accepted(wanted: string, use: (text: string) => unknown): Check<string> {
  return passing(wanted, (value) => {
    try {
      return typeof value === 'string' && !!use(value);
    } catch {
      return false;
    }
  });
}

const limit = passing<number>('a number from 1 up', (value) => typeof value === 'number' && value >= 1);
const sides = objectOf<Skip>({ top: wholeNumber(0), bottom: wholeNumber(0) });

export const readOptions: { [Name in keyof ReadOptions]-?: Check<Required<ReadOptions>[Name]> } = {
  format: oneOf(FORMATS),
  types: mapOf(oneOf(FIELD_TYPES)),
  coerce: flag,
  header: flag,
  locale: accepted(
    'a language tag such as "en-GB"',
    (tag) => Intl.NumberFormat.supportedLocalesOf(tag).length,
  ),
  sheet: passing('the name of a sheet', (value) => typeof value === 'string'),
  encoding: accepted('an encoding such as "utf-8" or "windows-1250"', (label) => new TextDecoder(label)),
  delimiter: accepted('one ASCII character other than a quote or a line end', (letter) =>
    /^[^"\0\r\n\x80-\uffff]$/.test(letter),
  ),
  skip: (value, path) => (isObject(value) ? sides : wholeNumber(0))(value, path),
  limits: objectOf<Limits>({
    bytes: limit,
    unpackedBytes: limit,
    columns: limit,
    cellLength: limit,
    jsonDepth: limit,
    resultCells: limit,
  }),
};

export const checkReadOptions = objectOf<ReadOptions>(readOptions);
