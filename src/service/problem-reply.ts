import { type IncomingMessage, STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { FastifyReply } from 'fastify';
import { locate } from '../model/errors.js';
import { accountOf } from './account.js';
import type { Problem } from './problem.js';

/** Answers with an RFC 9457 problem document. The rest of the body is dropped for up to `patience` seconds. */
export function sendProblem(reply: FastifyReply, problem: Problem, patience: number): FastifyReply {
  const { request } = reply;
  const { status, code, cause, line, format } = problem;
  const detail = locate(cause, { line });
  const document = { title: STATUS_CODES[status], status, code, detail, cause, line, format, requestId: request.id };
  const bytes = Buffer.from(`${JSON.stringify(document)}\n`);
  accountOf(request).problem = problem;
  reply.code(status).type('application/problem+json').header('content-length', bytes.length);
  return reply.send(request.raw.complete ? bytes : Readable.from(lingering(bytes, request.raw, patience)));
}

/**
 * Closing a connection with unread data resets it, and a client that reads only once it has sent everything would
 * never see the answer. So the answer goes out at once, and the reply ends when the body has.
 */
async function* lingering(answer: Buffer, body: IncomingMessage, patience: number): AsyncGenerator<Buffer> {
  const dropped = finished(body.resume(), { signal: AbortSignal.timeout(Math.ceil(patience * 1000)) }).catch(() => {
    body.destroy();
  });
  yield answer;
  await dropped;
}
