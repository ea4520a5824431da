import { checkLimit, type AllLimits } from '../model/limits.js';
import type { Bytes } from '../unpack/byte-stream.js';
import type { ZipEntry } from '../unpack/zip.js';
import { meaningOf, type Meaning } from './cell-formats.js';
import { SheetReader, type Shared } from './sheet-reader.js';
import { cellText, readXml, unescaped, type XmlHandlers } from './xml.js';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly entry: ZipEntry;
}

/** `showsProgress` is set for the part that takes most of the time. */
type Open = (entry: ZipEntry, showsProgress?: boolean) => Bytes;

interface Relation {
  readonly type: string;
  readonly entry?: ZipEntry;
}

/** An xlsx file: its sheets, and the strings and formats that they share. */
export class Workbook {
  static async open(entries: readonly ZipEntry[], open: Open, limits: AllLimits): Promise<Workbook> {
    const parts = new Map(entries.map((entry) => [entry.name.replace(/^\//, '').toLowerCase(), entry]));
    const read = async (entry: ZipEntry | undefined, handlers: XmlHandlers) =>
      entry && readXml(open(entry), handlers);
    const relationsOf = async (path: string) => {
      const relations = new Map<string | undefined, Relation>();
      await read(parts.get(path.replace(/[^/]*$/, '_rels/$&.rels').toLowerCase()), {
        open(name, attributes) {
          const { Id, Type = '', Target = '' } = attributes();
          const target = decodeURIComponent(new URL(unescaped(Target), `zip:/${path}`).pathname)
            .slice(1)
            .toLowerCase();
          if (name === 'Relationship')
            relations.set(Id, { type: Type.slice(Type.lastIndexOf('/') + 1), entry: parts.get(target) });
        },
      });
      return relations;
    };
    const partOf = (relations: Map<unknown, Relation>, wanted: string, usual: string) =>
      [...relations.values()].find(({ type }) => type === wanted)?.entry ?? parts.get(usual);

    const main = partOf(await relationsOf(''), 'officeDocument', 'xl/workbook.xml');
    if (!main) throw new Error('it has no list of sheets');
    const relations = await relationsOf(main.name.replace(/^\//, ''));
    const sheets: Sheet[] = [];
    let system: Shared['system'] = 1900;
    await read(main, {
      open(element, attributes) {
        const { name = '', state = 'visible', date1904 = '', ...others } = attributes();
        if (element === 'workbookPr' && /^(1|true)$/.test(date1904)) system = 1904;
        const id = Object.keys(others).find((attribute) => /(^|:)id$/.test(attribute));
        const { type, entry } = (element === 'sheet' && relations.get(others[id ?? ''])) || {};
        if (type !== 'worksheet') return;
        if (!entry) throw new Error(`its sheet ${name} is missing`);
        sheets.push({ name: cellText(unescaped(name)), isHidden: state !== 'visible', entry });
      },
    });
    const [strings, meanings]: [string[], Meaning[]] = [[], []];
    await read(partOf(relations, 'sharedStrings', 'xl/sharedstrings.xml'), stringReader(strings, limits));
    await read(partOf(relations, 'styles', 'xl/styles.xml'), styleReader(meanings));
    return new Workbook(sheets, { strings, meanings, system, limits }, open);
  }

  private constructor(
    readonly sheets: readonly Sheet[],
    private readonly shared: Shared,
    private readonly open: Open,
  ) {}

  read({ entry }: Sheet, showsProgress = false): SheetReader {
    return new SheetReader(this.open(entry, showsProgress), this.shared);
  }
}

/** A string may be in several runs of text, and may have a guide to its pronunciation, which is no part of it. */
function stringReader(strings: string[], limits: AllLimits): XmlHandlers {
  let [text, isInText, isInGuide] = ['', false, false];
  return {
    open(name) {
      isInText = name === 't';
      isInGuide ||= name === 'rPh';
    },
    text(more) {
      if (isInText && !isInGuide) checkLimit(limits, 'cellLength', (text += more).length);
    },
    close(name) {
      isInText = false;
      if (name === 'rPh') isInGuide = false;
      if (name !== 'si') return;
      strings.push(cellText(text));
      text = '';
    },
  };
}

/** Lists what each style's number format means. Conditional formats have codes of their own, which do not count. */
function styleReader(meanings: Meaning[]): XmlHandlers {
  const codes = new Map<number, string>();
  let section = '';
  return {
    open(name, attributes) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      if (name !== 'numFmt' && name !== 'xf') return;
      const { numFmtId = 0, formatCode = '' } = attributes();
      if (section === 'numFmts') codes.set(Number(numFmtId), unescaped(formatCode));
      if (section === 'cellXfs') meanings.push(meaningOf(Number(numFmtId), codes.get(Number(numFmtId))));
    },
  };
}
