import type { TemporalType } from '../model/schema.js';
import { DAY_MS, dayNumber } from './temporal.js';

const [SPACE, PLUS, DASH, DOT, ZERO, COLON, T, Z] = Array.from(' +-.0:TZ', (letter) => letter.charCodeAt(0));
const LONGEST = 40;
const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Reads ISO 8601 dates and times from bytes, with no allocation and no regard to the viewer's zone. */
export class IsoParser {
  /** The type of the last value read. */
  type: TemporalType = 'date';
  readonly #scratch = new Uint8Array(LONGEST);

  parseText(text: string): number {
    if (text.length > LONGEST) return NaN;
    for (let i = 0; i < text.length; i++) this.#scratch[i] = Math.min(text.charCodeAt(i), 255);
    return this.parse(this.#scratch, 0, text.length);
  }

  /** Milliseconds since 1970, or NaN. */
  parse(bytes: Uint8Array, start: number, end: number): number {
    if (end - start < 10 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return NaN;
    const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
    const month = pair(bytes, start + 5);
    const day = pair(bytes, start + 8);
    if (year < 0 || month < 1 || month > 12 || day < 1 || day > MONTH_LENGTHS[month - 1]) return NaN;
    const days = dayNumber(year, month, day);
    if (month === 2 && day === 29 && days === dayNumber(year, 3, 1)) return NaN;
    this.type = 'date';
    if (end === start + 10) return days * DAY_MS;
    const time = this.#parseTime(bytes, start + 10, end);
    // Centuries from 1970 a number has no room for microseconds, and rounding up could change the day.
    return days * DAY_MS + (Math.abs(days * DAY_MS) < 2 ** 43 ? time : Math.floor(time));
  }

  #parseTime(bytes: Uint8Array, start: number, end: number): number {
    if (end - start < 6 || (bytes[start] !== T && bytes[start] !== SPACE) || bytes[start + 3] !== COLON)
      return NaN;
    const hour = pair(bytes, start + 1);
    const minute = pair(bytes, start + 4);
    let second = 0;
    let micros = 0;
    let at = start + 6;
    if (at + 3 <= end && bytes[at] === COLON) {
      second = pair(bytes, at + 1);
      at += 3;
      if (at + 1 < end && bytes[at] === DOT && isDigit(bytes[at + 1])) {
        for (let weight = 100_000; ++at < end && isDigit(bytes[at]); weight = Math.floor(weight / 10)) {
          micros += (bytes[at] - ZERO) * weight;
        }
      }
    }
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) return NaN;
    this.type = at === end ? 'datetime' : 'instant';
    const offset = at === end ? 0 : offsetMinutes(bytes, at, end);
    return ((hour * 60 + minute - offset) * 60 + second) * 1000 + micros / 1000;
  }
}

function offsetMinutes(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  if (bytes[start] === Z) return length === 1 ? 0 : NaN;
  const sign = bytes[start] === PLUS ? 1 : bytes[start] === DASH ? -1 : NaN;
  if (length !== 3 && length !== 5 && !(length === 6 && bytes[start + 3] === COLON)) return NaN;
  const hours = pair(bytes, start + 1);
  const minutes = length === 3 ? 0 : pair(bytes, end - 2);
  return hours < 0 || hours > 23 || minutes < 0 || minutes > 59 ? NaN : sign * (hours * 60 + minutes);
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Two digits as a number; otherwise a number so far below zero that a year made with it is too. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -10_000;
}
