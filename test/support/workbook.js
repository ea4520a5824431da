// Writes zip archives and workbooks, for what no program at hand would.
import { gzipSync } from 'node:zlib';

function numbers(...pairs) {
  return Buffer.concat(
    pairs.map(([size, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, size)),
  );
}

/** `isWide` puts each size in the fields of zip64. */
export function zipOf(files, { isStored = false, isWide = false } = {}) {
  const [bodies, directory] = [[], []];
  let at = 0;
  for (const [name, content] of Object.entries(files)) {
    const [path, data, gzip] = [Buffer.from(name), Buffer.from(content), gzipSync(content)];
    const packed = isStored ? data : gzip.subarray(10, -8);
    const narrow = (value) => [4, isWide ? 0xffffffff : value];
    const extra = isWide
      ? numbers([2, 1], [2, 24], [8, data.length], [8, packed.length], [8, at])
      : Buffer.of();
    const shared = numbers(
      [2, 20],
      [2, 0],
      [2, isStored ? 0 : 8],
      [4, 0],
      [4, gzip.readUInt32LE(gzip.length - 8)],
      narrow(packed.length),
      narrow(data.length),
      [2, path.length],
      [2, extra.length],
    );
    directory.push(
      numbers([4, 0x02014b50], [2, 20]),
      shared,
      numbers([6, 0], [4, 0], narrow(at)),
      path,
      extra,
    );
    bodies.push(Buffer.concat([numbers([4, 0x04034b50]), shared, path, extra, packed]));
    at += bodies.at(-1).length;
  }
  const size = Buffer.concat(directory).length;
  return Buffer.concat([
    ...bodies,
    ...directory,
    numbers([4, 0x06054b50], [4, 0], [2, bodies.length], [2, bodies.length], [4, size], [4, at], [2, 0]),
  ]);
}

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/**
 * Each sheet is a list of rows. A cell is a value, `[number, format]`, or `{ xml }`. `extra` has XML for `sheet`
 * (after its rows), `book` and `strings`, and `zip` options. A sheet whose name starts with "_" is hidden.
 */
export function workbookOf(sheets, extra = {}) {
  const formats = [];
  const cell = (value, at) => {
    if (value === null) return '';
    if (value.xml) return `<c r="${at}" ${value.xml}</c>`;
    if (typeof value === 'string') return `<c r="${at}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
    if (!Array.isArray(value))
      return `<c r="${at}" t="${typeof value === 'boolean' ? 'b' : 'n'}"><v>${Number(value)}</v></c>`;
    if (!formats.includes(value[1])) formats.push(value[1]);
    return `<c r="${at}" s="${formats.indexOf(value[1]) + 1}"><v>${value[0]}</v></c>`;
  };
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, String.fromCharCode(65 + column) + (at + 1))).join('')}</row>`;
  const each = (write) => Object.keys(sheets).map(write).join('');
  const parts = Object.values(sheets).map((rows, at) => [
    `xl/s${at}.xml`,
    `<worksheet><sheetData>${rows.map(row).join('')}</sheetData>${extra.sheet ?? ''}</worksheet>`,
  ]);
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const codes = formats.map((format, at) =>
    typeof format === 'number'
      ? ''
      : `<numFmt numFmtId="${idOf(format, at)}" formatCode="${escaped(format)}"/>`,
  );
  return zipOf(
    {
      ...Object.fromEntries(parts),
      'xl/workbook.xml': `<x:workbook>${extra.book ?? ''}<x:sheets>${each((name, at) => `<x:sheet name="${escaped(name)}" state="${name[0] === '_' ? 'hidden' : 'visible'}" r:id="r${at}"/>`)}</x:sheets></x:workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, at) => `<Relationship Id="r${at}" Type="a/worksheet" Target="${at % 2 ? '/xl/' : ''}s${at}.xml"/>`)}</Relationships>`,
      'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf/>${formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}"/>`).join('')}</cellXfs></styleSheet>`,
      'xl/sharedStrings.xml': `<sst>${extra.strings ?? ''}</sst>`,
    },
    extra.zip,
  );
}
