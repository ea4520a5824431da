import { fold } from '../model/wording.js';

const ENGLISH =
  /^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)$/i;
/** No name means one month in one of these, and another in the next. */
const LANGUAGES = ['de', 'de-AT', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'da'];
const known = new Map<string, ReadonlyMap<string, number>>();

/** From 1, or undefined. A locale adds its own names to those of some common languages. */
export function monthNamed(name: string, locale?: string): number | undefined {
  if (ENGLISH.test(name))
    return 'janfebmaraprmayjunjulaugsepoctnovdec'.indexOf(name.slice(0, 3).toLowerCase()) / 3 + 1;
  // German Excel has its own short form of March.
  const folded = fold(name).replace(/^mrz$/, 'marz');
  for (const language of locale ? [locale, ...LANGUAGES] : LANGUAGES) {
    const month = namesIn(language).get(folded);
    if (month) return month;
  }
  return undefined;
}

function namesIn(language: string): ReadonlyMap<string, number> {
  const made = known.get(language);
  if (made) return made;
  const names = new Map<string, number>();
  for (const month of ['long', 'short'] as const) {
    // Some languages inflect a month's name beside a day.
    for (const day of ['numeric', undefined] as const) {
      const format = new Intl.DateTimeFormat(language, { month, day, timeZone: 'UTC', calendar: 'gregory' });
      for (let index = 0; index < 12; index++) {
        const part = format.formatToParts(Date.UTC(2001, index, 1)).find(({ type }) => type === 'month');
        names.set(fold(part?.value ?? '').replace('.', ''), index + 1);
      }
    }
  }
  known.set(language, names);
  return names;
}
