import manifest from '../../package.json' with { type: 'json' };
import { formatsThat, nameList } from '../formats/lookup.js';
import type { OptionShape } from '../streams/options/definition.js';
import type { Operation } from './jobs/protocol.js';
import { PARAMETERS } from './parameters.js';

const TEXT = { type: 'string' };
const TEXTS = { type: 'array', items: TEXT };
const FLAG = { type: 'boolean' };
const BYTES = { schema: { type: 'string', format: 'binary' } };

const PROBLEM = {
  type: 'object',
  required: ['title', 'status', 'code', 'detail', 'cause', 'requestId'],
  properties: {
    title: TEXT,
    status: { type: 'integer' },
    code: { ...TEXT, description: 'The kind of problem, such as TRUNCATED' },
    detail: { ...TEXT, description: 'The line and the cause as one sentence' },
    cause: TEXT,
    line: { type: 'integer', description: 'Counted from 1, in the decompressed input' },
    format: { ...TEXT, description: 'The format that the input was read as' },
    requestId: TEXT,
  },
};

const FORMAT = {
  type: 'object',
  properties: {
    name: TEXT,
    kind: { ...TEXT, enum: ['search', 'alignment'] },
    read: FLAG,
    write: FLAG,
    aliases: TEXTS,
    suffixes: TEXTS,
    description: TEXT,
  },
};

const FAILURES = {
  400: 'A parameter is unknown, has a wrong value or does not fit the input',
  401: 'The token is missing or wrong',
  408: 'The client stalled',
  413: 'The body, a record or the reply is over its limit',
  422: 'The input is damaged, not understood, or lacks a value that is needed',
  503: 'The most jobs at once are running',
};

const REPLY_HEADERS = {
  'Alignstream-Format': { description: "The input's format", schema: TEXT },
  'Alignstream-Kind': { description: 'search or alignment', schema: TEXT },
  'Alignstream-Warnings': {
    description: 'A JSON array of objects with code, message, line and count. It is a trailer if the reply is chunked',
    schema: TEXT,
  },
};

/** Describes the service in OpenAPI 3.0, from the same definitions that check its parameters. */
export function openApiDocument(hasToken: boolean): object {
  const security = hasToken ? [{ bearer: [] }] : [];
  const get = (operationId: string, summary: string, type: string, schema: object): object => {
    return { operationId, summary, responses: { 200: { description: summary, content: { [type]: { schema } } } } };
  };
  const health = get('health', 'A sign of life', 'application/json', { type: 'object', properties: { status: TEXT } });
  return {
    openapi: '3.0.3',
    info: { title: 'alignstream', version: manifest.version, description: manifest.description },
    // Relative to this document, so that it holds under any prefix and behind any proxy.
    servers: [{ url: '.' }],
    security,
    paths: {
      '/v1/convert': { post: upload('convert', 'Filter and convert a search report or an alignment') },
      '/v1/stats': { post: upload('stats', 'Count what a search report or an alignment holds') },
      '/v1/formats': { get: get('formats', 'All formats', 'application/json', { type: 'array', items: FORMAT }) },
      '/metrics': { get: get('metrics', 'Metrics for Prometheus', 'text/plain', TEXT) },
      '/healthz': { get: { ...health, security: [] } },
    },
    components: { schemas: { Problem: PROBLEM }, securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
  };
}

function upload(operation: Operation, summary: string): object {
  const content = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } };
  const failures = Object.entries(FAILURES).map(([status, description]) => [status, { description, content }]);
  const description = 'The same bytes as the command writes. After a late error the connection is cut';
  return {
    operationId: operation,
    summary,
    parameters: PARAMETERS[operation].map(describe),
    requestBody: { description: 'The file, plain or compressed', content: { 'application/octet-stream': BYTES } },
    responses: {
      200: { description, headers: REPLY_HEADERS, content: { '*/*': BYTES } },
      ...Object.fromEntries(failures),
    },
  };
}

function describe({ name, type, description, choices, min, max, negated }: OptionShape): object {
  const formats = name === 'from' || name === 'to' ? formatsThat(name === 'to' ? 'write' : 'read') : undefined;
  return {
    name,
    in: 'query',
    description: negated ? `If false: ${description}` : description,
    schema: {
      type: type === 'list' ? 'string' : type,
      enum: choices ?? (formats && nameList(formats)),
      minimum: min,
      maximum: max,
      default: negated,
    },
  };
}
