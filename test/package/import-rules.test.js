import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import typescript from 'typescript-eslint';

const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked });

async function isRefused(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ ruleId }) => ruleId?.startsWith('no-restricted'));
}

test('the linter keeps imports going one way', async () => {
  const cases = [
    ['src/store/a.ts', "import '../model/errors.js'; import './b.js';", false],
    ['src/store/a.ts', "import '../engine/cube.js';", true],
    ['src/store/a.ts', "await import('../engine/cube.js');", true],
    ['src/engine/a.ts', "import 'lit';", true],
    ['src/element/a.ts', "import 'lit/directives/guard.js';", false],
    ['src/element/a.ts', "import '../engine/index.js';", true],
    ['src/worker/a.ts', "import '../engine/index.js';", true],
    ['src/worker/entry.ts', "import '../engine/index.js';", false],
    ['src/grid/a.ts', "import '@lit-labs/virtualizer/virtualize.js';", true],
    ['src/unlisted/a.ts', "import '../store/grow.js';", true],
  ];
  for (const [file, code, refused] of cases)
    assert.equal(await isRefused(file, code), refused, `${file}: ${code}`);
});
