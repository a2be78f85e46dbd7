import { createHash, timingSafeEqual } from 'node:crypto';
import type { onRequestAsyncHookHandler } from 'fastify';
import { problem, Refusal } from './problem.js';

/** A hook that refuses every request without this bearer token. */
export function requireToken(token: string): onRequestAsyncHookHandler {
  const expected = digest(token);
  return async (request, reply) => {
    const given = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (given !== undefined && timingSafeEqual(digest(given), expected)) return;
    reply.header('www-authenticate', 'Bearer');
    const cause = given === undefined ? 'send the header "Authorization: Bearer TOKEN"' : 'the token is wrong';
    throw new Refusal(problem('UNAUTHORIZED', cause));
  };
}

/** Digests have one length, so comparing them does not give away the token's. */
function digest(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}
