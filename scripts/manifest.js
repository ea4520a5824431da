// Writes the files that describe the package, from its source. With --check, fails if one is out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { configSchema } from './describe/config-schema.js';
import { elementManifest } from './describe/element-manifest.js';
import { referenceOf } from './describe/reference.js';

const manifest = elementManifest();
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const files = {
  'custom-elements.json': json(manifest),
  'config.schema.json': json(configSchema()),
  'docs/reference.md': await format(referenceOf(manifest), {
    ...(await resolveConfig('README.md')),
    parser: 'markdown',
  }),
};

for (const [file, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) {
    writeFileSync(file, text);
  } else if (!existsSync(file) || readFileSync(file, 'utf8') !== text) {
    console.error(`${file} is out of date. Run: npm run manifest`);
    process.exitCode = 1;
  }
}
