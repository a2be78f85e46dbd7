import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fixture } from '../../../support/library.js';
import { runCli, scratchFolder } from '../../../support/processes.js';

const folder = scratchFolder();

/** A fixture with its records, from `first` up to `end`, repeated until threads take part. */
function enlarged(name, first, end, separator = '') {
  const text = fixture(name).toString();
  const [from, to] = [text.indexOf(first), text.lastIndexOf(end)];
  const records = Array(Math.ceil(10e6 / (to - from))).fill(text.slice(from, to));
  return text.slice(0, from) + records.join(separator) + text.slice(to);
}

const psiblast = () => enlarged('blast-xml/psiblast-2.12.xml', '<Iteration>', '</BlastOutput_iterations>');

describe.each([
  ['rounds in XML', psiblast],
  ['XML on one line', () => psiblast().replace(/\n */g, '')],
  ['XML2', () => enlarged('blast-xml/blastp-2.12-xml2.xml', '<BlastOutput2>', '</BlastXML2>')],
  ['JSON', () => enlarged('blast-json/psiblast-2.12.json', '{\n    "report"', ']', ',')],
])('%s', (name, make) => {
  const path = join(folder, name);
  const run = (...args) => runCli(['convert', path, '--to', 'ndjson', ...args]);

  it('gives the same bytes on one thread, on two and in shards', { timeout: 60_000 }, () => {
    writeFileSync(path, make());
    const whole = run('--threads', '1');
    const shards = ['1/3', '2/3', '3/3'].map((shard) => run('--shard', shard));
    expect([whole, ...shards].map(({ stderr }) => stderr).join('')).toBe('');
    expect(run('--threads', '2').stdout === whole.stdout).toBe(true);
    expect(shards.map(({ stdout }) => stdout).join('') === whole.stdout).toBe(true);
  });
});
