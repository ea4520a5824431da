import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import Ajv from 'ajv';
import { checkConfig, CONFIG_OPTIONS } from '../../build/model/check-config.js';
import { examplesIn, PAGES } from '../support/manual.js';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const schema = read('config.schema.json');
const fits = new Ajv({ allowUnionTypes: true }).compile(schema);

const filesIn = (folder, pattern) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`);

test('the schema takes each stored config, and each of the manual’s', () => {
  const stored = filesIn('test/fixtures', /^config-v1/).map(read);
  const written = PAGES.flatMap((page) => examplesIn(page, 'json')).map((json) => JSON.parse(json));
  assert.ok(stored.length >= 5 && written.length >= 10);
  for (const config of [...stored, ...written]) assert.ok(fits(config), JSON.stringify(fits.errors));
});

test('the schema and the element know the same options, and refuse the same slips', () => {
  assert.deepEqual(Object.keys(schema.properties).sort(), ['$schema', ...CONFIG_OPTIONS].sort());
  for (const config of [
    { row: ['Region'] },
    { version: 2 },
    { rows: 'Region' },
    { rows: [{ by: 'year' }] },
    { columns: [{ field: 'Date', by: 'decade' }] },
    { filter: { and: [{ field: 'Units', op: '>' }] } },
    { values: [{ field: 'Units', format: { notation: 'short' } }] },
    { chart: { type: 'pie' } },
  ]) {
    assert.equal(fits(config), false, JSON.stringify(config));
    assert.throws(() => checkConfig(config), { code: 'invalid-config' });
  }
});

test('a config may name its schema', () => {
  const config = { $schema: './config.schema.json', rows: ['Region'] };
  assert.deepEqual([fits(config), checkConfig(config)], [true, { rows: ['Region'] }]);
});
