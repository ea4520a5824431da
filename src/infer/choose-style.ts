import { DAY_MS } from '../calendar/temporal.js';
import type { CodedColumn } from '../store/column.js';
import type { Candidate } from './candidates.js';
import { COMMA, DMY, MDY, POINT, YMD, type Conventions } from './conventions.js';
import { firstDifference, type Reading } from './survey.js';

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
  /** If the choice is a guess: another style that may be meant, and the first code that it reads differently. */
  readonly rival?: { readonly style: number; readonly code: number };
}

type Guess = [style: number, rivals: readonly number[]];

/** The style that a column's own values settle, if they do. A year first is too rare to count as a rival. */
export function settledStyle(candidate: Candidate): number | undefined {
  const { best } = candidate;
  const styles = best.length > 1 ? best.filter((style) => style !== YMD) : best;
  return styles.length === 1 && runnerUp(candidate) === undefined ? styles[0] : undefined;
}

export function chooseStyle(column: CodedColumn, candidate: Candidate, hints: Hints): Choice {
  const { kind, best } = candidate;
  if (kind === 'boolean') return { style: best[0] };
  const [given, close] = [hints.given[kind], runnerUp(candidate)];
  if (given !== undefined && (best.includes(given) || given === close)) return { style: given };
  const code = best
    .slice(1)
    .map((style) => firstDifference(candidate, best[0], style))
    .find((code) => code >= 0);
  const text = String(column.dictionary[code ?? 0]);
  const [guess, rivals]: Guess =
    code === undefined ? [best[0], []] : (kind === 'number' ? guessMark : guessOrder)(text, candidate, hints);
  const style = best.includes(guess) ? guess : best[0];
  const doubted =
    close !== undefined && given === undefined && isLikelier(close, candidate, hints) ? [close] : [];
  const rival = [...doubted, ...rivals.filter((other) => other !== style && best.includes(other))]
    .map((other) => ({ style: other, code: firstDifference(candidate, style, other) }))
    .find(({ code }) => code >= 0);
  return { style, rival };
}

/** A style that is ruled out by so few cells that they may be slips: one of four, or one in twenty. */
function runnerUp({ readings, counts, odds, odd, best }: Candidate): number | undefined {
  const style = odds.findIndex((others, style) => {
    const slips = others - odd;
    if (slips === 0 || style === YMD) return false;
    const [ours, theirs] = [readings[best[0]], readings[style]];
    let changed = 0;
    for (let code = 0; code < counts.length; code++)
      if (theirs[code] !== undefined && !Object.is(ours[code], theirs[code])) changed += counts[code];
    return changed >= (slips === 1 ? 3 : slips * 19);
  });
  return style < 0 ? undefined : style;
}

/** Whether something else speaks for a style that a few cells rule out. */
function isLikelier(style: number, { kind, readings, tags }: Candidate, { seen, delimiter }: Hints): boolean {
  if (kind === 'date') return seen.date === style || areFirsts(readings[style]);
  if (seen.number !== undefined) return seen.number === style;
  return style === POINT
    ? delimiter === ',' || tags.has('$') || tags.has('£')
    : delimiter === ';' && tags.has('€');
}

function guessMark(text: string, { readings, tags }: Candidate, { seen, delimiter }: Hints): Guess {
  const hasComma = text.includes(',');
  if (seen.number === COMMA || (seen.number === undefined && hasComma && delimiter === ';'))
    return [COMMA, [POINT]];
  if (hasComma || (delimiter ?? ',') !== ',') return [POINT, [COMMA]];
  // Between commas, "1.234" is an ordinary decimal, unless it stands among whole numbers or amounts of money.
  const [points, commas] = readings;
  const isPlain =
    [...tags.keys()].every((tag) => /^[%$]?$/.test(tag)) &&
    !points.some((value, code) => !!value && value === commas[code]);
  return [POINT, isPlain || seen.number === POINT ? [] : [COMMA]];
}

function guessOrder(
  text: string,
  { readings }: Candidate,
  { seen, given, delimiter, hasEuropeanMoney }: Hints,
): Guess {
  const separator = /\d([-/.])/.exec(text)?.[1];
  // Dates that lie closer together with the year first may well have it there.
  const yearFirst = separator === '-' || spanOf(readings[YMD]) * 3 < spanOf(readings[DMY]) ? [YMD] : [];
  // Nobody puts the month first between dots.
  if (separator === '.' && seen.date !== MDY) return [DMY, yearFirst];
  const rivals = [DMY, MDY, ...yearFirst];
  if (seen.date !== undefined) return [seen.date, rivals];
  const isEuropean =
    hasEuropeanMoney || delimiter === ';' || (given.number ?? seen.number) === COMMA || separator === '-';
  return [areFirsts(readings[DMY]) || (isEuropean && !areFirsts(readings[MDY])) ? DMY : MDY, rivals];
}

function timesIn(readings: readonly Reading[]): number[] {
  return readings.filter((ms): ms is number => typeof ms === 'number' && ms === ms);
}

/** The firsts of several months are likelier than the first days of January. */
function areFirsts(readings: readonly Reading[]): boolean {
  const times = timesIn(readings);
  return (
    times.length > 3 && times.every((ms) => new Date(Math.floor(ms / DAY_MS) * DAY_MS).getUTCDate() === 1)
  );
}

function spanOf(readings: readonly Reading[]): number {
  const times = timesIn(readings);
  return times.reduce((a, b) => Math.max(a, b), -Infinity) - times.reduce((a, b) => Math.min(a, b), Infinity);
}
