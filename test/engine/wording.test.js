import assert from 'node:assert/strict';
import { test } from 'node:test';
import { AGGREGATES } from '../../build/aggregate/aggregates.js';
import { Formatter } from '../../build/format/formatter.js';
import { en } from '../../build/messages/en.js';
import { sayIn } from '../../build/messages/messages.js';
import { loadTranslation } from '../../build/messages/translations.js';

const LANGUAGES = ['ar', 'de', 'es', 'fr', 'ja'];
const placeholdersOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

test('each language has each message, with the values that the English has, and every plural form', async () => {
  for (const language of LANGUAGES) {
    const table = await loadTranslation(`${language.toUpperCase()}-XX`);
    assert.deepEqual(Object.keys(table), Object.keys(en));
    for (const [name, message] of Object.entries(table)) {
      assert.deepEqual(
        placeholdersOf(message.other ?? message),
        placeholdersOf(en[name].other ?? en[name]),
        `${language} ${name}`,
      );
      if (language === 'ar' && message.other) assert.equal(Object.keys(message).length, 6, name);
    }
    assert.ok(Object.keys(en).filter((name) => table[name] === en[name]).length < 40, language);
  }
});

test('the English names of the aggregates are the engine’s', () => {
  for (const [name, { label }] of Object.entries(AGGREGATES)) assert.equal(en[`aggregate.${name}`], label);
});

test('a count picks its plural form, and a value that looks like a placeholder stays text', () => {
  const say = sayIn('pl', {
    'drill.count': { one: '1 wiersz', few: '{count} wiersze', other: '{count} wierszy' },
  });
  assert.deepEqual(
    [1, 22, 12_345].map((count) => say('drill.count', { count })),
    ['1 wiersz', '22 wiersze', '12\u00a0345 wierszy'],
  );
  assert.equal(sayIn('ja')('status.loaded', { count: 1 }), 'Loaded 1 row');
  assert.equal(say('caption.value', { aggregate: '{field}', field: '$&' }), '{field} of $&');
});

test('patterns follow the language', () => {
  for (const [format, value, english, german] of [
    ['$,.0f', -12345.6, '-$12,346', '-12.346 $'],
    ['€,.2f', 1234.5, '€1,234.50', '1.234,50 €'],
    ['($,.0f', -5, '($5)', '-5 $'],
    ['(.1f', -0.01, '0.0', '0,0'],
    ['(,d', -1234, '(1,234)', '(1.234)'],
    ['.1%', 0.3456, '34.6%', '34,6 %'],
    ['+.2~f', 1234.5, '+1234.5', '+1234,5'],
    ['.3~s', 1_250_000, '1.25M', '1,25 Mio.'],
    [',', '9007199254740993', '9,007,199,254,740,993', '9.007.199.254.740.993'],
  ]) {
    const texts = ['en', 'de'].map((language) =>
      new Formatter(language).value(value, { type: 'integer', format }),
    );
    assert.deepEqual(
      texts.map((text) => text.replace(/\s/g, ' ')),
      [english, german],
      format,
    );
  }
});

test('a pattern for amounts gives way to a share or a rank', () => {
  const textOf = (showAs, format, type = 'number') => new Formatter('en').value(2, { type, showAs, format });
  assert.deepEqual(
    [textOf('pct_of_row', '$,.0f'), textOf('pct_of_row', '.0%'), textOf('rank', '$,.2f', 'integer')],
    ['200.0%', '200%', '2'],
  );
});

test('dates follow the language, never shift, and stay ISO where there is none', () => {
  process.env.TZ = 'Pacific/Kiritimati';
  for (const [key, dimension, ...texts] of [
    ['2025-01-31', { type: 'date' }, '2025-01-31', '31. Jan. 2025'],
    ['2025-01', { type: 'date', by: 'month' }, '2025-01', 'Jan. 2025'],
    ['2025-12-31T23:30:00', { type: 'datetime' }, '2025-12-31 23:30:00', '31. Dez. 2025, 23:30'],
    [
      '2025-12-31T23:30:05.250Z',
      { type: 'instant' },
      '2025-12-31 23:30:05.250 UTC',
      '31. Dez. 2025, 23:30:05,250 UTC',
    ],
    ['2025-01-01T00:00:00.000001', { type: 'datetime' }, ...Array(2).fill('2025-01-01 00:00:00.000001')],
    ['0099-01-01', { type: 'date' }, '0099-01-01', '0099-01-01'],
  ])
    assert.deepEqual(
      ['', 'de'].map((language) => new Formatter(language).key(key, dimension)),
      texts,
    );
});
