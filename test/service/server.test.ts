import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { runCli, scratchFolder } from '../support/processes.js';
import { eventually, openUpload, REPORT, serverForTest } from './servers.js';

const folder = scratchFolder();
const TOKEN = 'made-up-for-this-test';
const tokenFile = join(folder, 'token');
writeFileSync(tokenFile, `${TOKEN}\n`);

/** Runs `serve` on a port that is taken, so that it cannot listen whatever goes wrong. */
async function refusal(args, env = {}) {
  const { port } = new URL((await serverForTest()).url);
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
  [['--spool-dir', join(folder, 'missing')], {}, 1, 'no such file or directory'],
  [['--host', 'localhost'], {}, 1, 'is in use'],
])('it does not start with %j %j', async (args, env, status, reason) => {
  expect(await refusal(args, env)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(reason) });
});

test.each([
  ['a flag', ['--token', TOKEN], {}],
  ['a file', ['--token-file', tokenFile], {}],
  ['the environment', [], { ALIGNSTREAM_TOKEN: TOKEN }],
])('a token from %s guards the API and the metrics, and stays out of the log', async (_, args, env) => {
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

test('a client that never finishes its headers gets 408', async () => {
  const { hostname, port } = new URL((await serverForTest(['--idle-timeout', '0.5'])).url);
  const socket = connect({ host: hostname, port });
  socket.write('POST /v1/convert HTTP/1.1\r\n');
  expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 408/);
  socket.destroy();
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

  test('a running request finishes, however long it takes within the limit', async () => {
    const { server, upload, reply } = await interrupted(['--shutdown-timeout', '600']);
    upload.end(REPORT);
    expect(await text(reply)).toBe(runCli(['convert'], { input: Buffer.concat([REPORT, REPORT]) }).stdout);
    expect(await server.exited).toEqual([0, null]);
  });

  test('a request that outlasts the limit is cut', async () => {
    const { server, reply } = await interrupted(['--shutdown-timeout', '0.5']);
    await expect(text(reply)).rejects.toThrow();
    expect(await server.exited).toEqual([0, null]);
  });
});
