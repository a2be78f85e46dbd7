import { expect, test } from 'vitest';
import { byKernel, byReference } from '../support/kernel.js';
import { lineOf, xml } from '../support/reports.js';

/** Replaces one in every few matches. */
function nowAndThen(text, pattern, every, replacement) {
  let count = 0;
  return text.replace(pattern, (match) => (++count % every === 0 ? replacement(match) : match));
}

const UNEVEN = {
  'optional elements that come and go': nowAndThen(xml(8), /<Hsp_(gaps|positive|hit-frame)>.*\n/g, 4, () => ''),
  'indentation that changes': nowAndThen(xml(8), /^</gm, 7, (tag) => `\n\t${' '.repeat(130)}${tag}`),
  'no blanks between its tags': xml(8).replaceAll('\n', ''),
};

test.each(Object.entries(UNEVEN))('the kernel reads XML with %s, and counts its lines', async (_, text) => {
  const { outcome, share } = await byKernel(Buffer.from(text), { to: 'ndjson' });
  expect(outcome).toEqual(await byReference(Buffer.from(text), { to: 'ndjson' }));
  expect(share).toBeGreaterThan(0.8);

  const damaged = text.replace(/(.*<Hit_len>)400/s, '$1many');
  const { error } = (await byKernel(Buffer.from(damaged), { to: 'ndjson' })).outcome;
  expect(error).toMatchObject({ code: 'MALFORMED', line: lineOf(damaged, 'many') });
});
