import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';

/** Without what `npm run` and the test runner tell their children about this project. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_TEST)/.test(name),
    ),
  ),
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_update_notifier: 'false',
};

/** Gives all that a command prints. If it fails, the error has that. */
export async function run(cwd, command, ...given) {
  try {
    const { stdout, stderr } = await promisify(execFile)(command, given, { cwd, env, maxBuffer: 1e8 });
    return stdout + stderr;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Starts a server, and waits until `isUp` says so. It is ended, with its children, after the test or by what is returned. */
export async function start(t, cwd, [command, ...given], isUp, user) {
  const child = spawn(command, given, {
    cwd,
    env,
    ...user,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closed = once(child, 'close');
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  const stop = () => child.exitCode ?? child.signalCode ?? (process.kill(-child.pid, 'SIGKILL'), closed);
  t.after(stop);
  for (let tries = 0; !(await isUp(log)); tries++) {
    if (child.exitCode !== null || tries > 600) throw new Error(`${command} did not start:\n${log}`);
    await setTimeout(200);
  }
  return stop;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export const answers = (url) => () =>
  fetch(url).then(
    ({ ok }) => ok,
    () => false,
  );
