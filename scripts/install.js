// Installs the locked dependencies of a folder (the project's root by default), unless they are there.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2] ?? '.';
const read = (...path) => JSON.parse(readFileSync(join(folder, ...path), 'utf8'));
const { packages } = read('package-lock.json');

function isInstalled(name) {
  const at = `node_modules/${name}`;
  return (
    existsSync(join(folder, at, 'package.json')) && read(at, 'package.json').version === packages[at].version
  );
}

const { dependencies, devDependencies } = packages[''];
if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // No dependency needs its install script, and ours would start a second build.
  const options = { cwd: folder, shell: true, stdio: 'inherit' };
  process.exitCode = spawnSync('npm ci --include=dev --ignore-scripts', options).status ?? 1;
}
