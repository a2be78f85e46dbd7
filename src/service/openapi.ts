import manifest from '../../package.json' with { type: 'json' };
import { formatsThat, nameList } from '../formats/lookup.js';
import type { OptionShape } from '../streams/options/definition.js';
import type { Operation } from './jobs/protocol.js';
import { PARAMETERS } from './parameters.js';
import { PROBLEM_CODES, type ProblemCode } from './problem-codes.js';
import { PROBLEM_MEDIA_TYPE } from './problem-reply.js';
import { forClient } from './wording.js';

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
    code: { ...TEXT, enum: Object.keys(PROBLEM_CODES), description: 'The kind of problem' },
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

const ALL_CODES = Object.keys(PROBLEM_CODES) as ProblemCode[];
/** The problems that need no body. */
const OF_ANY_ROUTE: ProblemCode[] = [
  'BAD_REQUEST',
  'ORIGIN_NOT_ALLOWED',
  'NOT_FOUND',
  'METHOD_NOT_ALLOWED',
  'IDLE_TIMEOUT',
  'EXPECTATION_FAILED',
  'HEADERS_TOO_LARGE',
  'INTERNAL',
  'SHUTTING_DOWN',
];

const BODY = {
  description: 'The file, plain or compressed. In a form, parameters can also be fields before the file',
  content: {
    'application/octet-stream': BYTES,
    'multipart/form-data': { schema: { type: 'object', required: ['file'], properties: { file: BYTES.schema } } },
  },
};

const TWO_SEARCHES = {
  description: 'A search, and then the search the other way round. Parameters can also be fields before them',
  content: {
    'multipart/form-data': {
      schema: { type: 'object', required: ['a', 'b'], properties: { a: BYTES.schema, b: BYTES.schema } },
    },
  },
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
  const health = { type: 'object', properties: { status: TEXT } };
  return {
    openapi: '3.0.3',
    info: { title: 'alignstream', version: manifest.version, description: manifest.description },
    // Relative to this document, so that it holds under any prefix and behind any proxy.
    servers: [{ url: '.' }],
    security,
    paths: {
      '/v1/convert': upload('convert', 'Filter and convert a search report or an alignment'),
      '/v1/stats': upload('stats', 'Count what a search report or an alignment holds'),
      '/v1/reciprocal': upload('reciprocal', "Write the pairs that are each other's best hit", TWO_SEARCHES),
      '/v1/formats': download('formats', 'All formats', json({ type: 'array', items: FORMAT }), 'guarded'),
      '/metrics': download('metrics', 'Metrics for Prometheus', { 'text/plain': { schema: TEXT } }, 'guarded'),
      '/healthz': download('health', 'A sign of life', json(health), 'open'),
      '/openapi.json': download('openapi', 'This document', json({ type: 'object' }), 'open'),
    },
    components: { schemas: { Problem: PROBLEM }, securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
  };
}

function json(schema: object): object {
  return { 'application/json': { schema } };
}

function download(operationId: string, summary: string, content: object, access: 'guarded' | 'open'): object {
  const codes: ProblemCode[] = access === 'open' ? OF_ANY_ROUTE : [...OF_ANY_ROUTE, 'UNAUTHORIZED'];
  const responses = { 200: { description: summary, content }, ...failures(codes) };
  return { get: { operationId, summary, responses, security: access === 'open' ? [] : undefined } };
}

function upload(operation: Operation, summary: string, requestBody: object = BODY): object {
  const description = 'The same bytes as the command writes. After a late error the connection is cut';
  const post = {
    operationId: operation,
    summary,
    parameters: PARAMETERS[operation].map(describe),
    requestBody,
    responses: { 200: { description, headers: REPLY_HEADERS, content: { '*/*': BYTES } }, ...failures(ALL_CODES) },
  };
  return { post, put: { ...post, operationId: `${operation}ByPut` } };
}

/** A response for each status of these codes, which tells what they mean. */
function failures(codes: ProblemCode[]): object {
  const content = { [PROBLEM_MEDIA_TYPE]: { schema: { $ref: '#/components/schemas/Problem' } } };
  const responses: Record<number, { description: string; content: object }> = {};
  for (const code of codes) {
    const [status, meaning] = PROBLEM_CODES[code];
    const description = `${responses[status]?.description ?? ''}- \`${code}\`: ${meaning}\n`;
    responses[status] = { description, content };
  }
  return responses;
}

function describe({ name, type, description, choices, min, max, negated }: OptionShape): object {
  const formats = name === 'from' || name === 'to' ? formatsThat(name === 'to' ? 'write' : 'read') : undefined;
  return {
    name,
    in: 'query',
    description: forClient(negated ? `If false: ${description}` : description),
    schema: {
      type: type === 'list' ? 'string' : type,
      enum: choices ?? (formats && nameList(formats)),
      minimum: min,
      maximum: max,
      default: negated,
    },
  };
}
