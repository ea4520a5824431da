// Runs the parts that are named, or all.
import { cpus } from 'node:os';
import { launchBrowser } from '../scripts/browser.js';
import { serveFolders } from '../scripts/static-server.js';
import { growth } from './parts/growth.js';
import { exporting, responsiveness } from './parts/long-tasks.js';
import { large, loads, pivots, updates } from './parts/races.js';
import { scroll } from './parts/scroll.js';
import { start } from './parts/start.js';
import { prepare } from './prepare.js';
import { misses } from './report.js';
import { Stage } from './stage.js';

const PARTS = { pivots, large, loads, updates, start, scroll, growth, responsiveness, exporting };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (names.some((name) => !Object.hasOwn(PARTS, name)))
  throw new Error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);

await prepare();
const server = await serveFolders({ '/dist/': 'dist', '/': 'bench' });
const browser = await launchBrowser(['--js-flags=--expose-gc']);
try {
  console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of names) await PARTS[name](new Stage(browser, server.url));
} finally {
  await browser.close();
  server.close();
}

for (const miss of misses) console.log(`Missed: ${miss}`);
process.exitCode = misses.length > 0 ? 1 : 0;
