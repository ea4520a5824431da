// The examples, each installed outside the project with the packed tarball.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { launchBrowser } from '../../scripts/browser.js';
import {
  clickOn,
  DATASETS,
  outcomeOf,
  rowsOf,
  scratchFolder,
  serve,
  STRICT,
  visit,
} from '../support/pages.js';
import { useEveryPart } from './support/every-part.js';
import { answers, freePort, run, start } from './support/processes.js';

/** `slips` are a piece of the template, a wrong one for it, and what the checker must then say. */
const APPS = {
  vue: {
    template: 'src/App.vue',
    slips: [[':config="config"', ':config="12345"', /'number' is not assignable/]],
    render: `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';
      import App from './src/App.vue'; console.log(await renderToString(createSSRApp(App)));`,
    // On a server, Vue leaves out a tag that it has not been told of.
    renderConfig: `import vue from '@vitejs/plugin-vue';
      export default { plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag === 'pivot-table' } } })] };`,
  },
  react: {
    template: 'src/App.tsx',
    slips: [['config={config}', 'config={12345}', /'number' is not assignable/]],
    render: `import { createElement } from 'react'; import { renderToString } from 'react-dom/server';
      import App from './src/App.tsx'; console.log(renderToString(createElement(App)));`,
  },
  svelte: {
    template: 'src/App.svelte',
    slips: [['  {config}', '  config={12345}', /'number' is not assignable/]],
    render: `import { render } from 'svelte/server'; import App from './src/App.svelte'; console.log(render(App).body);`,
  },
  angular: { template: 'src/app.ts', slips: [] },
};
const EVENT_SLIP = ['detail.rowKey', 'detail.rowKye', /'rowKye' does not exist/];

const browser = await launchBrowser();
after(() => browser.close());

async function install(t, name) {
  const folder = scratchFolder(t);
  cpSync(`examples/${name}`, folder, {
    recursive: true,
    filter: (path) => !/node_modules|\/dist$/.test(path),
  });
  await run(folder, 'npm', 'install', '--include=dev', '--ignore-scripts', process.env.TARBALL);
  return folder;
}

async function opensArrow(page) {
  await (await page.$('input[type=file]')).uploadFile(resolve(DATASETS, 'flights-200k.arrow'));
  await page.waitForFunction(() => document.querySelector('pivot-table').data instanceof File);
  assert.deepEqual([await outcomeOf(page), page.workers().length], ['200,000', 1]);
}

async function bindsBothWays(page) {
  const shows = (id, text) =>
    page.waitForFunction((id, text) => document.getElementById(id).textContent.includes(text), {}, id, text);
  const setsAnew = async (button) => {
    const before = await page.evaluateHandle(() => document.querySelector('pivot-table').table);
    await page.click(button);
    await page.waitForFunction(
      (before) => document.querySelector('pivot-table').table !== before,
      {},
      before,
    );
  };
  assert.deepEqual(await rowsOf(page), ['East|500', 'West|900', 'Grand total|1,400']);
  assert.equal(await page.$eval('pivot-table', ({ flash, noDrill }) => flash && noDrill), true);
  await setsAnew('#add');
  assert.deepEqual(await rowsOf(page), ['East|500', 'North|50', 'West|900', 'Grand total|1,450']);

  // A sort makes one pivot and one event, though the app writes the config back.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.counts = { pivot: 0, load: 0, events: 0 };
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] in window.counts) window.counts[message.path[0]]++;
      postMessage.call(this, message, ...rest);
    };
    document.addEventListener('config-change', () => window.counts.events++);
  });
  await clickOn(page, 'Sum of Revenue');
  await shows('rows', 'desc');
  assert.deepEqual(
    [(await rowsOf(page))[0], await page.evaluate('counts')],
    ['West|900', { pivot: 1, load: 0, events: 1 }],
  );

  await clickOn(page, '50');
  await shows('clicked', 'North');
  await page.keyboard.type('70\n');
  await shows('total', '1470');
  await page.click('#regroup');
  await shows('rows', 'Product');
  assert.deepEqual(
    [await rowsOf(page), await page.evaluate('counts.events')],
    [['Desk|1,300', 'Lamp|170', 'Grand total|1,470'], 1],
  );
}

for (const [name, { template, slips, render, renderConfig }] of Object.entries(APPS))
  test(`the ${name} app`, async (t) => {
    const folder = await install(t, name);

    await t.test('has types in its template', async () => {
      await run(folder, 'npm', 'run', 'check');
      const [file, all] = [join(folder, template), [...slips, EVENT_SLIP]];
      const text = readFileSync(file, 'utf8');
      writeFileSync(
        file,
        all.reduce((text, [right, wrong]) => text.replace(right, wrong), text),
      );
      const said = await run(folder, 'npm', 'run', 'check').then(
        () => 'nothing',
        ({ message }) => message,
      );
      writeFileSync(file, text);
      for (const [, , expected] of all) assert.match(said, expected);
    });

    await t.test('works in its production build, under the strictest policy', async (t) => {
      await run(folder, 'npm', 'run', 'build');
      const { url } = await serve(t, { '/': join(folder, 'dist') }, { headers: STRICT });
      const { page, complaints } = await visit(t, browser, url);
      await bindsBothWays(page);
      await opensArrow(page);
      await useEveryPart(page);
      assert.deepEqual(complaints, []);
    });

    await t.test('works on its dev server', async (t) => {
      const port = await freePort();
      const url = `http://127.0.0.1:${port}/`;
      await start(
        t,
        folder,
        ['npm', 'run', 'dev', '--', '--host', '127.0.0.1', '--port', port],
        answers(url),
      );
      const { page, complaints } = await visit(t, browser, url, { timeout: 120_000 });
      await bindsBothWays(page);
      await opensArrow(page);
      await useEveryPart(page);
      // Until it is told otherwise, Vue says of any custom element that it knows no such component.
      assert.deepEqual(
        complaints.filter((text) => !/Lit is in dev mode|Failed to resolve component/.test(text)),
        [],
      );
    });

    if (render)
      await t.test('renders on a server', async () => {
        writeFileSync(join(folder, 'server.js'), render);
        if (renderConfig) writeFileSync(join(folder, 'vite.config.js'), renderConfig);
        await run(folder, 'npx', 'vite', 'build', '--ssr', 'server.js', '--outDir', 'server');
        assert.match(await run(folder, 'node', 'server/server.js'), /<pivot-table/);
      });
  });

test('webpack bundles it with no settings', async (t) => {
  const folder = await install(t, 'webpack');
  await run(folder, 'npm', 'run', 'build');
  const { page, complaints } = await visit(
    t,
    browser,
    (await serve(t, { '/': folder }, { headers: STRICT })).url,
  );
  assert.equal(await outcomeOf(page), '1,400');
  await opensArrow(page);
  await useEveryPart(page);
  const telling = readdirSync(join(folder, 'dist')).filter((file) =>
    readFileSync(join(folder, 'dist', file), 'utf8').includes(folder),
  );
  assert.deepEqual([complaints, telling], [[], []]);
});

test('esbuild gives a worker where it splits, and else the same results on the page’s thread', async (t) => {
  const folder = await install(t, 'webpack');
  const [{ url }, markup] = [
    await serve(t, { '/': folder }),
    readFileSync(join(folder, 'index.html'), 'utf8'),
  ];
  for (const [flags, warnings] of [
    [['--format=esm', '--splitting'], 0],
    [['--format=esm'], 1],
    [['--format=iife'], 1],
  ]) {
    await run(
      folder,
      resolve('test/integration/node_modules/.bin/esbuild'),
      'main=src/index.js',
      '--bundle',
      '--outdir=dist',
      ...flags,
    );
    writeFileSync(join(folder, 'index.html'), markup.replace('<script', '<script type="module"'));
    const { page, complaints } = await visit(t, browser, url);
    assert.equal(await outcomeOf(page), '1,400');
    await useEveryPart(page);
    assert.deepEqual(
      complaints.map((text) => /bundler has joined/.test(text)),
      new Array(warnings).fill(true),
    );
  }
});
