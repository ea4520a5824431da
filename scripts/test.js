// Runs both suites side by side, since the browser's spends much of its time waiting for frames.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setPriority } from 'node:os';
import { installDebianPackages, missingChromium } from './debian.js';

installDebianPackages(missingChromium());

const env = { TESTS: 'quick', ...process.env };
const run = (script, stdio) => spawn(`npm run ${script}`, { shell: true, stdio, env });

const [browser, node] = [run('test:browser', 'inherit'), run('test:node', ['ignore', 'pipe', 'inherit'])];
// Real keys and clicks must not wait behind the engine's tests.
setPriority(node.pid, 10);
const report = [];
node.stdout.on('data', (chunk) => report.push(chunk));
const codes = await Promise.all([browser, node].map(async (child) => (await once(child, 'close'))[0]));
process.stdout.write(Buffer.concat(report));
process.exitCode = Number(codes.some((code) => code !== 0));
