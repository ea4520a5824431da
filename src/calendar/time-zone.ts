import { DAY_MS, dayOf } from './temporal.js';

/** A day in UTC has one offset, or two: `before` up to the moment `change`, and `after` from then. */
interface Day {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

const MAX_CACHED_DAYS = 100_000;
const zones = new Map<string, TimeZone>();

/** Converts between instants and a zone's wall-clock times, both as milliseconds since 1970. */
export class TimeZone {
  readonly #format: Intl.DateTimeFormat;
  /** Asking `Intl` takes microseconds, so it is asked for a day, not for each row. */
  readonly #days = new Map<number, Day>();

  /** Throws a RangeError if there is no such zone. */
  static named(name: string): TimeZone {
    const zone = zones.get(name) ?? new TimeZone(name);
    zones.set(name, zone);
    return zone;
  }

  private constructor(timeZone: string) {
    this.#format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset', year: 'numeric' });
  }

  toWallClock(instant: number): number {
    if (Number.isNaN(instant)) return NaN;
    const number = dayOf(instant);
    const day = this.#days.get(number) ?? this.#learn(number);
    return instant + (instant < day.change ? day.before : day.after);
  }

  /** A time that the clocks show twice is the first of the two; one that they skip moves on by the gap. */
  toInstant(wallClock: number): number {
    const [early, late] = [-DAY_MS, DAY_MS].map((shift) => wallClock - this.#offsetAt(wallClock + shift));
    return this.toWallClock(early) !== wallClock && this.toWallClock(late) === wallClock ? late : early;
  }

  #learn(number: number): Day {
    let [low, high] = [number * DAY_MS, (number + 1) * DAY_MS];
    const [before, after] = [this.#offsetAt(low), this.#offsetAt(high)];
    while (before !== after && high - low > 1) {
      const middle = low + Math.floor((high - low) / 2);
      if (this.#offsetAt(middle) === before) low = middle;
      else high = middle;
    }
    if (this.#days.size >= MAX_CACHED_DAYS) this.#days.clear();
    const day = { before, change: high, after };
    this.#days.set(number, day);
    return day;
  }

  #offsetAt(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(this.#format.format(instant)) ?? [];
    return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }
}
