import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fixture, outcomeOf } from '../../../support/library.js';
import { scratchFolder } from '../../../support/processes.js';
import { sameOnAnyThreads } from '../../../support/threads.js';

const folder = scratchFolder();

/** A fixture with its records, from `first` up to `end`, repeated until threads take part. */
function enlarged(name, first, end, separator = '') {
  const text = fixture(name).toString();
  const [from, to] = [text.indexOf(first), text.lastIndexOf(end)];
  const records = Array(Math.ceil(1.2e6 / (to - from))).fill(text.slice(from, to));
  return text.slice(0, from) + records.join(separator) + text.slice(to);
}

const psiblast = () => enlarged('blast-xml/psiblast-2.12.xml', '<Iteration>', '</BlastOutput_iterations>');

it.each([
  ['rounds in XML', psiblast],
  ['XML on one line', () => psiblast().replace(/\n */g, '')],
  ['XML2', () => enlarged('blast-xml/blastp-2.12-xml2.xml', '<BlastOutput2>', '</BlastXML2>')],
  ['JSON', () => enlarged('blast-json/psiblast-2.12.json', '{\n    "report"', ']', ',')],
])('%s gives the same bytes on one thread, on two and in shards', async (name, make) => {
  const path = join(folder, name);
  writeFileSync(path, make());
  const whole = await sameOnAnyThreads(make(), { to: 'ndjson' });
  expect(whole).toMatchObject({ error: undefined, warnings: [] });
  let joined = '';
  for (const shard of ['1/3', '2/3', '3/3']) joined += (await outcomeOf(path, { to: 'ndjson', shard })).output;
  expect(joined === whole.output).toBe(true);
});
