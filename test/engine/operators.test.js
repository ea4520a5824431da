import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { AGGREGATES } from '../../build/aggregate/aggregates.js';
import { seeded } from '../support/engine.js';

const SLOTS = 4;
const value = fc.oneof(
  fc.integer({ min: -50, max: 50 }),
  fc.integer({ min: -999, max: 999 }).map((n) => n / 8),
  fc.constantFrom(NaN, 1e16, -1e16, Infinity, -Infinity),
);
const partner = fc.constantFrom(NaN, -1, 0, 0.5, 2, 2);
const rows = fc.array(fc.record({ slot: fc.nat(SLOTS - 1), value, partner }), { maxLength: 30 });
const numbered = (rows, first = 0) => rows.map((row, at) => ({ ...row, row: first + at }));
const chunk = (rows) => [
  Int32Array.from(rows, ({ slot }) => slot),
  Float64Array.from(rows, ({ value }) => value),
  rows.length,
  {
    start: 0,
    rows: Int32Array.from(rows, ({ row }) => row),
    partners: Float64Array.from(rows, ({ partner }) => partner),
  },
];
const results = (operator) => Array.from({ length: SLOTS }, (_, slot) => operator.value(slot) + 0);

for (const [name, { operator: create }] of Object.entries(AGGREGATES).filter(([, kind]) => kind.operator)) {
  // A variance is not exact, and rounds differently in another order.
  const agree = (actual, expected) => {
    const isClose = (value, at) => /^(var|std)/.test(name) && Math.abs(value / expected[at] - 1) < 1e-12;
    assert.deepEqual(
      actual.map((value, at) => (isClose(value, at) ? expected[at] : value)),
      expected,
    );
  };
  const over = (rows) => {
    const operator = create();
    operator.reserve(SLOTS);
    operator.add(...chunk(rows));
    return operator;
  };

  test(`${name}: a merged parent equals a direct aggregate`, () => {
    const property = fc.property(rows.map(numbered), (rows) => {
      const parent = over([]);
      parent.merge(over(rows), 0, Int32Array.of(1), 1);
      parent.merge(over(rows), 1, Int32Array.of(0, 1, 0), 3);
      agree(results(parent), results(over(rows.map((row) => ({ ...row, slot: 1 - (row.slot % 2) })))));
    });
    fc.assert(property, seeded(500));
  });

  test(`${name}: rows that are removed leave no trace`, () => {
    const property = fc.property(
      rows.map((rows) => numbered(rows, 30)),
      rows.map(numbered),
      (kept, passing) => {
        const operator = over([...passing, ...kept]);
        const emptied = operator.remove(...chunk(passing));
        for (const slot of emptied) operator.clear(slot);
        operator.add(...chunk(kept.filter(({ slot }) => emptied.includes(slot))));
        agree(results(operator), results(over(kept)));
      },
    );
    fc.assert(property, seeded(500));
  });
}
