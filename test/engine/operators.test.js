import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OPERATORS } from '../../build/aggregate/operators.js';
import { seeded } from '../support/engine.js';

const SLOTS = 4;
const value = fc.oneof(
  fc.integer({ min: -50, max: 50 }),
  fc.integer({ min: -999, max: 999 }).map((n) => n / 8),
  fc.constantFrom(NaN, 1e16, -1e16, Infinity, -Infinity),
);
const rows = fc.array(fc.record({ slot: fc.nat(SLOTS - 1), value }), { maxLength: 30 });
const chunk = (rows) => [
  Int32Array.from(rows, ({ slot }) => slot),
  Float64Array.from(rows, ({ value }) => value),
  rows.length,
];
const results = (operator) => Array.from({ length: SLOTS }, (_, slot) => operator.value(slot) + 0);

for (const [name, create] of Object.entries(OPERATORS)) {
  const over = (rows) => {
    const operator = create();
    operator.reserve(SLOTS);
    operator.add(...chunk(rows));
    return operator;
  };

  test(`${name}: a merged parent equals a direct aggregate`, () => {
    const property = fc.property(rows, (rows) => {
      const parent = over([]);
      parent.merge(over(rows), 0, Int32Array.of(1), 1);
      parent.merge(over(rows), 1, Int32Array.of(0, 1, 0), 3);
      assert.deepEqual(
        results(parent),
        results(over(rows.map(({ slot, value }) => ({ slot: 1 - (slot % 2), value })))),
      );
    });
    fc.assert(property, seeded(500));
  });

  test(`${name}: rows that are removed leave no trace`, () => {
    const property = fc.property(rows, rows, (kept, passing) => {
      const operator = over([...passing, ...kept]);
      const emptied = operator.remove(...chunk(passing));
      operator.add(...chunk(kept.filter(({ slot }) => emptied.includes(slot))));
      assert.deepEqual(results(operator), results(over(kept)));
    });
    fc.assert(property, seeded(500));
  });
}
