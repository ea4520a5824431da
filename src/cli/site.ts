import { readdirSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { quote } from '../model/wording.js';
import type { Handler } from '../server/handler.js';
import type { Flags } from './flags.js';
import { PAGE_STYLES, pageOf } from './page.js';

const POLICY = `default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'self'`;
/** This file is built into the same folder. */
const DIST = new URL('.', import.meta.url);

export const isLoopback = (host: string): boolean => /^((.+\.)?localhost|127(\.\d+){3}|\[?::1]?)$/.test(host);

function text(body: string, type: string, status = 200): Response {
  const headers = {
    'content-type': `text/${type}; charset=utf-8`,
    'content-security-policy': POLICY,
    'x-content-type-options': 'nosniff',
  };
  return new Response(body, { status, headers });
}

/** The tables, a page, and the element's scripts. */
export function siteOf(
  handler: Handler,
  tables: readonly string[],
  { host, hosts }: Pick<Flags, 'host' | 'hosts'>,
): Handler {
  const scripts = new Set(readdirSync(DIST).filter((name) => /^(pivot-table|worker)[\w.-]*\.js$/.test(name)));
  const names = [host, ...hosts, ...(isLoopback(host) ? [] : [hostname()])].map((name) => name.toLowerCase());
  // Another site could point a name of its own at this machine, and its pages would then count as ours.
  const isOurs = (url: URL) =>
    isLoopback(url.hostname) ||
    names.includes(url.hostname) ||
    names.includes(url.host) ||
    (!isLoopback(host) && isIP(url.hostname.replace(/^\[|]$/g, '')) > 0);
  return async (request) => {
    const url = new URL(request.url);
    const { pathname: path, searchParams } = url;
    if (!isOurs(url))
      return text(
        `This server is not known as ${quote(url.hostname)}. Name it with --allow-host.\n`,
        'plain',
        403,
      );
    if (/^\/tables\/[^/]+\/?$/.test(path)) return handler(request);
    const [table, script] = [searchParams.get('table') ?? tables[0], path.replace(/^\/dist\//, '')];
    if (path === '/' && tables.includes(table)) return text(pageOf(table, tables), 'html');
    if (path === '/page.css') return text(PAGE_STYLES, 'css');
    if (scripts.has(script)) return text(readFileSync(new URL(script, DIST), 'utf8'), 'javascript');
    return text('There is nothing here. The page is at /, and each table at /tables/NAME.\n', 'plain', 404);
  };
}
