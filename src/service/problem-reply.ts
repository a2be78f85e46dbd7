import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { FastifyReply } from 'fastify';
import { locate } from '../model/errors.js';
import { accountOf } from './account.js';
import { isBodyUnasked } from './continue.js';
import type { Problem } from './problem.js';
import { forClient } from './wording.js';

/** That of RFC 9457. */
export const PROBLEM_MEDIA_TYPE = 'application/problem+json';
/** A client that has not begun an unasked body after this many milliseconds is holding it back. */
const UNASKED_PATIENCE = 1000;

/** What the page shows of a problem. */
export function troubleOf({ status, code, cause, line }: Problem): { status: number; code: string; detail: string } {
  return { status, code, detail: locate(forClient(cause), { line }) };
}

/** A problem as its RFC 9457 document. */
export function documentOf({ status, code, line, format, ...problem }: Problem, requestId: string): Buffer {
  const cause = forClient(problem.cause);
  const detail = locate(cause, { line });
  const document = { title: STATUS_CODES[status], status, code, detail, cause, line, format, requestId };
  return Buffer.from(`${JSON.stringify(document)}\n`);
}

/** Answers with a problem document. The rest of the body is dropped for up to `patience` seconds. */
export function sendProblem(reply: FastifyReply, problem: Problem, patience: number): FastifyReply {
  const { request } = reply;
  const bytes = documentOf(problem, request.id);
  accountOf(request).problem = problem;
  reply.code(problem.status).type(PROBLEM_MEDIA_TYPE).header('content-length', bytes.length);
  return reply.send(request.raw.complete ? bytes : Readable.from(lingering(bytes, reply, patience)));
}

/**
 * Closing a connection with unread data resets it, and a client that reads only once it has sent everything would
 * never see the answer. So the answer goes out at once, and the reply ends when the body has.
 */
async function* lingering(answer: Buffer, reply: FastifyReply, patience: number): AsyncGenerator<Buffer> {
  const body = reply.request.raw;
  if (isBodyUnasked(reply.raw)) {
    const timer = setTimeout(() => body.destroy(), UNASKED_PATIENCE).unref();
    body.once('data', () => clearTimeout(timer)).once('end', () => clearTimeout(timer));
  }
  const dropped = finished(body.resume(), { signal: AbortSignal.timeout(Math.ceil(patience * 1000)) }).catch(() => {
    body.destroy();
  });
  yield answer;
  await dropped;
}
