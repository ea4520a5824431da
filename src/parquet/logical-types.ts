import type { DecodedArray, SchemaElement } from 'hyparquet';
import { clockText, DAY_MS } from '../calendar/temporal.js';
import type { AnyNumbers, TemporalType } from '../model/schema.js';
import { decimalOf, fromHalf, millisecondsOf, numbersOf } from '../source/binary-numbers.js';
import type { Scalar } from '../source/feed.js';
import { viewOf } from '../unpack/byte-stream.js';
import { decodeUtf8, tryUtf8 } from '../unpack/decode-text.js';

export type Values =
  | { readonly type: 'number' | TemporalType; readonly numbers: AnyNumbers }
  | { readonly scalars: readonly Scalar[] };

/** Gives physical values their meaning. Undefined if they turn out to be bytes that are not text. */
export type Convert = (values: DecodedArray) => Values | undefined;

const TICKS_PER_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const JULIAN_1970 = 2_440_588;

/** Undefined for a type that cannot be pivoted. Older writers give only the "converted" type. */
export function converterFor(element: SchemaElement): Convert | undefined {
  const { type, logical_type: logical, converted_type: converted = '' } = element;
  const name = logical?.type ?? converted.replace(/_(MILLIS|MICROS|\d+)$/, '');
  const ticks =
    TICKS_PER_SECOND[
      logical && 'unit' in logical ? logical.unit : converted.endsWith('MICROS') ? 'MICROS' : 'MILLIS'
    ];
  const each =
    <T>(convert: (value: T) => Scalar): Convert =>
    (values) => ({ scalars: Array.from(values as ArrayLike<T>, convert) });
  switch (name) {
    case 'DECIMAL': {
      const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
      return each<Uint8Array | number | bigint>((value) =>
        decimalOf(typeof value === 'object' ? signedOf(value) : value, scale),
      );
    }
    case 'DATE':
      return (days) => ({
        type: 'date',
        numbers: Float64Array.from(days as Int32Array).map((day) => day * DAY_MS),
      });
    case 'TIMESTAMP': {
      const isLocal = logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC;
      return (values) => ({
        type: isLocal ? 'datetime' : 'instant',
        numbers: millisecondsOf(values as BigInt64Array, 0, values.length, ticks),
      });
    }
    case 'TIME':
      return each<number | bigint>((value) => clockText(Number(value), ticks));
    case 'FLOAT16':
      return each<Uint8Array>(([low, high]) => fromHalf(low | (high << 8)));
    case 'UUID':
      return each<Uint8Array>((bytes) =>
        Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'))
          .join('')
          .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
      );
    case 'STRING':
    case 'UTF8':
    case 'ENUM':
    case 'JSON':
      return each(decodeUtf8);
    case 'INTEGER':
    case 'INT':
    case 'UINT':
    case 'NULL':
    case '':
      return physical(type, isUnsigned(element));
    default:
      return undefined;
  }
}

export function isUnsigned({ logical_type: logical, converted_type: converted }: SchemaElement): boolean {
  return logical?.type === 'INTEGER' ? !logical.isSigned : !!converted?.startsWith('UINT');
}

function physical(type: SchemaElement['type'], isUnsigned: boolean): Convert {
  switch (type) {
    case 'BOOLEAN':
      return (values) => ({ scalars: values as boolean[] });
    case 'INT32':
      return (values) => ({
        type: 'number',
        numbers: isUnsigned ? new Uint32Array(values as Int32Array) : (values as Int32Array),
      });
    case 'INT64':
      return (given) => {
        const values = isUnsigned ? new BigUint64Array(given as BigInt64Array) : (given as BigInt64Array);
        const numbers = numbersOf(values, 0, values.length) as Float64Array;
        return numbers.every(Number.isSafeInteger)
          ? { type: 'number', numbers }
          : { scalars: Array.from(values) };
      };
    case 'INT96':
      // No zone is stated.
      return (values) => {
        const micros = BigInt64Array.from(values as Uint8Array[], microsecondsOf);
        return { type: 'datetime', numbers: millisecondsOf(micros, 0, micros.length, 1e6) };
      };
    case 'FLOAT':
    case 'DOUBLE':
      return (values) => ({ type: 'number', numbers: values as Float64Array });
    default:
      // Impala and Hive write text as bare bytes.
      return (values) => {
        const scalars = (values as Uint8Array[]).map(tryUtf8);
        return scalars.every((text) => text !== undefined && !text.includes('\0')) ? { scalars } : undefined;
      };
  }
}

/** An INT96 has the nanoseconds into a day, and the Julian day. Spark lets far times overflow, which 64 bits undo. */
function microsecondsOf(bytes: Uint8Array): bigint {
  const view = viewOf(bytes);
  return BigInt(view.getInt32(8, true) - JULIAN_1970) * 86_400_000_000n + view.getBigInt64(0, true) / 1000n;
}

/** Two's complement, with the highest byte first. */
function signedOf(bytes: Uint8Array): bigint {
  return BigInt.asIntN(
    bytes.length * 8,
    bytes.reduce((total, byte) => (total << 8n) | BigInt(byte), 0n),
  );
}
