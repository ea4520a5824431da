// The contract, on the tables that need no database. The integration tests run it on each of those.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FORMS } from '../../build/formula/forms.js';
import { FUNCTIONS } from '../../build/formula/functions.js';
import { launchBrowser } from '../../scripts/browser.js';
import { TABLES } from '../contract/cases.js';
import { FORMULAS } from '../contract/formulas.js';
import { localTable, runCases } from '../contract/suite.js';
import { siteOf, visit } from '../support/pages.js';

test('the local engine', (t) => runCases(t, (name) => localTable(TABLES[name])));

test('the worker', async (t) => {
  const browser = await launchBrowser();
  const site = await siteOf(t, { 'index.html': '<script src="dist/pivot-table.classic.js"></script>' });
  const { page } = await visit(t, browser, site.url);
  t.after(() => browser.close());
  // JSON has no infinity and no NaN.
  const [write, read] = [
    (value) =>
      JSON.stringify(value, (_, part) =>
        typeof part === 'number' && !isFinite(part) ? { odd: String(part) } : part,
      ),
    (text) => JSON.parse(text, (_, part) => (part?.odd ? Number(part.odd) : part)),
  ];
  await page.evaluate(`Object.assign(window, { write: ${write}, read: ${read} })`);
  const call = async (owner, method, ...args) => {
    const outcome = await owner.evaluateHandle(
      (own, method, args) => own[method](...window.read(args)).catch(({ code }) => ({ code })),
      method,
      write(args),
    );
    const plain = read(await outcome.evaluate((result) => window.write(result)));
    if (plain.code) throw plain;
    return method === 'loadTable' || method === 'pivot' ? inPage(outcome) : plain;
  };
  const inPage = (handle) =>
    new Proxy(
      {},
      { get: (_, method) => (method === 'then' ? undefined : (...args) => call(handle, method, ...args)) },
    );
  const api = inPage(await page.evaluateHandle('PivotTable'));
  await runCases(t, (name) => localTable(TABLES[name], api.loadTable));
  assert.equal(page.workers().length, 1);
});

test('the contract has a formula for each function', () => {
  const used = Object.values(FORMULAS).flat().join(' ');
  const names = [...FUNCTIONS.keys(), ...FORMS.keys()].filter((name) => /^[a-z]/.test(name));
  assert.deepEqual(
    names.filter((name) => !new RegExp(`\\b${name}\\b`).test(used)),
    [],
  );
});
