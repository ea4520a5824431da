import { loadTable } from './dist/pivot-table.js';

const POSITIONS = 1_000_000;
const TICK_MS = 20;
const DESKS = ['Amsterdam', 'Chicago', 'Hong Kong', 'London', 'New York', 'Sydney', 'Tokyo', 'Zurich'];
const SECTORS = ['Energy', 'Finance', 'Health', 'Retail', 'Technology'];

const computed = [{ name: 'Profit', formula: 'Quantity * (Price - Cost)' }];
const CONFIGS = {
  books: { computed, rows: ['Desk', 'Book'], columns: ['Sector'], values: ['Profit'] },
  leaders: {
    computed,
    rows: [{ field: 'Symbol', top: { count: 12, others: true }, sort: { by: 'Profit', direction: 'desc' } }],
    values: [
      { field: 'Profit', label: 'Profit' },
      { field: 'Price', agg: 'avg', label: 'Price' },
    ],
  },
};

const below = (limit) => Math.floor(Math.random() * limit);
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const form = document.querySelector('#controls');
const elements = [...document.querySelectorAll('pivot-table')];

function makePositions() {
  const id = new Int32Array(POSITIONS).map((_, row) => row);
  const letter = () => String.fromCharCode(65 + below(26));
  const symbols = [...new Set(Array.from({ length: 400 }, () => letter() + letter() + letter()))];
  const books = Array.from({ length: 40 }, (_, book) => `Book ${book + 1}`);
  const symbol = id.map(() => below(symbols.length));
  const Cost = Float64Array.from(symbol, (code) => 20 + (code % 180));
  return {
    id,
    Desk: Array.from(id, () => DESKS[below(DESKS.length)]),
    Book: Array.from(id, () => books[below(books.length)]),
    Symbol: Array.from(symbol, (code) => symbols[code]),
    Sector: Array.from(symbol, (code) => SECTORS[code % SECTORS.length]),
    Quantity: id.map(() => below(200) - 80),
    Cost,
    Price: Cost.map(priceNear),
  };
}

function priceNear(cost) {
  return Math.round(cost * (95 + Math.random() * 10)) / 100;
}

/** The table asks for each batch when it is ready, so a slow machine gets fewer, larger ones. */
async function* ticks(costs) {
  for (let last = performance.now(), owed = 0; ; await pause(TICK_MS)) {
    const [now, rate] = [performance.now(), Number(form.elements.rate.value)];
    owed = Math.min(rate, owed + (rate * (now - last)) / 1000);
    last = now;
    const id = new Int32Array(Math.floor(owed)).map(() => below(POSITIONS));
    owed -= id.length;
    if (id.length > 0) yield { id, Price: Float64Array.from(id, (row) => priceNear(costs[row])) };
  }
}

function showRate(table) {
  let [changed, since] = [0, performance.now()];
  table.subscribe((result) => (changed += result.changed));
  setInterval(() => {
    const rate = Math.round((changed * 1000) / (performance.now() - since));
    [changed, since] = [0, performance.now()];
    document.querySelector('#status').textContent =
      `${POSITIONS.toLocaleString('en')} rows; ${rate.toLocaleString('en')} changed in the last second.`;
  }, 1000);
}

form.elements.flash.addEventListener('change', ({ target }) => {
  for (const element of elements) element.flash = target.checked;
});

await pause(0);
const positions = makePositions();
const table = await loadTable(positions, { key: 'id' });
for (const element of elements) Object.assign(element, { table, config: CONFIGS[element.id] });
await Promise.all(elements.map(({ settled }) => settled));
showRate(table);
await table.consume(ticks(positions.Cost));
