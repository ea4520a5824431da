// The parts of editing that need no browser.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { spread } from '../../build/edit/spread.js';
import { clipboardCells, fromText, toText } from '../../build/edit/typed-text.js';
import { Formatter } from '../../build/format/formatter.js';
import { seeded } from '../support/engine.js';

test('a spread reaches its total to the cent, and is within a cent of each row’s share', () => {
  const cents = fc.integer({ min: -1e6, max: 1e6 });
  const property = fc.property(
    fc.array(fc.option(cents), { minLength: 1 }),
    cents,
    fc.boolean(),
    (before, total, isEven) => {
      const values = spread(
        before.map((value) => value && value / 100),
        total / 100,
        isEven ? 'even' : 'proportional',
      );
      const isBlank = before.every((value) => value === null);
      const present = isBlank ? before.map(() => 0) : before.filter((value) => value !== null);
      const after = values.filter((value) => value !== null).map((value) => Number((value * 100).toFixed(3)));
      const sum = (list) => list.reduce((a, b) => a + b, 0);
      assert.deepEqual(
        [sum(after), after.length, after.every(Number.isInteger)],
        [total, present.length, true],
      );
      const unit = [...present, total].every((value) => value % 10 === 0) ? 100 : 1;
      for (const [at, value] of present.entries()) {
        const share =
          isEven || sum(present) === 0
            ? value + (total - sum(present)) / present.length
            : (value * total) / sum(present);
        assert.ok(Math.abs(after[at] - share) <= unit + 1e-6, `${after[at]} for ${share}`);
      }
    },
  );
  fc.assert(property, seeded(2000));
});

test('a number reads back as the grid or the editor shows it, in any language', () => {
  for (const language of ['en', 'de', 'fr', 'de-CH', 'en-IN', 'sv', 'he', 'ar-EG', 'fa', 'bn']) {
    const formatter = new Formatter(language);
    for (const value of [0, 7, -1234567.5, 0.25, 1000, 1e15]) {
      for (const text of [formatter.value(value, { type: 'number' }), toText(value, formatter.separators)])
        assert.equal(fromText(text, 'number', formatter.separators), value, `${language} ${text}`);
    }
  }
});

test('text that could be misread is refused', () => {
  const [en, de] = ['en', 'de'].map((language) => new Formatter(language).separators);
  for (const text of [
    '1,5',
    '0,500',
    '1,2345',
    '1.2.3',
    '1.234,5',
    '12%',
    '-',
    '.',
    'e5',
    '1 2',
    '1 234',
    '0x10',
    '1e999',
    '(5)',
    '5-',
  ])
    assert.equal(fromText(text, 'number', en), undefined, text);
  assert.deepEqual(
    ['1.5', '0.125', '1.234', '1,234'].map((text) => fromText(text, 'number', de)),
    [undefined, undefined, 1234, 1.234],
  );
  assert.equal(fromText('9,007,199,254,740,993', 'integer', en), '9007199254740993');
  assert.deepEqual(
    ['2025-01-31 09:30 UTC', '2025-01-31 09:30'].map((text) => fromText(text, 'instant', en)),
    ['2025-01-31T09:30:00Z', undefined],
  );
});

test('the clipboard is read as a spreadsheet writes it', () => {
  assert.deepEqual(clipboardCells('a\t"b\r\n""c"""\t\r\n\t5" nail\t"x" y\r\n'), [
    ['a', 'b\r\n"c"', ''],
    ['', '5" nail', '"x" y'],
  ]);
  assert.deepEqual(clipboardCells('1\n\n2'), [['1'], [''], ['2']]);
});
