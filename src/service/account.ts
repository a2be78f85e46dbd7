import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Metrics } from './metrics.js';
import type { Problem } from './problem.js';

/** What the log and the metrics learn of one request. */
export interface Account {
  bytesIn: number;
  /** Of a job's output. Other replies are counted by their length. */
  bytesOut?: number;
  from?: string;
  warnings?: number;
  problem?: Problem;
}

const accounts = new WeakMap<FastifyRequest, Account>();

/** A request's account, to be filled in as it goes. */
export function accountOf(request: FastifyRequest): Account {
  const account = accounts.get(request) ?? { bytesIn: 0 };
  accounts.set(request, account);
  return account;
}

/** Logs and counts a request once it is over, however it ends. The URL and all messages stay out: they can hold data. */
export function keepAccount(request: FastifyRequest, reply: FastifyReply, metrics: Metrics): void {
  const started = performance.now();
  let delivered = false;
  reply.header('x-request-id', request.id);
  reply.raw.once('finish', () => {
    delivered = true;
  });
  reply.raw.once('close', () => {
    const { problem, bytesIn, bytesOut = lengthOf(reply), ...account } = accountOf(request);
    const route = request.routeOptions.url ?? 'unknown';
    const status = reply.raw.headersSent ? reply.statusCode : undefined;
    const code = problem?.code ?? (delivered ? 'OK' : 'DISCONNECTED');
    const milliseconds = performance.now() - started;
    metrics.count({ route, status, code, bytesIn, bytesOut, seconds: milliseconds / 1000 });
    const { line, origin } = problem ?? {};
    const sizes = { bytesIn, bytesOut, durationMs: Math.round(milliseconds) };
    const fields = { method: request.method, route, status, code, line, ...account, ...sizes, origin };
    request.log[origin === undefined ? 'info' : 'error'](fields, 'request');
  });
}

function lengthOf(reply: FastifyReply): number {
  return Number(reply.getHeader('content-length') ?? 0);
}
