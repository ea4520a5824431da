import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from './support/processes.js';

const DOMS = {
  jsdom: "(await import('global-jsdom')).default();",
  'happy-dom': "(await import('@happy-dom/global-registrator')).GlobalRegistrator.register();",
};

for (const [name, setUp] of Object.entries(DOMS))
  test(`under ${name}, the element holds its properties and throws nothing`, async () => {
    const program = `${setUp}
      await import('../../dist/index.js');
      const element = document.body.appendChild(document.createElement('pivot-table'));
      await Object.assign(element, { data: [{ k: 'a' }], rows: 'k' }).settled;
      element.remove();
      await new Promise((resolve) => setTimeout(resolve, 20));
      console.log(JSON.stringify(element.config));
      process.exit();`;
    assert.equal(
      await run('test/integration', 'node', '--input-type=module', '--eval', program),
      '{"rows":["k"]}\n',
    );
  });
