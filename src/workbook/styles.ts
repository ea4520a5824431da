import { hexOf, type Rgb } from '../format/colors.js';
import type { Alignment } from '../model/presentation.js';
import { DECLARATION, escaped, MAIN } from './xml.js';

export interface Look {
  readonly isBold?: boolean;
  readonly ink?: Rgb;
  readonly fill?: Rgb;
  readonly align?: Alignment;
  readonly indent?: number;
  readonly border?: 'box' | 'top';
}

const FIRST_OWN_CODE = 164;
/** Excel opens no workbook with over 65,490. Past this, cells lose their colours. */
const MAX_PAINTED = 60_000;
const BORDERS = [undefined, 'box', 'top'];

/** Numbers things in the order in which they are first seen. */
class List extends Map<string, number> {
  constructor(...first: string[]) {
    super(first.map((item, at) => [item, at]));
  }

  add(item: string): number {
    if (!this.has(item)) this.set(item, this.size);
    return this.get(item) ?? 0;
  }

  xml(tag: string, wrap: (item: string, at: number) => string = (item) => item): string {
    return this.size === 0
      ? ''
      : `<${tag} count="${this.size}">${[...this.keys()].map(wrap).join('')}</${tag}>`;
  }
}

const colorOf = (color: Rgb) => `rgb="FF${hexOf(color).slice(1).toUpperCase()}"`;
const fontOf = ({ isBold, ink }: Look) =>
  `<font>${isBold ? '<b/>' : ''}<sz val="11"/>${ink ? `<color ${colorOf(ink)}/>` : ''}<name val="Calibri"/><family val="2"/></font>`;

/** A workbook's cell styles. */
export class Styles {
  readonly #codes = new List();
  readonly #fonts = new List(fontOf({}));
  // The format reserves the first two.
  readonly #fills = new List(
    ...['none', 'gray125'].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
  );
  readonly #styles = new List();
  readonly #known = new WeakMap<Look, Map<string, number>>();

  constructor() {
    this.indexOf({});
  }

  /** `isQuoted` keeps text that starts like a formula from becoming one when its cell is edited. */
  indexOf(look: Look, code = '', isQuoted = false): number {
    const byCode = this.#known.get(look) ?? new Map<string, number>();
    const name = isQuoted ? "'" : code;
    let index = byCode.get(name);
    if (index === undefined) {
      index = this.#styles.add(
        this.#xmlOf(
          this.#styles.size < MAX_PAINTED ? look : { ...look, ink: undefined, fill: undefined },
          code,
          isQuoted,
        ),
      );
      this.#known.set(look, byCode.set(name, index));
    }
    return index;
  }

  xml(): string {
    const side = (name: string, isDrawn: boolean) =>
      isDrawn ? `<${name} style="thin"><color rgb="FFB8BEC8"/></${name}>` : `<${name}/>`;
    const borders = BORDERS.map(
      (border) =>
        `<border>${['left', 'right', 'top', 'bottom'].map((name) => side(name, border === 'box' || border === name)).join('')}<diagonal/></border>`,
    );
    return [
      `${DECLARATION}<styleSheet xmlns="${MAIN}">`,
      this.#codes.xml(
        'numFmts',
        (code, at) => `<numFmt numFmtId="${FIRST_OWN_CODE + at}" formatCode="${escaped(code)}"/>`,
      ),
      this.#fonts.xml('fonts'),
      this.#fills.xml('fills'),
      new List(...borders).xml('borders'),
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      this.#styles.xml('cellXfs'),
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
    ].join('');
  }

  #xmlOf(look: Look, code: string, isQuoted: boolean): string {
    const { fill, align, indent, border } = look;
    const ids = {
      numFmt: code ? FIRST_OWN_CODE + this.#codes.add(code) : 0,
      font: this.#fonts.add(fontOf(look)),
      fill: fill
        ? this.#fills.add(
            `<fill><patternFill patternType="solid"><fgColor ${colorOf(fill)}/></patternFill></fill>`,
          )
        : 0,
      border: BORDERS.indexOf(border),
      xf: 0,
    };
    const attributes = Object.entries(ids).map(([name, id]) => ` ${name}Id="${id}"`);
    const applied = ['NumberFormat', 'Font', 'Fill', 'Border', 'Alignment'].map(
      (name) => ` apply${name}="1"`,
    );
    const alignment = align ? `<alignment horizontal="${align}"${indent ? ` indent="${indent}"` : ''}/>` : '';
    return `<xf${attributes.join('')}${isQuoted ? ' quotePrefix="1"' : ''}${applied.join('')}>${alignment}</xf>`;
  }
}
