import { DAY_MS } from '../calendar/temporal.js';
import type { CodedColumn } from '../store/column.js';
import type { Candidate } from './candidates.js';
import { COMMA, DMY, MDY, POINT, YMD, type Conventions } from './conventions.js';
import { firstDifference } from './survey.js';

/** What is known beyond the column itself. */
export interface Hints {
  /** The locale's. */
  readonly given: Conventions;
  /** What the file's other columns agree on. */
  readonly seen: Conventions;
  readonly delimiter?: string;
  /** Whether the file has pounds or euros. */
  readonly hasEuropeanMoney: boolean;
}

export interface Choice {
  readonly style: number;
  /** If the choice is a guess: another style that fits as well, and the first code that it reads differently. */
  readonly rival?: { readonly style: number; readonly code: number };
}

/** The style that a column's own values settle, if they do. A year first is too rare to count as a rival. */
export function settledStyle({ best }: Candidate): number | undefined {
  const styles = best.length > 1 ? best.filter((style) => style !== YMD) : best;
  return styles.length === 1 ? styles[0] : undefined;
}

export function chooseStyle(column: CodedColumn, candidate: Candidate, hints: Hints): Choice {
  const { kind, best } = candidate;
  const differing = best.map((style) =>
    style === best[0] ? -1 : firstDifference(candidate, best[0], style),
  );
  const code = differing.find((code) => code >= 0);
  if (kind === 'boolean' || code === undefined) return { style: best[0] };
  const given = hints.given[kind];
  if (given !== undefined && best.includes(given)) return { style: given };
  const text = String(column.dictionary[code]);
  const [guess, rivals] =
    kind === 'number' ? guessMark(text, candidate, hints) : guessOrder(text, candidate, hints);
  const style = best.includes(guess) ? guess : best[0];
  const rival = rivals
    .filter((other) => other !== style && best.includes(other))
    .map((other) => ({ style: other, code: firstDifference(candidate, style, other) }))
    .find(({ code }) => code >= 0);
  return { style, rival };
}

type Guess = [style: number, rivals: readonly number[]];

function guessMark(text: string, { readings, tags }: Candidate, { seen, delimiter }: Hints): Guess {
  const hasComma = text.includes(',');
  if (seen.number === COMMA || (seen.number === undefined && hasComma && delimiter === ';'))
    return [COMMA, [POINT]];
  // Between commas, "1.234" is an ordinary decimal, unless it stands among whole numbers or amounts of money.
  const [points, commas] = readings;
  const isPlain =
    !hasComma &&
    (delimiter ?? ',') === ',' &&
    [...tags.keys()].every((tag) => /^[%$]?$/.test(tag)) &&
    !points.some((value, code) => !!value && value === commas[code]);
  return [POINT, isPlain ? [] : [COMMA]];
}

function guessOrder(
  text: string,
  { readings }: Candidate,
  { seen, given, delimiter, hasEuropeanMoney }: Hints,
): Guess {
  const separator = /\d([-/.])/.exec(text)?.[1];
  // Nobody puts the month first between dots.
  if (separator === '.' && seen.date !== MDY) return [DMY, []];
  const rivals = separator === '-' ? [DMY, MDY, YMD] : [DMY, MDY];
  if (seen.date !== undefined) return [seen.date, rivals];
  // The firsts of several months are likelier than the first days of January.
  const areFirsts = (style: number) =>
    readings[style].every(
      (ms) => typeof ms !== 'number' || new Date(Math.floor(ms / DAY_MS) * DAY_MS).getUTCDate() === 1,
    );
  const isMonthly = readings[DMY].length > 4 && areFirsts(DMY);
  const isEuropean =
    hasEuropeanMoney || delimiter === ';' || (given.number ?? seen.number) === COMMA || separator === '-';
  return [isMonthly || (isEuropean && !areFirsts(MDY)) ? DMY : MDY, rivals];
}
