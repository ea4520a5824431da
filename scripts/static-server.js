import { once } from 'node:events';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Serves folders of the project on loopback. `mounts` maps a path such as "/dist/" to a folder;
 * the first that fits is used. Port 0 takes a free one. `requests` lists the paths that were asked for.
 */
export async function serveFolders(mounts, { port = 0, headers = {} } = {}) {
  const handlers = Object.entries(mounts).map(([prefix, folder]) => ({
    prefix,
    handle: sirv(resolve(ROOT, folder), { dev: true }),
  }));
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url.split('?')[0]);
    const { prefix, handle } = handlers.find(({ prefix }) => request.url.startsWith(prefix)) ?? {};
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (!handle) return response.writeHead(404).end();
    request.url = request.url.slice(prefix.length - 1);
    handle(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}/`, close, requests };
}

export const DEMO_MOUNTS = { '/dist/': 'dist', '/data/': 'node_modules/vega-datasets/data', '/': 'demo' };
