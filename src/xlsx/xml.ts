import { Parser } from 'saxen';
import { startsWith, type Bytes } from '../unpack/byte-stream.js';

/** An element's attributes, as they are written. They are parsed only if asked for. */
export type Attributes = () => Readonly<Partial<Record<string, string>>>;

export interface XmlHandlers {
  /** Names come without their prefix. */
  open?(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** No part of a workbook has a tag, or a run of text, of such a length. The parser would scan it over and over. */
const LONGEST_TOKEN = 2 ** 24;
const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Parses a part, and pauses after each run of its bytes. */
export async function* parseXml(bytes: Bytes, handlers: XmlHandlers): AsyncGenerator<void> {
  let sinceTag = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => handlers.open?.(localName(name), () => attributes() || {}))
    .on('closeTag', (name) => {
      sinceTag = 0;
      handlers.close?.(localName(name));
    })
    .on('text', (text) => handlers.text?.(unescaped(text)))
    .on('cdata', (text) => handlers.text?.(text))
    .on('error', (error) => {
      throw error;
    });
  let [decoder, pending]: [InstanceType<typeof TextDecoder>?, string?] = [];
  for await (const part of bytes) {
    decoder ??= new TextDecoder(
      startsWith(part, '\xff\xfe') ? 'utf-16le' : startsWith(part, '\xfe\xff') ? 'utf-16be' : 'utf-8',
    );
    const text = decoder.decode(part, { stream: true });
    // Cut after a tag, so that no entity is split.
    const end = text.lastIndexOf('>') + 1;
    if (end > 0) parser.write((pending ?? '') + text.slice(0, end));
    pending = end > 0 ? text.slice(end) : (pending ?? '') + text;
    if ((sinceTag += text.length) > LONGEST_TOKEN) throw new Error('a text in it has no end');
    yield;
  }
  parser.end();
}

export async function readXml(bytes: Bytes, handlers: XmlHandlers): Promise<void> {
  const runs = parseXml(bytes, handlers);
  while (!(await runs.next()).done);
}

function localName(name: string): string {
  return name.length > 2 ? name.slice(name.indexOf(':') + 1) : name;
}

/** The library's own decoder cuts characters beyond 16 bits, such as emoji, in half. */
export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(x?)([\da-f]+)|(\w+));/gi,
    (whole, hex: string, digits?: string, name?: string) =>
      digits
        ? String.fromCodePoint(parseInt(digits, hex ? 16 : 10))
        : (Object.hasOwn(ENTITIES, name ?? '') && ENTITIES[name ?? '']) || whole,
  );
}

/** A string of a workbook, which writes control characters as `_x000D_`. */
export function cellText(text: string): string {
  if (!/_x|\r/.test(text)) return text;
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/_x([\da-f]{4})_/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}
