// Lists the test files itself: Node 20 takes no patterns, and later versions take no folders.
import { spawnSync } from 'node:child_process';
import { testFiles } from './test-files.js';

const files = testFiles('test/engine', 'test/package');
const flags = ['--test', '--test-reporter=spec', '--test-concurrency=2'];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1;
