// Writes custom-elements.json from the element's source. With --check, fails if it is out of date.
import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import { readFileSync, writeFileSync } from 'node:fs';

const SOURCE = 'src/element/pivot-table-element.ts';
const MANIFEST = 'custom-elements.json';

const modules = [ts.createSourceFile(SOURCE, readFileSync(SOURCE, 'utf8'), ts.ScriptTarget.ES2022, true)];
const manifest = create({ modules, plugins: litPlugin() });
const [element] = manifest.modules[0].declarations;
element.members = element.members.filter(
  ({ name, privacy = 'public', static: isStatic }) =>
    privacy === 'public' && !isStatic && !name.startsWith('#'),
);
// The analyzer takes the variable in `new CustomEvent(name)` for an event too.
element.events = element.events.filter(({ description }) => description);

// Users import the built entry, not the source.
const text = `${JSON.stringify(manifest, null, 2).replaceAll(SOURCE, 'dist/index.js')}\n`;
if (!process.argv.includes('--check')) {
  writeFileSync(MANIFEST, text);
} else if (readFileSync(MANIFEST, 'utf8') !== text) {
  console.error(`${MANIFEST} is out of date. Run: npm run manifest`);
  process.exitCode = 1;
}
