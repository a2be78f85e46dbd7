import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { runTool } from '../support/processes.js';

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? runTool('which', ['chromium']).trim(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
});
afterAll(() => browser.close());

/** Opens a page. Its test fails if a script throws, the policy is broken or anything else is loaded. */
export async function openPage(url, options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => request.url().includes(url.replace(/#.*/, '')) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** The names in the table of hits. */
export const hitsOn = (page) => page.locator('.hits tbody .name button').allTextContents();

/** Brings the focus to an element with the keyboard. */
export async function tabTo(target, key = 'Tab') {
  await target.waitFor();
  const isFocused = () => target.evaluate((element) => element === document.activeElement && document.hasFocus());
  for (let presses = 0; !(await isFocused()); presses++) {
    expect(presses).toBeLessThan(50);
    await target.page().keyboard.press(key);
  }
}

export const press = (target, key) => tabTo(target, key).then(() => target.page().keyboard.press('Enter'));

/** The file that an action downloads. */
export async function downloadOf(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}
