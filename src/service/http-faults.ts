// Node and Fastify refuse some requests before any route sees them, each in words of its own.
import { randomUUID } from 'node:crypto';
import { maxHeaderSize, type Server, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { FastifyBaseLogger, FastifyRequest } from 'fastify';
import { type Problem, problem } from './problem.js';
import { documentOf, PROBLEM_MEDIA_TYPE } from './problem-reply.js';
import { idle } from './refusals.js';
import type { Settings } from './settings.js';

/** An address that Fastify cannot decode. */
export const BAD_ADDRESS = problem('BAD_REQUEST', 'the address is not a valid URL. Write % as %25');

const NOT_HTTP = problem('BAD_REQUEST', 'the request is not valid HTTP. The server speaks HTTP/1.1, without TLS');
const NO_HOST = problem('BAD_REQUEST', 'the request has no Host header');
const EXPECTATION_FAILED = problem('EXPECTATION_FAILED', 'the header Expect can only be 100-continue');
const HEADERS_TOO_LARGE = problem(
  'HEADERS_TOO_LARGE',
  `the address and the headers are over ${maxHeaderSize} bytes. Send long parameters as the fields of a form`,
);

/** What Node would have refused a request for, had it not been told to pass it on. */
export function faultOfHeaders({ headers: { host, expect }, raw }: FastifyRequest): Problem | undefined {
  if (raw.httpVersion !== '1.1') return undefined;
  if (host === undefined) return NO_HOST;
  return expect === undefined || /\b100-continue\b/i.test(expect) ? undefined : EXPECTATION_FAILED;
}

/** Answers with a problem document where Node cannot read a request, and passes on those with an unknown `Expect`. */
export function answerFaults(server: Server, settings: Settings, log: FastifyBaseLogger): void {
  const replies = new WeakMap<Duplex, Set<ServerResponse>>();
  const byCode: Record<string, Problem | undefined> = {
    ERR_HTTP_REQUEST_TIMEOUT: idle(settings),
    HPE_HEADER_OVERFLOW: HEADERS_TOO_LARGE,
  };
  server.on('checkExpectation', (request, response) => server.emit('request', request, response));
  server.on('request', ({ socket }, response) => {
    const open = replies.get(socket) ?? new Set();
    replies.set(socket, open.add(response.once('close', () => open.delete(response))));
  });
  server.removeAllListeners('clientError').on('clientError', (error: NodeJS.ErrnoException, socket) => {
    // In the middle of a reply, the answer would pass for a part of its body.
    const hasBegun = [...(replies.get(socket) ?? [])].some(({ headersSent }) => headersSent);
    if (socket.writable && !hasBegun && error.code !== 'ECONNRESET') {
      const [fault, reqId] = [byCode[error.code ?? ''] ?? NOT_HTTP, randomUUID()];
      log.info({ reqId, status: fault.status, code: fault.code }, 'unreadable request');
      socket.write(replyOf(fault, reqId));
    }
    socket.destroy();
  });
}

function replyOf(fault: Problem, requestId: string): string {
  const document = documentOf(fault, requestId);
  return [
    `HTTP/1.1 ${fault.status} ${STATUS_CODES[fault.status]}`,
    'Connection: close',
    `Content-Type: ${PROBLEM_MEDIA_TYPE}`,
    `Content-Length: ${document.length}`,
    `X-Request-Id: ${requestId}`,
    '',
    document,
  ].join('\r\n');
}
