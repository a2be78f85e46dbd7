import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { splitting } from '../../../../src/formats/search/blast-text/splitting.js';
import { convert } from '../../../../src/index.js';
import { sample } from '../../../support/effort.js';
import { convertToText, memorySink } from '../../../support/library.js';
import { scratchFolder } from '../../../support/processes.js';
import { report } from './reports.js';

const folder = scratchFolder();

function starts(text) {
  const bytes = Buffer.from(text);
  const found = new Set(Array.from(bytes, (_, from) => splitting.nextRecord(bytes, from, {})));
  return [...found].filter((at) => at >= 0);
}

const offsets = (text, pattern) => [...text.matchAll(pattern)].map(({ index }) => index);

it('starts a record at each query', () => {
  const text = report('blastp-2.12');
  expect(starts(text)).toEqual(offsets(text, /^Query=/gm));
});

it('keeps the rounds of a query together', () => {
  const text = report('psiblast-2.12').replace('round 2\n', '$&Warning: [psiblast] captured\n');
  expect(starts(text)).toEqual(offsets(text, /^Results from round 1/gm));
});

it('passes over a query if the bytes do not show what comes before it', () => {
  expect(starts('nd 2\n\n\nQuery= pep\n')).toEqual([]);
});

it('finds the last banner, and takes no reference for one', () => {
  const first = report('blastp-2.12');
  expect(splitting.lastHeader(Buffer.from(first + report('psiblast-2.12')))).toBe(first.length);
});

it.each(['blastn-2.12', 'psiblast-2.12', 'blastall-2.2', 'wublastn-2.0', 'diamond-2.1-frameshift', 'blastn-web'])(
  'gives the records of %s, three times over, in any number of shards',
  async (name) => {
    const path = join(folder, name);
    const text = report(name).repeat(3);
    writeFileSync(path, text);
    for (const count of sample([5, 2, 17])) {
      let joined = '';
      for (let index = 1; index <= count; index++) {
        const sink = memorySink();
        await convert(path, sink, { to: 'ndjson', threads: 1, shard: `${index}/${count}` });
        joined += sink.text();
      }
      expect(joined).toBe(await convertToText(text, { to: 'ndjson' }));
    }
  },
);
