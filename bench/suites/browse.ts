import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { expectSame } from '../contenders.js';
import { dataPath, distinctXml } from '../workload.js';

const QUERIES = 50_000;
const OPENINGS = 21;

/** `browse` on 5 GB of XML without an index, as Chromium shows it. It leaves screenshots in the data folder. */
export async function browse(): Promise<void> {
  const input = distinctXml(QUERIES / 500);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  page.setDefaultTimeout(600_000);
  const began = performance.now();
  const since = (start: number): string => ((performance.now() - start) / 1000).toFixed(2);
  const server = spawn(process.execPath, [resolve('dist/cli.js'), 'browse', input, '-q'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    await page.goto(`${await once(server.stdout, 'data')}`.trim());
    await page.locator('.hits tbody').first().waitFor();
    console.log(`- the first query is on the screen ${since(began)} s after the command`);
    expectSame(await page.locator('#progress').isVisible(), true, 'the progress');
    await page.screenshot({ path: dataPath('browse-indexing.png') });
    await page.getByRole('heading', { name: '50,000 queries', exact: true }).waitFor();
    console.log(`- the index is whole after ${since(began)} s`);

    const seconds: number[] = [];
    for (let turn = 1; turn <= OPENINGS; turn++)
      seconds.push(await page.evaluate<number>(opening((turn * 30_011) % QUERIES)));
    seconds.sort((a, b) => a - b);
    const [median, longest] = [seconds[OPENINGS >> 1], seconds.at(-1)].map((value) => value?.toFixed(3));
    console.log(`- a query then opens in ${median} s, and the slowest of ${OPENINGS} in ${longest} s`);

    await page.getByRole('link', { name: 'Whole file' }).click();
    await page.getByText('Counted after the filters').waitFor();
    console.log(`- the plots are whole after ${since(began)} s`);
    await page.screenshot({ path: dataPath('browse-plots.png') });
    const peak = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))?.[1]);
    console.log(`- the server's peak memory is ${((peak * 1024) / 1e6).toFixed(0)} MB`);
  } finally {
    server.kill();
    await browser.close();
  }
}

/** Code for the page that opens a query, and gives the seconds until it has been drawn. */
function opening(record: number): string {
  return `new Promise((done) => {
    const began = performance.now();
    new MutationObserver((_, observer) => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => done((performance.now() - began) / 1000)));
    }).observe(document.getElementById('pane'), { childList: true });
    location.hash = 'record=${record}';
  })`;
}
