import { hexOf, type Theme } from '../format/colors.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';

/** A value cell's alignment and conditional formats. The style is made of numbers alone. */
export function lookOf(sheet: Sheet, place: Place, theme?: Theme): { classes: string; style: string } {
  const { fill, ink, isBold, bar } = (theme && sheet.paintAt(place, theme)) ?? {};
  const percent = (share: number) => `${(share * 100).toFixed(2)}%`;
  const classes = [
    sheet.measureAt(place)?.align,
    fill && 'filled',
    ink && 'inked',
    isBold && 'bold',
    bar && 'barred',
  ];
  const [from, to] = bar ? [bar.color, bar.tip ?? bar.color].map(hexOf) : [];
  const style = [
    fill && `--paint:${hexOf(fill)};`,
    ink && `--ink:${hexOf(ink)};`,
    bar && `--bar-start:${percent(bar.start)};--bar-size:${percent(bar.end - bar.start)};`,
    bar && `--bar:${bar.isNegative ? `${to},${from}` : `${from},${to}`};`,
  ];
  return { classes: classes.filter(Boolean).join(' '), style: style.filter(Boolean).join('') };
}
