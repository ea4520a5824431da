import assert from 'node:assert/strict';
import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { launchBrowser } from '../../scripts/browser.js';
import { BIRD_COSTS, outcomeOf, README_MARKUP, scratchFolder, siteOf } from '../support/pages.js';
import { run } from './support/processes.js';

const PROGRAM = `import { loadTable } from 'pivot-table-element/engine';
for (const entry of ['', '/remote', '/server', '/react', '/svelte', '/vue', '/dist/pivot-table.js']) await import('pivot-table-element' + entry);
for (const file of ['config.schema.json', 'custom-elements.json']) import.meta.resolve('pivot-table-element/' + file);
const pivot = await (await loadTable('k,n\\na,1\\nb,2')).pivot({ values: ['n'] });
console.log(JSON.stringify(await pivot.cells()));`;

async function installsAndPivots(t, source) {
  const folder = scratchFolder(t);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'index.js'), PROGRAM);
  await run(folder, 'npm', 'install', source);
  assert.deepEqual(JSON.parse(await run(folder, 'node', '.')), [{ rowKey: [], colKey: [], values: [3] }]);
  await assert.rejects(
    run(folder, 'npx', '--no', 'pivot-table', 'serve', 'a.csv'),
    /npm install @duckdb\/node-api/,
  );
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const mounts = { '/dist/': join(folder, 'node_modules/pivot-table-element/dist') };
  const page = await browser.newPage();
  await page.goto((await siteOf(t, { 'index.html': README_MARKUP }, { mounts })).url);
  assert.equal(await outcomeOf(page), BIRD_COSTS);
}

test('the tarball installs, and pivots in Node and in a page', (t) =>
  installsAndPivots(t, process.env.TARBALL));

test('so does a git URL', async (t) => {
  // A repository of the files as they are now, committed or not.
  const repository = scratchFolder(t);
  const files = (await run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard', '-z')).split(
    '\0',
  );
  for (const file of files.filter((file) => existsSync(file))) cpSync(file, join(repository, file));
  const git = (...given) =>
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...given);
  for (const command of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '--message', 'All']])
    await git(...command);
  await installsAndPivots(t, `git+file://${repository}`);
});

test('publint finds nothing', async () => {
  assert.match(
    await run('test/integration', 'npx', 'publint', '--strict', '--level', 'suggestion', process.env.TARBALL),
    /All good/,
  );
});

test('attw finds only that the package is of ES modules', async () => {
  const rules = ['--ignore-rules', 'cjs-resolves-to-esm', '--no-definitely-typed'];
  const report = await run('test/integration', 'npx', 'attw', process.env.TARBALL, ...rules);
  assert.match(report, /No problems found/);
});
