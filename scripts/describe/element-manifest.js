import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import { readFileSync } from 'node:fs';

const SOURCE = 'src/element/pivot-table-element.ts';

export function elementManifest() {
  const modules = [ts.createSourceFile(SOURCE, readFileSync(SOURCE, 'utf8'), ts.ScriptTarget.ES2022, true)];
  const manifest = create({ modules, plugins: litPlugin() });
  const [module] = manifest.modules;
  const element = module.declarations.find(({ tagName }) => tagName);
  element.members = element.members.filter(
    ({ name, privacy = 'public', static: isStatic }) =>
      privacy === 'public' && !isStatic && !name.startsWith('#'),
  );
  // The analyzer takes the variable in `new CustomEvent(name)` for an event too.
  element.events = element.events.filter(({ description }) => description);
  module.declarations = [element];
  module.exports.push({ ...module.exports[0], kind: 'custom-element-definition', name: element.tagName });
  // Users import the built entry, not the source.
  return JSON.parse(JSON.stringify(manifest).replaceAll(SOURCE, 'dist/index.js'));
}
