import { randomUUID } from 'node:crypto';
import { type AddressInfo, BlockList, isIP } from 'node:net';
import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify, LogController } from 'fastify';
import { type Level, pino } from 'pino';
import { OptionError } from '../model/errors.js';
import { deferContinue } from './continue.js';
import { refuseOtherOrigins } from './cors.js';
import { answerFaults, BAD_ADDRESS, faultOfHeaders } from './http-faults.js';
import { unrouted } from './methods.js';
import { alignstreamService } from './plugin.js';
import { problemOf, Refusal } from './problem.js';
import { sendProblem } from './problem-reply.js';
import { SHUTTING_DOWN } from './refusals.js';
import { type ServiceOptions, type Settings, settingsOf } from './settings.js';

/** The options of the service as a server of its own. */
export interface ServerOptions extends ServiceOptions {
  host: string;
  port: number;
  /** With `false`, it listens beyond loopback even without a token. */
  auth: boolean;
  /** The seconds that running requests get to finish. */
  shutdownTimeout: number;
  logLevel: Level | 'silent';
}

/** A server that listens. */
export interface Server {
  url: string;
  /** Stops listening, and resolves once the running requests have finished or were cut at the time limit. */
  close(): Promise<void>;
}

const SWEEP_INTERVAL = 100;

/** Starts the service on an address, with its log on standard error. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const { host, port, auth, shutdownTimeout, logLevel, ...serviceOptions } = options;
  const settings = settingsOf(serviceOptions);
  if (settings.token === undefined && auth && !isLoopback(host)) {
    throw new OptionError(
      `--host ${host} can be reached from other machines. Set a token with ALIGNSTREAM_TOKEN, --token-file or --token, or go without with --no-auth`,
    );
  }
  const app = createApp(settings, logLevel);
  await app.register(async (scope) => {
    await alignstreamService(scope, serviceOptions);
    addRefusals(scope, settings);
  });
  // For `localhost` Fastify would start a second server, whose connections `closeGently` cannot reach.
  await app.listen({ host: host === 'localhost' ? '127.0.0.1' : host, port });
  return { url: urlOf(app.server.address() as AddressInfo), close: () => closeGently(app, shutdownTimeout) };
}

/** A Fastify that leaves every error's words to us. */
function createApp(settings: Settings, level: ServerOptions['logLevel']): FastifyInstance {
  const { idleTimeout } = settings;
  const app: FastifyInstance = fastify({
    loggerInstance: pino({ level }, pino.destination({ dest: 2, sync: true })) as FastifyInstance['log'],
    // Fastify's own lines hold the URL. The service logs each request itself.
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    http: { connectionsCheckingInterval: 1000, requireHostHeader: false },
    return503OnClosing: false,
    frameworkErrors: (_error, _request, reply) => void sendProblem(reply, BAD_ADDRESS, idleTimeout),
  });
  app.server.headersTimeout = Math.ceil(idleTimeout * 1000);
  app.setErrorHandler((error, _request, reply) => sendProblem(reply, problemOf(error), idleTimeout));
  deferContinue(app.server);
  answerFaults(app.server, settings, app.log);
  return app;
}

/** Refuses what the plugin leaves to its host. Hooks do it, so that no such body can fail in Fastify's own words. */
function addRefusals(scope: FastifyInstance, { cors }: Settings): void {
  const refuseUnrouted = async (request: FastifyRequest, reply: FastifyReply): Promise<void> => {
    if (request.is404) throw unrouted(request, reply);
  };
  scope.addHook('onRequest', async (request) => {
    const fault = scope.server.listening ? faultOfHeaders(request) : SHUTTING_DOWN;
    if (fault) throw new Refusal(fault);
  });
  scope.addHook('onRequest', refuseOtherOrigins(cors)).addHook('onRequest', refuseUnrouted);
  // This gives the requests without a route the hooks of the scope.
  scope.setNotFoundHandler(refuseUnrouted);
}

/** Any other name counts as open, whatever it resolves to. */
function isLoopback(host: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  return host === 'localhost' || (isIP(host) > 0 && loopback.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4'));
}

function urlOf({ address, family, port }: AddressInfo): string {
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}

async function closeGently(app: FastifyInstance, seconds: number): Promise<void> {
  app.log.info({ shutdownTimeout: seconds }, 'closing');
  // Node closes only the connections that are idle at this moment, and would keep the others alive after their reply.
  const sweep = setInterval(() => app.server.closeIdleConnections(), SWEEP_INTERVAL);
  const limit = setTimeout(() => {
    app.log.warn('cutting the requests that still run');
    app.server.closeAllConnections();
  }, seconds * 1000);
  await app.close();
  clearInterval(sweep);
  clearTimeout(limit);
}
