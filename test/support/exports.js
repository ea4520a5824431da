// Exports, as programs other than ours read them.
import { readXlsx } from 'hucre/xlsx';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exportPivot } from 'pivot-table-element/engine';
import { rowsOf } from './duckdb.js';

const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());

/** By DuckDB. An empty cell is null. */
export async function linesOf(pivot, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pivot-export-'));
  try {
    const path = join(folder, 'export.txt');
    writeFileSync(path, await bytesOf(await exportPivot(pivot, options)));
    const delimiter = options.format === 'tsv' ? '\t' : ',';
    return await rowsOf(
      `FROM read_csv('${path}', header = false, all_varchar = true, delim = '${delimiter}', quote = '"', escape = '"', new_line = '\\r\\n', comment = '')`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function sheetOf(pivot, options) {
  const bytes = await bytesOf(await exportPivot(pivot, { format: 'xlsx', ...options }));
  const [sheet] = (await readXlsx(bytes, { readStyles: true })).sheets;
  return { ...sheet, cellAt: (row, column) => sheet.cells.get(`${row},${column}`) };
}
