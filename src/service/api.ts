import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { describeFormats } from '../formats/catalog.js';
import { requireToken } from './auth.js';
import { askForBody } from './continue.js';
import { Exchange, type Order } from './exchange.js';
import { isForm, NOT_TWO_FILES, type Upload } from './form.js';
import type { Operation } from './jobs/protocol.js';
import { Threads } from './jobs/threads.js';
import { METRICS_MEDIA_TYPE, type Metrics } from './metrics.js';
import { parseQuery } from './parameters.js';
import { problem, problemOf, Refusal } from './problem.js';
import { bodyTooLarge, busy } from './refusals.js';
import { INPUT_LIMITS, type Settings } from './settings.js';

const OPERATIONS = ['convert', 'stats', 'reciprocal'] as const;

/** The paths of the API itself, which a host application has no use for. */
export const API_PATHS = [...OPERATIONS, 'formats'].map((name) => `/v1/${name}`);

/** Adds the routes that the token guards. */
export function addApi(app: FastifyInstance, settings: Settings, metrics: Metrics): void {
  const limits = Object.fromEntries(INPUT_LIMITS.map((name) => [name, settings[name]]));
  const threads = new Threads(settings.maxJobMemory);
  const jobs = { running: 0, most: settings.maxJobs };
  const contentTypes = new WeakMap<FastifyRequest, string>();

  const start = (operation: Operation, request: FastifyRequest, reply: FastifyReply): void => {
    // All that can be refused without the body is refused before the body is asked for.
    parseQuery(request.url, operation);
    const contentType = contentTypes.get(request) ?? '';
    const files = operation === 'reciprocal' ? 2 : 1;
    if (files === 2 && !isForm(contentType)) throw new Refusal(problem('INVALID_FORM', NOT_TWO_FILES));
    if (Number(request.headers['content-length']) > settings.maxBodySize) throw new Refusal(bodyTooLarge(settings));
    if (jobs.running >= jobs.most) {
      reply.header('retry-after', 1);
      throw new Refusal(busy(settings));
    }
    const orderFor = ({ fields, fileName }: Upload): Order => {
      const { options, json, whole } = parseQuery(request.url, operation, fields);
      const task = {
        operation,
        options: { sourceName: fileName, ...options, ...limits, tempDir: settings.spoolDir },
        json,
      };
      // HTTP/1.0, which nginx speaks to its upstreams by default, has no chunks: a cut reply would look whole.
      return { task, whole: whole || request.raw.httpVersion === '1.0' };
    };
    askForBody(reply.raw);
    new Exchange(reply, { contentType, files, orderFor, settings, threads });
    // A job counts until its reply is delivered, which also bounds the disk that all spools take.
    jobs.running++;
    reply.raw.once('close', () => jobs.running--);
  };

  if (settings.token !== undefined) app.addHook('onRequest', requireToken(settings.token));
  app.addHook('onClose', () => threads.close());
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, body, done) => done(null, body));

  for (const operation of OPERATIONS) {
    app.route({
      // PUT is what `curl -T` sends unless told otherwise.
      method: ['POST', 'PUT'],
      url: `/v1/${operation}`,
      // Fastify would refuse a content type that is malformed, but a file can come under any.
      onRequest: async (request) => {
        contentTypes.set(request, request.headers['content-type'] ?? '');
        delete request.raw.headers['content-type'];
      },
      handler: (request, reply) => {
        // The client can have left while a hook of the host application ran.
        if (reply.raw.destroyed) return;
        try {
          start(operation, request, reply);
        } catch (error) {
          throw new Refusal(problemOf(error));
        }
      },
    });
  }
  app.get('/v1/formats', async (_request, reply) => {
    return reply.type('application/json').send(`${JSON.stringify(describeFormats())}\n`);
  });
  app.get('/metrics', async (_request, reply) => reply.type(METRICS_MEDIA_TYPE).send(metrics.text(jobs)));
}
