import type { Key } from '../model/schema.js';

// Written out, and without accents: asking `Intl` for them would slow down every first pivot.
const MONTHS = [
  'january february march april may june july august september october november december',
  'januar februar marz april mai juni juli august september oktober november dezember',
  'janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro',
  'januari februari maart april mei juni juli augustus september oktober november december',
];
const WEEKDAYS = [
  'monday tuesday wednesday thursday friday saturday sunday',
  'montag dienstag mittwoch donnerstag freitag samstag sonntag',
  'lundi mardi mercredi jeudi vendredi samedi dimanche',
  'lunes martes miercoles jueves viernes sabado domingo',
  'lunedi martedi mercoledi giovedi venerdi sabato domenica',
  'segunda-feira terca-feira quarta-feira quinta-feira sexta-feira sabado domingo',
  'maandag dinsdag woensdag donderdag vrijdag zaterdag zondag',
];
/** Room for each month in four spellings. */
export const MAX_CALENDAR_KEYS = 50;
/** Enough for a week and an "Unknown", or a year and two. */
const NAMES_PER_STRANGER = 6;

/**
 * The keys that name months, or weekdays, in the calendar's order. There are none unless such names make
 * up nearly all the keys: a list of people may well hold an April.
 */
export function inCalendarOrder(keys: readonly Key[], fiscalYearStart = 1): Key[] {
  if (keys.length > MAX_CALENDAR_KEYS) return [];
  const words = keys
    .filter((key) => key !== null && key !== '')
    .map((key) => ({
      key,
      word: String(key)
        .normalize('NFD')
        .replace(/\p{M}|\.\s*$/gu, '')
        .trim()
        .toLowerCase(),
    }));
  let best: { key: Key; place: number }[] = [];
  for (const line of [...MONTHS, ...WEEKDAYS]) {
    const names = line.split(' ');
    if (names.length === 12) names.push(...names.splice(0, fiscalYearStart - 1));
    const named = words
      .map(({ key, word }) => ({
        key,
        place: names.findIndex((name) => word.length >= 3 && name.startsWith(word)),
      }))
      .filter(({ place }) => place >= 0);
    if (named.length > best.length) best = named;
  }
  const isCalendar = best.length >= NAMES_PER_STRANGER * (words.length - best.length);
  return isCalendar
    ? best.sort((a, b) => a.place - b.place || (String(a.key) < String(b.key) ? -1 : 1)).map(({ key }) => key)
    : [];
}
