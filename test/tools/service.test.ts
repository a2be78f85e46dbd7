import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { eventually, REPORT, reports, sendThenRead, startServer } from '../service/servers.js';
import { PYTHON, runCli, runTool, scratchFolder } from '../support/processes.js';

const folder = scratchFolder();
const server = await startServer(['--spool-dir', folder, '--log-level', 'silent']);
afterAll(server.stop);

function fileOf(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const curl = (file, query) =>
  spawnSync('curl', ['-sS', '-T', file, `${server.url}/v1/convert?${query}`], { maxBuffer: 2 ** 30 });

test('curl uploads a compressed report and gets the bytes of the command line', () => {
  const file = fileOf('run.xml.gz', gzipSync(reports(500)));
  const served = runTool('curl', ['-fsS', '-T', file, '-X', 'POST', `${server.url}/v1/convert?to=tsv&maxEvalue=1e-10`]);
  expect(served).toBe(runCli(['convert', file, '--to', 'tsv', '--max-evalue', '1e-10']).stdout);
});

test('curl fails on a reply that a late error cut, and is told the cause with whole', () => {
  const file = fileOf('cut.xml', reports(500).subarray(0, -3000));
  expect(curl(file, 'to=ndjson').status).not.toBe(0);
  expect(JSON.parse(curl(file, 'to=ndjson&whole').stdout)).toMatchObject({ status: 422, code: 'TRUNCATED' });
});

test("Python's client sees an early refusal, and takes no cut reply for whole", () => {
  const script = `
import sys, urllib.request, urllib.error
for query in ['to=nothing', 'to=ndjson']:
    try: urllib.request.build_opener(urllib.request.ProxyHandler({})).open(sys.argv[1] + query, open(sys.argv[2], 'rb').read()).read()
    except Exception as error: print(getattr(error, 'code', 'cut'))`;
  const file = fileOf('cut.xml', reports(1500).subarray(0, -3000));
  expect(runTool(PYTHON, ['-c', script, `${server.url}/v1/convert?`, file])).toBe('400\ncut\n');
});

test('a client sends 500 MB before it reads, and the server stays small and keeps no file', async () => {
  const block = reports(50);
  const blocks = Math.ceil(500e6 / block.length);
  const { body } = await sendThenRead(`${server.url}/v1/convert?to=ndjson`, Array(blocks).fill(block));
  const expected = runCli(['convert', '--to', 'ndjson'], { input: REPORT }).stdout;
  expect(body.equals(Buffer.alloc(50 * blocks * expected.length, expected))).toBe(true);

  const process = `/proc/${server.child.pid}`;
  const peak = 1024 * /VmHWM:\s+(\d+)/.exec(readFileSync(`${process}/status`, 'utf8'))[1];
  expect(peak).toBeLessThan(300e6);
  const open = () => readdirSync(`${process}/fd`).map((name) => readlinkSync(`${process}/fd/${name}`));
  await eventually(() => expect(open().filter((path) => path.startsWith(folder))).toEqual([]));
});
