import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { openNameless } from '../streams/temp-file.js';
import { keepAccount } from './account.js';
import { API_PATHS, addApi } from './api.js';
import { allowOrigins } from './cors.js';
import { refuseOtherMethods } from './methods.js';
import { Metrics } from './metrics.js';
import { openApiDocument } from './openapi.js';
import { addPage } from './page.js';
import { problemOf, Refusal } from './problem.js';
import { sendProblem } from './problem-reply.js';
import { type ServiceOptions, settingsOf } from './settings.js';

/**
 * The service and its page as a Fastify plugin: `app.register(alignstreamService, { prefix: '/align' })`.
 * Its body parser, hooks and error handler apply to its own routes only.
 */
export const alignstreamService: FastifyPluginAsync<ServiceOptions> = async (
  app: FastifyInstance,
  options: ServiceOptions,
): Promise<void> => {
  const settings = settingsOf(options);
  const metrics = new Metrics();
  // A folder that cannot be written to should stop the start, not the first large reply.
  await (await openNameless(settings.spoolDir)).close();

  app.addHook('onRequest', async (request, reply) => {
    closeWithConnection(request, reply);
    keepAccount(request, reply, metrics);
    reply.header('x-content-type-options', 'nosniff');
  });
  if (settings.cors.length > 0) app.addHook('onRequest', allowOrigins(settings.cors));
  app.setErrorHandler((error, _request, reply) => {
    // What a hook of the host application throws, such as its own 401, is for the host's handler.
    if (!(error instanceof Refusal)) throw error;
    return sendProblem(reply, problemOf(error), settings.idleTimeout);
  });

  app.get('/healthz', async () => ({ status: 'ok' }));
  app.get('/openapi.json', async () => openApiDocument(settings.token !== undefined));
  await addPage(app);
  await app.register(async (guarded) => addApi(guarded, settings, metrics));
  for (const path of API_PATHS) refuseOtherMethods(app, path);
};

/** Node never closes a reply that waits behind another on a connection that breaks, and all cleaning up hangs on that. */
function closeWithConnection({ raw: { socket } }: FastifyRequest, { raw: response }: FastifyReply): void {
  if (response.socket) return;
  const close = (): boolean => response.emit('close');
  socket.once('close', close);
  response.once('socket', () => socket.off('close', close));
}
