import type { CellEditEvent } from 'pivot-table-element';

export const SALES = [
  { Region: 'East', Product: 'Desk', Revenue: 400 },
  { Region: 'East', Product: 'Lamp', Revenue: 100 },
  { Region: 'West', Product: 'Desk', Revenue: 900 },
];

export const NEW_SALE = { Region: 'North', Product: 'Lamp', Revenue: 50 };

export type Sale = typeof NEW_SALE;

export const totalOf = (sales: Sale[]) => sales.reduce((total, { Revenue }) => total + Revenue, 0);

/** In data with no key, a change names its row by number. */
export function withEdits(sales: Sale[], { detail }: CellEditEvent): Sale[] {
  const edited = [...sales];
  for (const { key, field, value } of detail.changes) {
    const row = Number(key.$row);
    edited[row] = { ...edited[row], [field]: value };
  }
  return edited;
}
