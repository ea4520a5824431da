import type { Table } from '../model/table.js';

// A table that an element loaded is freed when no element uses it: another may have been given it
// through the `table` property. A table that the page loaded is the page's to free.

const holders = new WeakMap<Table, number>();

/** Takes on a table that an element has loaded, with one holder. */
export function own(table: Table): Table {
  holders.set(table, 1);
  return table;
}

export function hold(table: Table): Table {
  const count = holders.get(table);
  if (count) holders.set(table, count + 1);
  return table;
}

export function letGo(table: Table | undefined): void {
  const count = table && holders.get(table);
  if (!count) return;
  holders.set(table, count - 1);
  if (count === 1) void table.dispose();
}
