import type { onRequestAsyncHookHandler } from 'fastify';
import { quote } from '../formats/kit/text.js';
import { OptionError } from '../model/errors.js';
import { problem, Refusal } from './problem.js';

const EXPOSED = 'Alignstream-Format, Alignstream-Kind, Alignstream-Warnings, X-Request-Id, Retry-After';
const PREFLIGHT_SECONDS = 600;

/** The sites of the `cors` option, spelled as a browser's `Origin` header has them. */
export function originsOf(sites: string | readonly string[]): string[] {
  return [sites]
    .flat()
    .flatMap((list) => String(list).split(','))
    .map((site) => {
      const url = URL.canParse(site) ? new URL(site) : undefined;
      if (url && url.href === `${url.origin}/` && !site.includes('*')) return url.origin;
      throw new OptionError(`--cors must name a site without a path, such as https://example.org, not ${quote(site)}`);
    });
}

/** A hook that lets pages of these sites read the replies. It answers a browser's preflight, which has no token. */
export function allowOrigins(origins: readonly string[]): onRequestAsyncHookHandler {
  return async ({ method, headers }, reply) => {
    reply.header('vary', [reply.getHeader('vary') ?? [], 'Origin'].flat().join(', '));
    if (!origins.includes(headers.origin ?? '')) return;
    reply.headers({ 'access-control-allow-origin': headers.origin, 'access-control-expose-headers': EXPOSED });
    if (method !== 'OPTIONS' || !headers['access-control-request-method']) return;
    reply.headers({
      'access-control-allow-methods': 'GET, POST, PUT',
      'access-control-allow-headers': headers['access-control-request-headers'] ?? 'Authorization, Content-Type',
      'access-control-max-age': PREFLIGHT_SECONDS,
    });
    return reply.code(204).send();
  };
}

/**
 * A hook that refuses the pages of all other sites. A browser hides the reply from them, but would still let them start
 * jobs. Its own word on the site counts, since behind a proxy `Host` is not what the page has in its address.
 */
export function refuseOtherOrigins(origins: readonly string[]): onRequestAsyncHookHandler {
  return async ({ headers: { origin, 'sec-fetch-site': site } }) => {
    if (origin === undefined || origins.includes(origin) || (site !== 'cross-site' && site !== 'same-site')) return;
    const cause = `pages of ${quote(origin)} may not call this server. Start it with --cors and that site`;
    throw new Refusal(problem('ORIGIN_NOT_ALLOWED', cause));
  };
}
