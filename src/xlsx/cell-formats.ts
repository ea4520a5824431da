import { clockText, DAY_MS, formatTemporal, SERIAL_1970 } from '../calendar/temporal.js';

/** What a number format shows a number to be: a count of digits stands for a code that is padded with zeros. */
export type Meaning = 'date' | 'time' | 'duration' | number | undefined;

/** Days from each system's day 0 to 1970. The first is right from March 1900, as Excel takes 1900 for a leap year. */
const EPOCHS = { 1900: SERIAL_1970, 1904: 24_107 };
const [FALSE_LEAP_DAY, YEAR_10000] = [60, 2_958_466];

/** As in Excel. */
const LONGEST_CODE = 255;

/** `code` is absent for the formats that every workbook has, which go by their id. */
export function meaningOf(id: number, code?: string): Meaning {
  if (code === undefined) {
    if (id === 46 || id === 79) return 'duration';
    if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return 'time';
    const isDate =
      (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
    return isDate ? 'date' : undefined;
  }
  if (/^0{2,}$/.test(code)) return code.length;
  // Text, spacing, colours and currencies may have any letters.
  const [first] = code
    .slice(0, LONGEST_CODE)
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[+-]/gi, '')
    .split(';');
  if (/\[[hms]+\]/i.test(first)) return 'duration';
  if (/[#?]|(?<!s[.,]0*)0/i.test(first)) return undefined;
  const hasTime = /[hs]/i.test(first);
  return /[dy]|mmm/i.test(first) || (/m/i.test(first) && !hasTime) ? 'date' : hasTime ? 'time' : undefined;
}

/** A number as what it means. Dates and times become ISO text. */
export function valueOf(number: number, meaning: Meaning, system: keyof typeof EPOCHS): number | string {
  if (meaning === undefined) return number;
  if (typeof meaning === 'number') {
    const digits = String(number);
    return /^\d+$/.test(digits) && digits.length < meaning ? digits.padStart(meaning, '0') : number;
  }
  if (!(Math.abs(number) < YEAR_10000)) return number;
  const ms = Math.round(number * DAY_MS);
  // A time that has run past midnight has no date in it.
  const isClock =
    meaning === 'duration' ||
    (meaning === 'time' && number < FALSE_LEAP_DAY) ||
    (number >= 0 && number < 1 && system === 1900);
  if (isClock) return (ms < 0 ? '-' : '') + clockText(Math.abs(ms), 1000);
  if (system === 1900 && Math.floor(number) === FALSE_LEAP_DAY) return '1900-02-29';
  const time =
    ms - (EPOCHS[system] - Number(system === 1900 && number > 0 && number < FALSE_LEAP_DAY)) * DAY_MS;
  return time % DAY_MS === 0 ? formatTemporal('date', time / DAY_MS) : formatTemporal('datetime', time);
}
