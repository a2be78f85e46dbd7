import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fastify } from 'fastify';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { alignstreamService } from '../../dist/service.js';
import { eventually, REPORT, serverForTest, startServer } from '../service/servers.js';
import { runCli, runTool, scratchFolder } from '../support/processes.js';

const folder = scratchFolder();
const server = await startServer();
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? runTool('which', ['chromium']).trim(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
});
afterAll(async () => {
  await browser.close();
  server.stop();
});

/** Opens a page. Its test fails if a script throws, the policy is broken or anything else is loaded. */
async function open(url = server.url, options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url().includes(url) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const report = page.frameLocator('#report');
  return {
    page,
    report,
    example: (name) => page.getByRole('button', { name }).click(),
    upload: (name, content) =>
      page.setInputFiles('#file', { name, mimeType: 'text/plain', buffer: Buffer.from(content) }),
    firstHits: () => report.locator('.hits').first().locator('tbody .name').allTextContents(),
  };
}

const namesIn = (args) => {
  const rows = runCli(['convert', '--level', 'hit', '--fields', 'qseqid sseqid', ...args], { input: REPORT }).stdout;
  return [...rows.matchAll(/^query1\t(.*)$/gm)].map(([, name]) => name);
};

test('each example is detected and shown in turn, in a frame that cannot reach the page', async () => {
  const { page, report, example } = await open();
  for (const [name, format, part] of [
    ['BLAST XML', 'blast-xml', '.hits'],
    ['Clustal', 'clustalw', '.rows'],
    ['HMMER', 'hmmer', '.hits'],
  ]) {
    await example(name);
    await page.getByText(`Read as ${format}`).waitFor();
    await report.locator(part).first().waitFor();
  }
  expect(await report.locator('body').evaluate(() => window.origin)).toBe('null');
});

test('by keyboard alone one can pick an example, filter, download, sort and unfold', async () => {
  const { page, report, firstHits } = await open();
  const tabTo = async (target) => {
    await target.waitFor();
    const isFocused = () => target.evaluate((element) => element === document.activeElement && document.hasFocus());
    for (let presses = 0; !(await isFocused()); presses++) {
      expect(presses).toBeLessThan(30);
      await page.keyboard.press('Tab');
    }
  };
  const press = (target) => tabTo(target).then(() => page.keyboard.press('Enter'));
  await press(page.getByRole('button', { name: 'BLAST XML' }));
  await tabTo(page.getByLabel('Max. e-value'));
  await page.keyboard.type('1e-30\n');
  const names = namesIn(['--max-evalue', '1e-30']);
  await eventually(async () => expect(await firstHits()).toEqual(names));

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    press(page.getByRole('button', { name: 'Download' })),
  ]);
  expect(download.suggestedFilename()).toBe('blastp.tsv');
  const expected = runCli(['convert', '--max-evalue', '1e-30'], { input: REPORT }).stdout;
  expect(readFileSync(await download.path(), 'utf8')).toBe(expected);

  await press(report.getByRole('button', { name: 'E-value' }).first());
  await page.keyboard.press('Enter');
  await eventually(async () => expect(await firstHits()).toEqual(names.toReversed()));
  await press(report.locator('.more summary').first());
  await report.locator('pre').first().waitFor();
});

test('a dropped file is read, and its names stay text', async () => {
  const { page, report } = await open();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['><u>one</u>\nACGT\n>two\nACGA\n'], '<u>.fa'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await report.getByText('<u>one</u>').waitFor();
  expect([await page.locator('u').count(), await report.locator('u').count()]).toEqual([0, 0]);
});

test('damage is told with its line, and what is whole can be kept with a warning', async () => {
  const { page, report, upload } = await open();
  await upload('cut.xml', REPORT.subarray(0, 9000));
  expect(await page.locator('.error').innerText()).toMatch(/The file is cut short\s+Line \d+: /);
  await page.getByLabel('Keep what is whole').check();
  await page.getByRole('button', { name: 'Update' }).click();
  await page.locator('.warning').first().waitFor();
  await report.getByText('hits may be missing').waitFor();
});

test('a wrong value is told by the name of its field', async () => {
  const { page, example } = await open();
  await example('BLAST XML');
  await page.getByLabel('Min. identity').fill('120');
  await page.keyboard.press('Enter');
  expect(await page.locator('.error').innerText()).toContain('“Min. identity, %” must be a number from 0 to 100');
});

test('a large file that is refused early gets its reason, not a broken connection', async () => {
  const { page } = await open();
  writeFileSync(join(folder, 'zeros'), Buffer.alloc(60e6));
  await page.setInputFiles('#file', join(folder, 'zeros'));
  expect(await page.locator('.error').innerText()).toContain('binary data');
});

test('an upload shows its progress and can be cancelled', async () => {
  const { page, upload } = await open();
  const network = await page.context().newCDPSession(page);
  await network.send('Network.enable');
  await network.send('Network.emulateNetworkConditions', {
    offline: false,
    latency: 0,
    downloadThroughput: -1,
    uploadThroughput: 50_000,
  });
  await upload('slow.xml', REPORT.toString().repeat(200));
  await page.getByText(/Sending: .* of 3\.\d MB/).waitFor();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.locator('#progress').waitFor({ state: 'hidden' });
  await server.jobsReach(0);
});

test('with a token the page asks for it', async () => {
  const { page, report, example } = await open((await serverForTest(['--token', 'made-up'])).url);
  await example('BLAST XML');
  await page.getByLabel('its token').fill('wrong');
  await page.keyboard.press('Enter');
  await page.getByText('The token was not accepted').waitFor();
  await page.getByLabel('its token').fill('made-up');
  await page.keyboard.press('Enter');
  await report.locator('.hits').first().waitFor();
});

test('the page works under a prefix', async () => {
  const host = fastify({ forceCloseConnections: true }).register(alignstreamService, { prefix: '/a/b' });
  onTestFinished(() => host.close());
  const { report, example } = await open(`${await host.listen({ host: '127.0.0.1', port: 0 })}/a/b`);
  await example('BLAST XML');
  await report.locator('.hits').first().waitFor();
});

test.each(['BLAST XML', 'Clustal'])('on a narrow screen nothing of %s runs over the edge', async (name) => {
  const { page, report, example } = await open(server.url, { viewport: { width: 340, height: 700 } });
  await example(name);
  await report.locator('table').first().waitFor();
  for (const root of [page.locator('html'), report.locator('html')]) {
    expect(await root.evaluate((element) => element.scrollWidth)).toBeLessThanOrEqual(340);
  }
});

async function openReport(input) {
  const path = join(folder, 'report.html');
  runCli(['convert', '-o', path], { input });
  return (await open(pathToFileURL(path).href)).page;
}

test('a report works as a file, where queries can be found by a hit', async () => {
  const page = await openReport(REPORT.toString().repeat(3) + REPORT.toString().replaceAll('seq10', 'needle'));
  await page.getByRole('searchbox').fill('NEEDLE');
  expect(await page.locator('h2:visible').allTextContents()).toEqual(['query2']);
});

test('the columns of a wide alignment stay under the ruler', async () => {
  const page = await openReport(`>a\n${'ACGT'.repeat(5000)}\n>b\n${'A'.repeat(20_000)}\n`);
  const ends = await page.locator('.rows td:not(:has(svg))').evaluateAll((cells) =>
    cells.map((cell) => {
      const range = document.createRange();
      range.selectNodeContents(cell);
      return range.getBoundingClientRect().right;
    }),
  );
  expect(Math.max(...ends) - Math.min(...ends)).toBeLessThan(3);
});
