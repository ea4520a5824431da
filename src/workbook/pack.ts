import { strToU8, Zip, ZipDeflate } from 'fflate';
import type { Pacer } from '../model/pacer.js';
import { BlobList } from '../sheet/blob-list.js';
import type { Frame, Worksheet } from './worksheet.js';
import { DECLARATION, MAIN } from './xml.js';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const BYTES_PER_STEP = 65_536;
const SHEET = 'Pivot';

/** Zips a sheet and all that a workbook needs round it. It takes the pacer's fraction from where it is to 1. */
export async function pack(sheet: Worksheet, frame: Frame, pacer: Pacer): Promise<Blob> {
  const packed = new BlobList();
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed.add(bytes);
  });
  const open = (path: string) => {
    // The quickest level, as this runs on the page's thread.
    const file = new ZipDeflate(path, { level: 1 });
    zip.add(file);
    return file;
  };
  for (const [path, xml] of Object.entries({ ...fixedParts(frame), 'xl/styles.xml': sheet.styles.xml() }))
    open(path).push(strToU8(xml), true);
  const [file, parts, start] = [open('xl/worksheets/sheet1.xml'), sheet.parts(frame), pacer.fraction ?? 0];
  for (const [at, part] of parts.entries()) {
    const bytes = new Uint8Array(await part.arrayBuffer());
    pacer.fraction = start + ((1 - start) * at) / parts.length;
    for (let from = 0; from < bytes.length; from += BYTES_PER_STEP) {
      file.push(bytes.subarray(from, from + BYTES_PER_STEP));
      await pacer.breathe();
    }
  }
  file.push(new Uint8Array(), true);
  zip.end();
  return new Blob([...packed.all()], { type: `${TYPE}.sheet` });
}

function fixedParts({ headerRows }: Frame): Record<string, string> {
  const relations = (...targets: [type: string, path: string][]) =>
    `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
      .map(
        ([type, path], at) =>
          `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
      )
      .join('')}</Relationships>`;
  return {
    '[Content_Types].xml': [
      `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>`,
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>`,
      `<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/></Types>`,
    ].join(''),
    '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
    'xl/_rels/workbook.xml.rels': relations(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
    'xl/workbook.xml': [
      `${DECLARATION}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>`,
      `<sheets><sheet name="${SHEET}" sheetId="1" r:id="rId1"/></sheets>`,
      `<definedNames><definedName name="_xlnm.Print_Titles" localSheetId="0">${SHEET}!$1:$${headerRows}</definedName></definedNames>`,
      '</workbook>',
    ].join(''),
  };
}
