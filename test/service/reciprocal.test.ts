import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { runCli } from '../support/processes.js';
import { tableRow } from '../support/reports.js';
import { startServer } from './servers.js';

const server = await startServer();
afterAll(server.stop);

const PATHS = ['examples/data/fern-moss.xml', 'examples/data/moss-fern.m8'];
const [A, B] = PATHS.map((path) => readFileSync(path));

function send(query, ...files) {
  const form = new FormData();
  form.append('level', 'hit');
  for (const [place, bytes] of files.entries()) form.append('file', new File([bytes], `search${place + 1}`));
  return server.post(`/v1/reciprocal${query}`, form);
}

test('two files give what the command gives', async () => {
  const reply = await send('?to=csv&ties', gzipSync(A), B);
  const { stdout } = runCli(['reciprocal', ...PATHS, '--to', 'csv', '--ties', '--level', 'hit']);
  expect(stdout).toContain('fern1,moss3');
  expect(await reply.text()).toBe(stdout);
});

test('files of many chunks are told apart at the right byte', async () => {
  const numbers = Array.from({ length: 30_000 }, (_, number) => number);
  const forward = numbers.map((n) => tableRow({ query: `a${n}`, hit: `b${n}` }));
  const backward = numbers.map((n) => tableRow({ query: `b${n}`, hit: `a${n - (n % 2)}` }));
  const reply = await send('?fields=qseqid&header=false', forward.join(''), backward.join(''));
  expect(await reply.text()).toBe(numbers.map((n) => (n % 2 ? '' : `a${n}\n`)).join(''));
});

test('an error names the file that has it', async () => {
  const reply = await send('', A, `${tableRow({})}q2\th1\n`);
  expect(await reply.json()).toMatchObject({ status: 422, line: 2, cause: expect.stringContaining('search2') });
});

test('anything but two files is refused', async () => {
  for (const reply of [await send('', A), await send('', A, B, B), await server.post('/v1/reciprocal', A)])
    expect(await reply.json()).toMatchObject({ status: 400, cause: expect.stringContaining('two files') });
});
