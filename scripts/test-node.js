// Lists the test files itself: Node 20 takes no patterns, and later versions take no folders.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const files = ['test/engine', 'test/package'].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.test.js'))
    .map((name) => `${folder}/${name}`),
);
const flags = ['--test', '--test-reporter=spec', '--test-concurrency=2'];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1;
