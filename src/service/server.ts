import { randomUUID } from 'node:crypto';
import { type AddressInfo, BlockList, isIP } from 'node:net';
import { type FastifyInstance, fastify, LogController } from 'fastify';
import { type Level, pino } from 'pino';
import { OptionError } from '../model/errors.js';
import { alignstreamService } from './plugin.js';
import { sendProblem } from './problem-reply.js';
import { type ServiceOptions, settingsOf } from './settings.js';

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
const NOT_FOUND = {
  status: 404,
  code: 'NOT_FOUND',
  cause: 'no such route. POST a file to /v1/convert or /v1/stats; /openapi.json lists all routes',
};

/** Starts the service on an address, with its log on standard error. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const { host, port, auth, shutdownTimeout, logLevel, ...serviceOptions } = options;
  const { token, idleTimeout } = settingsOf(serviceOptions);
  if (token === undefined && auth && !isLoopback(host)) {
    throw new OptionError(
      `--host ${host} can be reached from other machines. Set a token with ALIGNSTREAM_TOKEN, --token-file or --token, or go without with --no-auth`,
    );
  }
  const app: FastifyInstance = fastify({
    loggerInstance: pino({ level: logLevel }, pino.destination({ dest: 2, sync: true })) as FastifyInstance['log'],
    // Fastify's own lines hold the URL. The service logs each request itself.
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: () => randomUUID(),
    http: { connectionsCheckingInterval: 1000 },
  });
  app.server.headersTimeout = Math.ceil(idleTimeout * 1000);
  await app.register(async (scope) => {
    await alignstreamService(scope, serviceOptions);
    // No body of an unknown route is parsed, so that none can fail in Fastify's own words.
    scope.removeAllContentTypeParsers();
    scope.setNotFoundHandler((_request, reply) => sendProblem(reply, NOT_FOUND, idleTimeout));
  });
  // For `localhost` Fastify would start a second server, whose connections `closeGently` cannot reach.
  await app.listen({ host: host === 'localhost' ? '127.0.0.1' : host, port });
  return { url: urlOf(app.server.address() as AddressInfo), close: () => closeGently(app, shutdownTimeout) };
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
