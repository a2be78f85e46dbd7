import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, test } from 'vitest';
import { longTest, sample } from '../support/effort.js';
import { runCli, scratchFolder } from '../support/processes.js';
import { eventually, openUpload, REPORT, sendRaw, serverForTest } from './servers.js';

const folder = scratchFolder();
const TOKEN = 'made-up-for-this-test';
const tokenFile = join(folder, 'token');
writeFileSync(tokenFile, `${TOKEN}\n`);

const squatter = createServer().listen(0, '127.0.0.1');
await once(squatter, 'listening');
afterAll(() => void squatter.close());

/** Runs `serve` on a port that is taken, so that it cannot listen whatever goes wrong. */
function refusal(args, env = {}) {
  const port = String(squatter.address().port);
  return runCli(['serve', '--port', port, ...args], { env: { ...process.env, ALIGNSTREAM_TOKEN: undefined, ...env } });
}

test('it listens on loopback by default', async () => {
  expect((await serverForTest()).url).toMatch(/^http:\/\/127\.0\.0\.1:[1-9]\d*$/);
});

test.each([
  [['--host', '0.0.0.0'], {}, 2, '--no-auth'],
  [['--host', '0.0.0.0'], { ALIGNSTREAM_TOKEN: '' }, 2, 'not empty'],
  [['--no-auth', '--token', TOKEN], {}, 2, 'cannot be used with'],
  [['--max-jobs', '0'], {}, 2, '--max-jobs must be a whole number from 1 up'],
  [['--cors', 'example.org'], {}, 2, 'such as https://example.org'],
  [['--spool-dir', join(folder, 'missing')], {}, 1, 'no such file or directory'],
  [['--host', 'localhost'], {}, 1, 'is in use'],
])('it does not start with %j %j', (args, env, status, reason) => {
  expect(refusal(args, env)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(reason) });
});

test.each(
  sample([
    ['a flag', ['--token', TOKEN], {}],
    ['a file', ['--token-file', tokenFile], {}],
    ['the environment', [], { ALIGNSTREAM_TOKEN: TOKEN }],
  ]),
)('a token from %s guards the API and the metrics, and stays out of the log', async (_, args, env) => {
  const server = await serverForTest(args, env);
  const status = async (path) => (await fetch(server.url + path)).status;
  const paths = ['/', '/assets/page.js', '/healthz', '/openapi.json', `/v1/formats?token=${TOKEN}`, '/metrics'];
  expect(await Promise.all(paths.map(status))).toEqual([200, 200, 200, 200, 401, 401]);
  for (const authorization of [`Bearer ${TOKEN}x`, `Basic ${TOKEN}`, 'Bearer']) {
    const reply = await server.post('/v1/convert', REPORT, { authorization });
    expect([reply.status, reply.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
  }
  expect((await server.post('/v1/convert', REPORT, { authorization: `Bearer ${TOKEN}` })).status).toBe(200);
  await eventually(() => expect(server.requests()).toHaveLength(10));
  expect(server.log.join('\n')).not.toContain(TOKEN);
});

longTest('a client that never finishes its headers gets 408', async () => {
  const { url } = await serverForTest(['--idle-timeout', '0.5']);
  const { status, body } = await sendRaw(url, 'POST /v1/convert HTTP/1.1\r\n');
  expect([status, JSON.parse(body).code]).toEqual([408, 'IDLE_TIMEOUT']);
});

test('a body that waits for 100 Continue is asked for only if the request can be served', async () => {
  const { url } = await serverForTest(['--token', TOKEN, '--max-body-size', '100000']);
  const offer = (query, token, length) => {
    const headers = `Host: a\r\nAuthorization: Bearer ${token}\r\nExpect: 100-continue\r\nContent-Length: ${length}`;
    return sendRaw(url, `POST /v1/convert${query} HTTP/1.1\r\n${headers}\r\n\r\n`);
  };
  const replies = await Promise.all([offer('', 'wrong', 10), offer('', TOKEN, 100_001), offer('?to=x', TOKEN, 10)]);
  expect(replies.map(({ status }) => status)).toEqual([401, 413, 400]);

  const upload = openUpload(`${url}/v1/convert`).setHeader('authorization', `Bearer ${TOKEN}`);
  upload.setHeader('expect', '100-continue').flushHeaders();
  await once(upload, 'continue');
  expect((await upload.end(REPORT).reply).statusCode).toBe(200);
});

test('the pages of a site that --cors names can call it, and no others', async () => {
  const [named, other] = ['https://lab.example', 'https://other.example'];
  const [open, closed] = await Promise.all([
    serverForTest(['--token', TOKEN, '--cors', 'https://LAB.example/', '--cors', 'http://localhost:3000']),
    serverForTest(),
  ]);
  const call = async ({ url }, origin, method, headers) => {
    const from = { origin, 'sec-fetch-site': 'cross-site', ...headers };
    const reply = await fetch(`${url}/v1/convert`, { method, headers: from });
    return [reply.status, reply.headers.get('access-control-allow-origin')];
  };
  const preflight = { 'access-control-request-method': 'PUT' };
  const authorization = `Bearer ${TOKEN}`;
  expect(await call(open, named, 'OPTIONS', preflight)).toEqual([204, named]);
  expect(await call(open, named, 'POST', { authorization })).toEqual([200, named]);
  expect(await call(open, named, 'POST')).toEqual([401, named]);
  expect(await call(open, other, 'OPTIONS', preflight)).toEqual([403, null]);
  expect(await call(open, other, 'POST', { authorization })).toEqual([403, null]);
  expect(await call(closed, named, 'POST')).toEqual([403, null]);
  expect(await call(closed, named, 'POST', { 'sec-fetch-site': 'same-origin' })).toEqual([200, null]);
});

describe('after SIGTERM', () => {
  async function interrupted(args) {
    const server = await serverForTest(args);
    const upload = openUpload(`${server.url}/v1/convert`).setHeader('connection', 'keep-alive');
    upload.write(REPORT);
    const reply = await upload.reply;
    server.child.kill('SIGTERM');
    await eventually(() => expect(fetch(`${server.url}/healthz`)).rejects.toThrow());
    return { server, upload, reply };
  }

  longTest('a running request finishes, however long it takes within the limit', async () => {
    const { server, upload, reply } = await interrupted(['--shutdown-timeout', '600']);
    upload.end(REPORT);
    expect(await text(reply)).toBe(runCli(['convert'], { input: Buffer.concat([REPORT, REPORT]) }).stdout);
    expect(await server.exited).toEqual([0, null]);
  });

  longTest('a request that outlasts the limit is cut', async () => {
    const { server, reply } = await interrupted(['--shutdown-timeout', '0.5']);
    await expect(text(reply)).rejects.toThrow();
    expect(await server.exited).toEqual([0, null]);
  });
});
