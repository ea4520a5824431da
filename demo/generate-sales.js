const COUNTRIES = {
  Americas: ['Brazil', 'Canada', 'Chile', 'Mexico', 'United States'],
  'Asia-Pacific': ['Australia', 'India', 'Indonesia', 'Japan', 'Korea'],
  Europe: ['France', 'Germany', 'Italy', 'Poland', 'Spain', 'Sweden'],
};
const PRICES = { Desk: 420, Chair: 189.5, Lamp: 39.9, Monitor: 279, Keyboard: 64.5, Shelf: 120, Cable: 7.25 };
const DAYS = 3 * 365;
const RUN = 100_000;

/** Made-up orders as an object of columns, the same each time. It pauses often, to keep the page alive. */
export async function generateSales(rowCount) {
  const places = Object.entries(COUNTRIES).flatMap(([region, names]) => names.map((name) => [region, name]));
  const products = Object.entries(PRICES);
  const dates = Array.from({ length: DAYS }, (_, day) =>
    new Date(Date.UTC(2023, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const columns = { Order: new Int32Array(rowCount) };
  for (const name of ['Date', 'Region', 'Country', 'Product']) {
    columns[name] = new Array(rowCount);
    await pause();
  }
  columns.Units = new Uint8Array(rowCount);
  columns.Revenue = new Float64Array(rowCount);

  let seed = 1;
  const random = () => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32;
  const pick = (list, skew) => list[Math.floor(random() ** skew * list.length)];
  for (let row = 0; row < rowCount; row++) {
    const place = pick(places, 0.8);
    const product = pick(products, 0.7);
    const units = 1 + Math.floor(random() ** 3 * 12);
    columns.Order[row] = row + 1;
    columns.Date[row] = pick(dates, 0.85);
    columns.Region[row] = place[0];
    columns.Country[row] = place[1];
    columns.Product[row] = product[0];
    columns.Units[row] = units;
    columns.Revenue[row] = Math.round(units * product[1] * (80 + random() * 20)) / 100;
    if (row % RUN === 0) await pause();
  }
  return columns;
}

function pause() {
  return new Promise((resolve) => setTimeout(resolve));
}
