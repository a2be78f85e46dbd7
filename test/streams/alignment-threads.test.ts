import { expect, test } from 'vitest';
import { sample } from '../support/effort.js';
import { convertToText, outcomeOf } from '../support/library.js';
import { sameOnAnyThreads, useEagerThreads } from '../support/threads.js';

const row = (name, at) => `s ${name} ${at * 800} 800 + 9000000 ${'ACGT'.repeat(200)}\n`;
const block = (at) => `a score=${at}\n${row('hg.chr1', at)}${row(at === 700 ? 'rare.x' : 'mm.chr2', at)}\n`;
const MAF = `##maf version=1\n${Array.from({ length: 900 }, (_, at) => block(at)).join('')}`;

test.each(sample(['maf', 'pfam', 'fasta', 'nexus', 'emboss']))('blocks give the same %s on any threads', async (to) => {
  const { output } = await sameOnAnyThreads(MAF, { to, rows: 'rare.x,hg.chr1' });
  expect(output.replace(/\s/g, '').match(/ACGT/g).length).toBeGreaterThan(900 * 50);
});

test.each(sample(['stockholm', 'pfam', 'xmfa', 'ndjson']))('the alignments of a %s file are shared', async (format) => {
  const text = await convertToText(MAF, { to: format });
  const workers = useEagerThreads();
  const { output } = await outcomeOf(Buffer.from(text), { to: 'stockholm', threads: 2 });
  expect([output, workers.length]).toEqual([await convertToText(text, { to: 'stockholm' }), 1]);
});

test('what one thread finds counts for all, and what none finds is an error', async () => {
  const found = await sameOnAnyThreads(MAF, { to: 'pfam', region: 'rare.x:560001-560004' });
  expect(found).toMatchObject({ output: expect.stringMatching(/^hg\S+ +ACGT\nrare\S+ +ACGT\n$/), error: undefined });
  expect((await sameOnAnyThreads(MAF, { to: 'maf', dropRows: 'none' })).error).toBeDefined();
});

test.each([{ alignments: '5,800' }, { safeNames: true }, { phylipNames: 'strict' }])(
  '%j stays on one thread',
  async (options) => {
    const workers = useEagerThreads();
    await outcomeOf(Buffer.from(MAF), { ...options, to: 'phylip', threads: 2 });
    expect(workers).toHaveLength(0);
  },
);
