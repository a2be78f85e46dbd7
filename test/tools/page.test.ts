import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fastify } from 'fastify';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { alignstreamService } from '../../dist/service.mjs';
import { eventually, REPORT, serverForTest, startServer } from '../service/servers.js';
import { runCli, scratchFolder } from '../support/processes.js';
import { downloadOf, hitsOn, openPage, press, tabTo } from './chromium.js';

const folder = scratchFolder();
const server = await startServer();
afterAll(server.stop);

async function open(url = server.url, options = {}) {
  const page = await openPage(url, options);
  return {
    page,
    example: (name) => page.getByRole('button', { name }).click(),
    upload: (name, content) =>
      page.setInputFiles('#file', { name, mimeType: 'text/plain', buffer: Buffer.from(content) }),
  };
}

const namesIn = (args) => {
  const rows = runCli(['convert', '--level', 'hit', '--fields', 'qseqid sseqid', ...args], { input: REPORT }).stdout;
  return [...rows.matchAll(/^query1\t(.*)$/gm)].map(([, name]) => name);
};

test('each example is detected and shown in turn', async () => {
  const { page, example } = await open();
  for (const [name, format, part] of [
    ['BLAST XML', 'blast-xml', '.hits'],
    ['Clustal', 'clustalw', '.grid'],
    ['HMMER', 'hmmer', '.hits'],
  ]) {
    await example(name);
    await page.getByText(`Read as ${format}`).waitFor();
    await page.locator(part).first().waitFor();
  }
});

test('by keyboard alone one can pick an example, filter, download, sort and unfold', async () => {
  const { page } = await open();
  await press(page.getByRole('button', { name: 'BLAST XML' }));
  await page.locator('.hits').waitFor();
  await tabTo(page.getByLabel('Max. e-value'));
  await page.keyboard.type('1e-30\n');
  const names = namesIn(['--max-evalue', '1e-30']);
  await eventually(async () => expect(await hitsOn(page)).toEqual(names));

  const convert = (...args) => runCli(['convert', '--max-evalue', '1e-30', ...args], { input: REPORT }).stdout;
  const hsps = await downloadOf(page, () => press(page.getByRole('button', { name: 'HSPs as a table' })));
  expect(hsps).toEqual({ name: 'query1.hsps.tsv', text: convert('--query', 'query1') });
  await press(page.getByRole('button', { name: 'E-value' }));
  await page.keyboard.press('Enter');
  await eventually(async () => expect(await hitsOn(page)).toEqual(names.toReversed()));
  await press(page.getByRole('button', { name: names.at(-1) }));
  await page.locator('pre').first().waitFor();
  const whole = await downloadOf(page, () => press(page.getByRole('button', { name: 'Download' }), 'Shift+Tab'));
  expect(whole).toEqual({ name: 'blastp.tsv', text: convert() });
});

test('every query and every row of a dropped file can be reached, and an empty search says so', async () => {
  const { page, upload } = await open();
  const row = (number) => `q${number}\ts${number}\t90.000\t100\t10\t0\t1\t100\t1\t100\t1e-30\t200\n`;
  await upload('many.tsv', Array.from({ length: 3000 }, (_, index) => row(index + 1)).join(''));
  await page.getByRole('searchbox').fill('Q2999');
  await eventually(async () => expect(await hitsOn(page)).toEqual(['s2999']));
  await page.getByRole('searchbox').fill('absent');
  await page.getByText('No query has “absent” in its name.').waitFor();

  await upload('tall.fa', Array.from({ length: 3000 }, (_, index) => `>row${index + 1}\nAC-GT\n`).join(''));
  await page.getByLabel('Rows of the alignment').press('Control+End');
  await page.getByText('row3000 · T at position 4').waitFor();
});

test('a dropped file is read, and its names stay text', async () => {
  const { page } = await open();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['><u>one</u>\nACGT\n>two\nACGA\n'], '<u>.fa'));
    return transfer;
  });
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await page.getByText('<u>one</u>').waitFor();
  expect(await page.locator('u').count()).toBe(0);
});

test('damage is told with its line, and what is whole can be kept with a warning', async () => {
  const { page, upload } = await open();
  await upload('cut.xml', REPORT.subarray(0, 9000));
  expect(await page.locator('.error').innerText()).toMatch(/The file is cut short\s+Line \d+: /);
  await page.getByLabel('Keep what is whole').check();
  await page.getByRole('button', { name: 'Update' }).click();
  await page.locator('.warning').first().waitFor();
  await page.getByText('hits may be missing').waitFor();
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
  const { page, example } = await open((await serverForTest(['--token', 'made-up'])).url);
  await example('BLAST XML');
  await page.getByLabel('its token').fill('wrong');
  await page.keyboard.press('Enter');
  await page.getByText('The token was not accepted').waitFor();
  await page.getByLabel('its token').fill('made-up');
  await page.keyboard.press('Enter');
  await page.locator('.hits').first().waitFor();
});

test('the page works under a prefix', async () => {
  const host = fastify({ forceCloseConnections: true }).register(alignstreamService, { prefix: '/a/b' });
  onTestFinished(() => host.close());
  const { page, example } = await open(`${await host.listen({ host: '127.0.0.1', port: 0 })}/a/b`);
  await example('BLAST XML');
  await page.locator('.hits').first().waitFor();
});

test.each(['BLAST XML', 'Clustal'])('on a narrow screen nothing of %s runs over the edge', async (name) => {
  const { page, example } = await open(server.url, { viewport: { width: 340, height: 700 } });
  await example(name);
  await page.locator('.hits, .line').first().waitFor();
  expect(await page.locator('html').evaluate((element) => element.scrollWidth)).toBeLessThanOrEqual(340);
});
