import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { eventually, REPORT, reports, sendThenRead, serverForTest, startServer } from '../service/servers.js';
import { PYTHON, runCli, runTool, scratchFolder } from '../support/processes.js';

const FIXTURES = readdirSync(new URL('../fixtures', import.meta.url), { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && !entry.name.endsWith('.md'))
  .map(({ parentPath, name }) => join(parentPath, name));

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

describe('curl', () => {
  const address = `${server.url}/v1/convert`;
  const report = fileOf('small.xml', REPORT);
  const expected = (...args) => runCli(['convert', report, ...args]).stdout;

  test.each([`file=@${report}`, `file=<${report}`, `x=@${fileOf('small.xml.gz', gzipSync(REPORT))}`])(
    'sends a form with -F %#',
    (part) => {
      const served = runTool('curl', ['-fsS', '-F', 'to=csv', '-F', part, `${address}?best`]);
      expect(served).toBe(expected('--to', 'csv', '--best'));
    },
  );

  test('is told that a field after the file is too late', () => {
    const problem = JSON.parse(runTool('curl', ['-sS', '-F', `file=@${report}`, '-F', 'to=csv', address]));
    expect(problem).toMatchObject({ status: 400, code: 'INVALID_FORM' });
  });

  test('with -d never gets a wrong answer, whatever the format', () => {
    const answer = (...args) => runTool('curl', ['-sS', ...args, `${address}?to=ndjson&whole`]);
    const outcomes = FIXTURES.map((path) => {
      const robbed = answer('-d', `@${path}`);
      if (robbed.includes('curl -d removes them')) return 'advice';
      return robbed === answer('--data-binary', `@${path}`) ? 'same' : path;
    });
    expect(new Set(outcomes)).toEqual(new Set(['advice', 'same']));
  });

  test('with -d gets the advice under a content type of its own too', () => {
    const commented = fileOf('run.m7', expected('--to', 'blast-tab', '--comments'));
    expect(runTool('curl', ['-sS', '-H', 'Content-Type: text/plain', '-d', `@${commented}`, address])).toContain(
      '-T FILE',
    );
  });

  test('uploads nothing of a large file that is refused', async () => {
    const { url } = await serverForTest(['--token', 'made-up', '--max-body-size', '3e6']);
    const [fitting, large] = [fileOf('fitting.xml', reports(100)), fileOf('large.xml', reports(200))];
    const upload = (token, ...body) =>
      runTool('curl', [
        ...['-sS', '-o', '/dev/null', '-w', '%{http_code} %{size_upload}', '--expect100-timeout', '500'],
        ...['-H', `Authorization: Bearer ${token}`, ...body, `${url}/v1/stats`],
      ]);
    expect(upload('wrong', '-T', fitting)).toBe('401 0');
    expect(upload('made-up', '-F', `file=@${large}`)).toBe('413 0');
    expect(upload('made-up', '-T', fitting)).toBe(`200 ${reports(100).length}`);
  });
});

test("Python's requests sends files= with True and False, and sees a refusal of a large one", () => {
  const script = `
import sys, requests
session = requests.Session()
session.trust_env = False
def post(**more): return session.post(sys.argv[1], files={'file': open(sys.argv[2], 'rb')}, **more)
print(post(params={'best': True}, data={'header': False, 'maxEvalue': 1e-10}).text, end='')
print(post(data={'maxEvalue': 'small'}).json()['cause'])`;
  const file = fileOf('run.xml', reports(500));
  const { stdout } = runCli(['convert', file, '--best', '--no-header', '--max-evalue', '1e-10']);
  expect(runTool(PYTHON, ['-c', script, `${server.url}/v1/convert`, file])).toBe(
    `${stdout}\`maxEvalue\` must be a number from 0 up, not "small"\n`,
  );
});

test('in Chromium, a page of the site that --cors names reads a reply, and one of another site cannot', async () => {
  const [named, other] = await Promise.all([emptySite(), emptySite()]);
  const { url } = await serverForTest(['--token', 'made-up', '--cors', named]);
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? runTool('which', ['chromium']).trim(),
    args,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const callFrom = async (site) => {
    await page.goto(site);
    return page.evaluate(async (address) => {
      const body = new FormData();
      body.append('file', new Blob(['>a\nACGT\n']));
      const reply = await fetch(address, { method: 'PUT', body, headers: { authorization: 'Bearer made-up' } });
      return [reply.headers.get('alignstream-format'), await reply.text()];
    }, `${url}/v1/convert`);
  };
  expect(await callFrom(named)).toEqual(['fasta', '>a\nACGT\n']);
  await expect(callFrom(other)).rejects.toThrow('Failed to fetch');
});

async function emptySite() {
  const site = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  onTestFinished(() => void site.close());
  await once(site, 'listening');
  return `http://127.0.0.1:${site.address().port}`;
}

const peakOf = ({ child }) => 1024 * /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1];

test('curl sends a form of 500 MB, and the server stays small', async () => {
  const own = await serverForTest();
  const block = fileOf('block.xml', reports(500));
  const blocks = Math.ceil(500e6 / (500 * REPORT.length));
  const command = `for _ in $(seq ${blocks}); do cat "$0"; done | curl -fsS -F header=false -F file=@- "$1" | wc -l`;
  const rows = runCli(['convert', block, '--no-header']).stdout.split('\n').length - 1;
  expect(Number(runTool('sh', ['-c', command, block, `${own.url}/v1/convert`]))).toBe(blocks * rows);
  expect(peakOf(own)).toBeLessThan(300e6);
});

test('a client sends 500 MB before it reads, and the server stays small and keeps no file', async () => {
  const block = reports(50);
  const blocks = Math.ceil(500e6 / block.length);
  const { body } = await sendThenRead(`${server.url}/v1/convert?to=ndjson`, Array(blocks).fill(block));
  const expected = runCli(['convert', '--to', 'ndjson'], { input: REPORT }).stdout;
  expect(body.equals(Buffer.alloc(50 * blocks * expected.length, expected))).toBe(true);

  const process = `/proc/${server.child.pid}`;
  expect(peakOf(server)).toBeLessThan(300e6);
  const open = () => readdirSync(`${process}/fd`).map((name) => readlinkSync(`${process}/fd/${name}`));
  await eventually(() => expect(open().filter((path) => path.startsWith(folder))).toEqual([]));
});
