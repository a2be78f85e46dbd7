// A client that sends `Expect: 100-continue`, as curl does for a large file, holds the body back until it is asked for.
import type { Server, ServerResponse } from 'node:http';

const unasked = new WeakSet<ServerResponse>();

/** Keeps Node from asking for every body at once, so that a request can be refused before its upload. */
export function deferContinue(server: Server): void {
  server.on('checkContinue', (request, response) => {
    unasked.add(response);
    server.emit('request', request, response);
  });
}

/** Tells a client that holds its body back to send it. */
export function askForBody(response: ServerResponse): void {
  if (unasked.delete(response)) response.writeContinue();
}

/** Whether the client has offered a body that was not asked for. */
export function isBodyUnasked(response: ServerResponse): boolean {
  return unasked.has(response);
}
