import { fastify } from 'fastify';
import { afterAll, expect, test } from 'vitest';
import { alignstreamService } from '../../dist/service.mjs';
import { runCli } from '../support/processes.js';
import { REPORT } from './servers.js';

const TSV = runCli(['convert'], { input: REPORT }).stdout;

const host = fastify({ bodyLimit: 100, forceCloseConnections: true });
host.setErrorHandler((error, _request, reply) => reply.code(418).send({ host: error.message }));
host.addHook('onRequest', async (request, reply) => {
  reply.header('x-host', 'yes');
  if (request.headers['x-refuse']) throw new Error('refused');
});
host.register(alignstreamService, { prefix: '/tools/align', cors: 'https://lab.example' });
host.post('/echo', async (request) => request.body);
const url = await host.listen({ host: '127.0.0.1', port: 0 });
afterAll(() => host.close());

const post = (path, body, headers) => fetch(url + path, { method: 'POST', body, headers });
const JSON_TYPE = { 'content-type': 'application/json' };

test("it converts under a prefix, past the host's body limit and through its hooks", async () => {
  const reply = await post('/tools/align/v1/convert', REPORT, JSON_TYPE);
  expect(await reply.text()).toBe(TSV);
  expect(reply.headers.get('x-host')).toBe('yes');
});

test('the host keeps its parsers and its error handler', async () => {
  expect(await (await post('/echo', '{"a":1}', JSON_TYPE)).json()).toEqual({ a: 1 });
  expect((await post('/echo', '{', JSON_TYPE)).status).toBe(418);
  expect((await post('/tools/align/v1/convert', REPORT, { 'x-refuse': '1' })).status).toBe(418);
  expect((await post('/tools/align/v1/convert?to=nothing', REPORT)).status).toBe(400);
});

test("a wrong method is 405 and cors applies, on its own routes and not on the host's", async () => {
  const answer = async (path) => {
    const { status, headers } = await fetch(url + path, { headers: { origin: 'https://lab.example' } });
    return [status, headers.get('allow'), headers.get('access-control-allow-origin')];
  };
  expect(await answer('/tools/align/v1/convert')).toEqual([405, 'POST, PUT', 'https://lab.example']);
  expect(await answer('/echo')).toEqual([404, null, null]);
});

test("the host's tests can inject requests", async () => {
  const inject = (payload) => host.inject({ method: 'POST', url: '/tools/align/v1/convert', payload });
  expect((await inject(REPORT)).body).toBe(TSV);
  expect((await inject('hello')).json().code).toBe('UNKNOWN_FORMAT');
});

test('the page and all that it loads are under the prefix', async () => {
  const page = await fetch(`${url}/tools/align`);
  expect(page.url).toBe(`${url}/tools/align/`);
  expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
  const addresses = [...(await page.text()).matchAll(/(?:href|src)="([^"]+)"/g)].map(([, to]) => new URL(to, page.url));
  expect(addresses.length).toBeGreaterThan(3);
  for (const address of addresses) {
    expect(address.href.startsWith(page.url)).toBe(true);
    expect((await fetch(address)).status).toBe(200);
  }
});

test('a mistyped option stops the start', async () => {
  await expect(fastify().register(alignstreamService, { tokn: 'x' }).ready()).rejects.toThrow('Did you mean token?');
});
