// Sets up and runs the integration tests: all, or those that are named, as in `npm run test:integration -- apps firefox`.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installSystemPackages } from './support/system-packages.js';

/** The parts that run other folders' tests: the command, its arguments and its variables. */
const SUITES = {
  slow: [process.execPath, ['scripts/test.js'], { TESTS: 'slow' }],
  firefox: ['npm', ['run', 'test:browser'], { TEST_BROWSER: 'firefox' }],
};
const all = [
  ...readdirSync('test/integration').flatMap((name) => /^(.*)\.test\.js$/.exec(name)?.[1] ?? []),
  ...Object.keys(SUITES),
];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const stranger = wanted.find((name) => !all.includes(name));
if (stranger) throw new Error(`There are no tests named "${stranger}". Use ${all.join(', ')}.`);

installSystemPackages(wanted);
execFileSync(process.execPath, ['scripts/install.js', 'test/integration'], { stdio: 'inherit' });

const folder = mkdtempSync(join(tmpdir(), 'pivot-table-'));
try {
  // Packing builds, unless the caller has just done so.
  const flags = ['--silent', ...(process.env.IS_BUILT ? ['--ignore-scripts'] : [])];
  execFileSync('npm', ['pack', ...flags, '--pack-destination', folder], { stdio: 'inherit' });
  const env = { ...process.env, TARBALL: join(folder, readdirSync(folder)[0]) };
  const passes = (command, given, more) =>
    spawnSync(command, given, { stdio: 'inherit', env: { ...env, ...more } }).status === 0;
  const files = wanted.filter((name) => !(name in SUITES)).map((name) => `test/integration/${name}.test.js`);
  const results = [
    files.length === 0 ||
      passes(process.execPath, ['--test', '--test-reporter=spec', '--test-concurrency=2', ...files]),
    ...wanted.filter((name) => name in SUITES).map((name) => passes(...SUITES[name])),
  ];
  process.exitCode = Number(results.includes(false));
} finally {
  rmSync(folder, { recursive: true });
}
