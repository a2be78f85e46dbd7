import type { FastifyInstance, FastifyReply, FastifyRequest, HTTPMethods } from 'fastify';
import { problem, Refusal } from './problem.js';

const NOT_FOUND = problem(
  'NOT_FOUND',
  'no such route. POST a file to /v1/convert or /v1/stats; /openapi.json lists all routes',
);

/** Answers 405 to the methods that a path does not have, without taking over the host application's 404. */
export function refuseOtherMethods(app: FastifyInstance, url: string): void {
  const allowed = methodsOf(app, app.prefix.replace(/\/$/, '') + url);
  const refuse = async (request: FastifyRequest, reply: FastifyReply): Promise<never> => {
    throw wrongMethod(request, reply, allowed);
  };
  const method = app.supportedMethods.filter((name) => !allowed.includes(name)) as HTTPMethods[];
  // As a hook, it comes before Fastify looks at the body.
  app.route({ method, url, config: { onlyRefuses: true }, onRequest: refuse, handler: refuse });
}

/** Refuses a request that no route has taken: with 405 if its path has other methods, else with 404. */
export function unrouted(request: FastifyRequest, reply: FastifyReply): Refusal {
  const allowed = methodsOf(request.server, request.url.replace(/\?.*/s, ''));
  return allowed.length > 0 ? wrongMethod(request, reply, allowed) : new Refusal(NOT_FOUND);
}

function methodsOf(app: FastifyInstance, url: string): string[] {
  return app.supportedMethods.filter((method) => app.findRoute({ method: method as HTTPMethods, url }));
}

function wrongMethod({ method }: FastifyRequest, reply: FastifyReply, allowed: string[]): Refusal {
  const names = allowed.toSorted();
  reply.header('allow', names.join(', '));
  return new Refusal(problem('METHOD_NOT_ALLOWED', `this route takes ${names.join(' or ')}, not ${method}`));
}
