import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import Ajv from 'ajv';
import { afterAll, describe, expect, test } from 'vitest';
import { PROBLEM_CODES } from '../../src/service/problem-codes.js';
import { OPTIONS } from '../../src/streams/options/definitions.js';
import { runCli } from '../support/processes.js';
import { table } from '../support/reports.js';
import { eventually, REPORT, sendRaw, startServer } from './servers.js';

const server = await startServer();
afterAll(server.stop);

const FASTA = '>a\nAC-GT\n>b\nACGGT\n';
const get = (path) => fetch(server.url + path);

describe('a reply has the bytes of the command line', () => {
  test.each([
    ['convert', REPORT, 'convert', 'text/tab-separated-values; charset=utf-8'],
    [
      'convert?to=ndjson&maxEvalue=1e-30&best',
      REPORT,
      'convert --to ndjson --max-evalue 1e-30 --best',
      'application/x-ndjson',
    ],
    [
      'convert?to=CSV&header=false&fields=std,qlen',
      REPORT,
      'convert --to csv --no-header --fields std,qlen',
      'text/csv; charset=utf-8',
    ],
    ['convert?best=True&header=False&sort=FALSE', REPORT, 'convert --best --no-header', 'text/tab-separated-values'],
    [
      `convert?swap&best&ties&round=last&where=${encodeURIComponent('pident>30')}`,
      REPORT,
      'convert --swap --best --ties --round last --where pident>30',
      'text/tab-separated-values',
    ],
    ['convert?to=html', REPORT, 'convert --to html', 'text/html; charset=utf-8'],
    ['convert?slice=2-4', FASTA, 'convert --slice 2-4', 'text/plain; charset=utf-8'],
    ['convert', '', 'convert', 'text/tab-separated-values; charset=utf-8'],
    ['stats?minBits=100', REPORT, 'stats --json --min-bits 100', 'application/json'],
    ['stats?json=false', FASTA, 'stats', 'text/plain; charset=utf-8'],
  ])('%# %s', async (path, input, command, type) => {
    const reply = await server.post(`/v1/${path}`, input);
    const run = runCli(command.split(' '), { input });
    expect([reply.status, run.status]).toEqual([200, 0]);
    expect(await reply.text()).toBe(run.stdout);
    expect(reply.headers.get('content-type')).toContain(type);
  });

  test('with gzip on the way in and out', async () => {
    const reply = await server.post('/v1/convert?gzip=true', gzipSync(REPORT), { 'content-encoding': 'gzip' });
    expect(reply.headers.get('content-type')).toBe('application/gzip');
    expect(gunzipSync(await reply.arrayBuffer()).toString()).toBe(runCli(['convert'], { input: REPORT }).stdout);
  });

  test('for the list of formats', async () => {
    expect(await (await get('/v1/formats')).text()).toBe(runCli(['formats', '--json']).stdout);
  });
});

test.each(['application/json', 'text/plain', 'application/x-www-form-urlencoded', 'not a type'])(
  'the body is the file under the content type %s',
  async (type) => {
    expect(await (await server.post('/v1/convert', FASTA, { 'content-type': type })).text()).toBe(FASTA);
  },
);

test('headers tell the detected format', async () => {
  const { headers } = await server.post('/v1/stats', REPORT);
  expect([headers.get('alignstream-format'), headers.get('alignstream-kind')]).toEqual(['blast-xml', 'search']);
});

test('a header carries the warnings', async () => {
  const { headers } = await server.post('/v1/convert?level=hit', FASTA);
  const warnings = JSON.parse(headers.get('alignstream-warnings'));
  expect(warnings).toEqual([{ code: 'UNUSED_LEVEL', message: '`level` has no effect on fasta', count: 1 }]);
});

describe('a problem document', () => {
  test('gives the code, line and cause of damage, as the OpenAPI document describes', async () => {
    const lines = REPORT.toString().split('\n');
    const line = lines.findLastIndex((text) => text.includes('<Hsp_score>')) + 1;
    const reply = await server.post('/v1/convert', lines.with(line - 1, '<Hsp_score>many</Hsp_score>').join('\n'));
    const problem = await reply.json();
    expect(reply.status).toBe(422);
    expect(reply.headers.get('content-type')).toContain('application/problem+json');
    expect(problem).toMatchObject({ code: 'MALFORMED', line, format: 'blast-xml' });
    expect(problem.cause).toContain('"many"');
    expect(problem.requestId).toBe(reply.headers.get('x-request-id'));
    const { components } = await (await get('/openapi.json')).json();
    expect(new Ajv().validate(components.schemas.Problem, problem)).toBe(true);
  });

  test.each([
    ['convert?maxEvalu=1', 'Did you mean maxEvalue?'],
    ['convert?maxEvalue=small', '`maxEvalue` must be a number'],
    ['convert?best=maybe', '`best` must be true or false'],
    ['convert?top=1&top=2', 'given twice'],
    ['convert?best&top=2', 'exclude each other'],
    ['convert?to=tvs', 'Did you mean'],
    ['convert?slice=1-2', 'edits alignments'],
    ['convert?__proto__=1', 'unknown parameter'],
    ['stats?to=csv', 'does not apply to stats'],
    ...OPTIONS.filter(({ local }) => local).map(({ name }) => [`convert?${name}=1`, 'a request cannot set it']),
  ])('refuses %s', async (path, cause) => {
    const reply = await server.post(`/v1/${path}`, REPORT);
    expect(reply.status).toBe(400);
    expect(await reply.json()).toMatchObject({ code: 'INVALID_OPTION', cause: expect.stringContaining(cause) });
  });

  test('answers an unknown route', async () => {
    const reply = await server.post('/convert', '{', { 'content-type': 'application/json' });
    expect(await reply.json()).toMatchObject({ status: 404, code: 'NOT_FOUND' });
  });
});

describe('a form', () => {
  const file = (name = 'run.xml', bytes = REPORT) => new File([bytes], name);
  function send(query, ...parts) {
    const form = new FormData();
    for (const [name, value] of parts) form.append(name, value);
    return server.post(`/v1/convert${query}`, form);
  }

  test('has its file read, and its fields and the query as parameters', async () => {
    const reply = await send('?best', ['to', 'csv'], ['header', 'False'], ['report', file()]);
    expect(await reply.text()).toBe(
      runCli(['convert', '--best', '--to', 'csv', '--no-header'], { input: REPORT }).stdout,
    );
  });

  test("lets its file's suffix decide between formats, unless sourceName is given", async () => {
    const formatOf = async (query) =>
      (await send(query, ['file', file('x.a2m', FASTA)])).headers.get('alignstream-format');
    expect([await formatOf(''), await formatOf('?sourceName=x.fasta')]).toEqual(['a2m', 'fasta']);
  });

  test.each([
    ['no file', '', [['to', 'csv']], 'INVALID_FORM', 'has no file'],
    [
      'two files',
      '',
      [
        ['a', file()],
        ['b', file()],
      ],
      'INVALID_FORM',
      'more than one file',
    ],
    [
      'a field after the file',
      '',
      [
        ['file', file()],
        ['best', 'true'],
      ],
      'INVALID_FORM',
      'Put it before the file',
    ],
    [
      'a field that the query has',
      '?to=csv',
      [
        ['to', 'tsv'],
        ['file', file()],
      ],
      'INVALID_OPTION',
      'given twice',
    ],
    [
      "a server's option",
      '',
      [
        ['sizes', 'x'],
        ['file', file()],
      ],
      'INVALID_OPTION',
      'cannot set it',
    ],
  ])('is refused with %s', async (_, query, parts, code, cause) => {
    const problem = await (await send(query, ...parts)).json();
    expect(problem).toMatchObject({ status: 400, code, cause: expect.stringContaining(cause) });
    await server.jobsReach(0);
  });
});

describe('a body without line ends, under the content type of curl -d,', () => {
  const send = (body, query = '') =>
    server.post(`/v1/convert${query}`, body, { 'content-type': 'application/x-www-form-urlencoded' });
  const robbed = (text) => text.toString().replace(/[\r\n]/g, '');
  const written = (...args) => runCli(['convert', ...args], { input: REPORT }).stdout;

  test.each([
    ['a table', table(2)],
    ['a table with comments', written('--to', 'blast-tab', '--comments')],
    ['a table with a header', written('--to', 'tsv')],
    ['CSV', written('--to', 'csv')],
    ['NDJSON', written('--to', 'ndjson')],
    ['FASTA', FASTA],
    ["a program's warning and a table", `Warning: [blastp] Examining 5 or more matches is recommended\n${table(1)}`],
  ])('is an error with advice if it was %s', async (_, text) => {
    for (const query of ['', '?lenient']) {
      const problem = await (await send(robbed(text), query)).json();
      expect(problem).toMatchObject({ status: 422, cause: expect.stringContaining('--data-binary') });
    }
  });

  test('is read if it is whole all the same', async () => {
    const [row] = table(1).split('\n');
    const packed = gzipSync(FASTA);
    expect(robbed(packed)).toBe(packed.toString());
    expect(await (await send(robbed(REPORT))).text()).toBe(written());
    expect(await (await send(row, '?to=blast-tab')).text()).toBe(`${row}\n`);
    expect(await (await send(packed)).text()).toBe(FASTA);
  });
});

test.each([
  ['GET', '/v1/convert', 'POST, PUT'],
  ['DELETE', '/v1/stats?best', 'POST, PUT'],
  ['POST', '/v1/formats', 'GET, HEAD'],
  ['POST', '/', 'GET, HEAD'],
  ['PATCH', '/metrics', 'GET, HEAD'],
])('%s %s is 405, and is told of %s', async (method, path, allow) => {
  const reply = await fetch(server.url + path, { method, headers: { 'content-type': 'not a type' } });
  expect([reply.status, reply.headers.get('allow')]).toEqual([405, allow]);
  expect((await reply.json()).code).toBe('METHOD_NOT_ALLOWED');
});

test.each([
  ['words that are not HTTP', 'hello', 400, 'BAD_REQUEST'],
  ['a bad escape', 'GET /100% HTTP/1.1\r\nHost: a', 400, 'BAD_REQUEST'],
  ['no host', 'GET /healthz HTTP/1.1', 400, 'BAD_REQUEST'],
  [
    'a damaged chunk',
    'POST /v1/stats HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nxyz',
    400,
    'BAD_REQUEST',
  ],
  ['an unknown method', 'PROPFIND /healthz HTTP/1.1\r\nHost: a', 405, 'METHOD_NOT_ALLOWED'],
  ['an unknown expectation', 'POST /v1/stats HTTP/1.1\r\nHost: a\r\nExpect: more', 417, 'EXPECTATION_FAILED'],
  ['a very long address', `POST /v1/stats?rows=${'a,'.repeat(9000)} HTTP/1.1\r\nHost: a`, 431, 'HEADERS_TOO_LARGE'],
])('a request with %s gets a problem document that the OpenAPI document has', async (_, start, status, code) => {
  const { head, body } = await sendRaw(server.url, `${start}\r\nConnection: close\r\n\r\n`);
  const { paths, components } = await (await get('/openapi.json')).json();
  expect(head).toMatch(new RegExp(`^HTTP/1.1 ${status} .*content-type: application/problem\\+json`, 'is'));
  expect(JSON.parse(body)).toMatchObject({ status, code });
  expect(new Ajv().validate(components.schemas.Problem, JSON.parse(body))).toBe(true);
  expect(paths['/v1/stats'].post.responses[status].description).toContain(code);
});

test('the manual has every problem, under its status', () => {
  const manual = readFileSync(new URL('../../docs/service.md', import.meta.url), 'utf8');
  for (const [code, [status]] of Object.entries(PROBLEM_CODES)) {
    expect(manual).toMatch(new RegExp(`^\\| ${status} \\|[^|]*\`${code}\``, 'm'));
  }
});

test('a name in a request is never opened', async () => {
  const path = new URL(import.meta.url).pathname;
  expect(await (await server.post(`/v1/convert?sourceName=${encodeURIComponent(path)}`, FASTA)).text()).toBe(FASTA);
  expect(await (await server.post('/v1/convert', path)).json()).toMatchObject({ code: 'UNKNOWN_FORMAT' });
});

test('the OpenAPI document has every option that a request can set, and no other', async () => {
  const { paths } = await (await get('/openapi.json')).json();
  const names = paths['/v1/convert'].post.parameters.map(({ name }) => name);
  for (const { name, local } of OPTIONS) expect(names.includes(name), name).toBe(!local);
  for (const [path, methods] of Object.entries(paths)) {
    const { status } = await fetch(server.url + path, { method: Object.keys(methods)[0] });
    expect(status, path).toBe(path === '/v1/reciprocal' ? 400 : 200);
  }
});

test('the metrics count requests and bytes', async () => {
  await server.jobsReach(0);
  const names = ['requests_total{route="/v1/stats",status="200",code="OK"}', 'received_bytes_total'];
  const read = () => Promise.all(names.map((name) => server.metric(`alignstream_${name}`)));
  await (await server.post('/v1/stats', FASTA)).text();
  const [requests, bytes] = await read();
  await (await server.post('/v1/stats', FASTA)).text();
  await eventually(async () => expect(await read()).toEqual([requests + 1, bytes + FASTA.length]));
});

test('the log has the id, sizes and duration, and none of the data', async () => {
  const good = await server.post('/v1/convert?rows=private', '>private\nACGT\n');
  await (await server.post('/v1/convert', 'private words')).text();
  await (await get('/private?private')).text();
  await eventually(() => expect(server.requests().at(-1).code).toBe('NOT_FOUND'));
  const entry = server.requests().find(({ reqId }) => reqId === good.headers.get('x-request-id'));
  expect(entry).toMatchObject({ status: 200, code: 'OK', bytesIn: 14, bytesOut: 14, durationMs: expect.any(Number) });
  expect(server.log.join('\n')).not.toContain('private');
});

test.each(['query=@names.txt', 'where=sseqid+in+@names.txt', 'split=parts', 'tempDir=.', 'whereLists=x'])(
  'a request cannot reach a file with %s',
  async (parameter) => {
    const reply = await server.post(`/v1/convert?${parameter}`, REPORT);
    expect([reply.status, (await reply.json()).detail]).toEqual([400, expect.stringMatching(/request|parameter/)]);
  },
);
