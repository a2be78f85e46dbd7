import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { REPORT } from '../service/servers.js';
import { runCli, scratchFolder } from '../support/processes.js';
import { openPage } from './chromium.js';

const folder = scratchFolder();

async function openReport(input) {
  const path = join(folder, 'report.html');
  runCli(['convert', '-o', path], { input });
  return openPage(pathToFileURL(path).href);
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
