import type { ChartData } from './chart-data.js';

const COLORS = 10;

/** Gives the series their colours in order. Through updates each keeps its own, though others come, go or overtake it. */
export class Palette {
  #slots = new Map<string, number>();
  #view?: object;

  colorsOf({ series, sheet }: ChartData): string[] {
    const earlier = sheet.config === this.#view ? this.#slots : undefined;
    const names = series.map((name, at) => (series.indexOf(name) < at ? `${name}\0${at}` : name));
    const taken = new Set(names.map((name) => earlier?.get(name)));
    const free = [...names.keys()].filter((slot) => !taken.has(slot));
    [this.#slots, this.#view] = [
      new Map(names.map((name) => [name, earlier?.get(name) ?? free.shift() ?? 0])),
      sheet.config,
    ];
    return Array.from(this.#slots.values(), (slot) => {
      const color = `var(--series-${(slot % COLORS) + 1})`;
      return slot < COLORS ? color : `color-mix(in srgb, ${color} 45%, var(--background))`;
    });
  }
}
