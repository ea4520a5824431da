import { PivotError } from '../model/errors.js';
import { quote } from '../model/wording.js';

/** The headers that let a page on an allowed origin read the answer. A page on any other is refused before any work. */
export function corsHeaders(
  { headers, method, url }: Request,
  allowed: readonly string[],
): Record<string, string> {
  const origin = headers.get('origin');
  if (origin === null) return {};
  const preflight = method === 'OPTIONS' && {
    'access-control-allow-methods': 'GET, POST',
    'access-control-allow-headers': headers.get('access-control-request-headers') ?? '',
    'access-control-max-age': '600',
  };
  if (allowed.includes(origin))
    return {
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      ...preflight,
    };
  if (allowed.includes('*')) return { 'access-control-allow-origin': '*', ...preflight };
  // Behind a proxy the server may not know its own address, but the browser does.
  const hosts = [new URL(url).host, headers.get('host'), headers.get('x-forwarded-host')];
  const site = headers.get('sec-fetch-site');
  if (site === null ? URL.canParse(origin) && hosts.includes(new URL(origin).host) : site === 'same-origin')
    return {};
  throw new PivotError(
    'forbidden',
    `Pages on ${quote(origin)} may not use this server. Add that to its "origins".`,
  );
}
