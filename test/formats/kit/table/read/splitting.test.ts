import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { convert } from '../../../../../src/index.js';
import { rounds, sample } from '../../../../support/effort.js';
import { fixture, fixturePath, memorySink } from '../../../../support/library.js';
import { scratchFolder } from '../../../../support/processes.js';
import { sameOnAnyThreads } from '../../../../support/threads.js';
import { tabbed } from '../sample.js';

const folder = scratchFolder();

async function ndjsonOf(path, shard) {
  const sink = memorySink();
  await convert(path, sink, { to: 'ndjson', threads: 1, shard });
  return sink.text();
}

async function expectShardsToJoin(path) {
  for (const count of [2, 3, 7, Math.max(8, rounds(Math.ceil(statSync(path).size / 60)))]) {
    const shards = [];
    for (let index = 1; index <= count; index++) shards.push(await ndjsonOf(path, `${index}/${count}`));
    expect(shards.join(''), `${count} shards`).toBe(await ndjsonOf(path));
    if (count > 7) expect(shards.filter(Boolean).length).toBeGreaterThan(1);
  }
}

it.each(
  sample([
    'blast-tab/blastp-2.12.m8',
    'blast-tab/blastn-2.12-comments.m9',
    'blast-tab/blastall-2.2.3.m9',
    'blast-tab/psiblast-2.12.m9',
    'blast-tab/wu-blastx-2.0.m9',
    'blast-tab/diamond-2.1-verbose.m8',
    'tsv/mmseqs-14-header.tsv',
    'csv/alignstream-fields.csv',
  ]),
)('gives each record of %s to one shard', (name) => expectShardsToJoin(fixturePath(name)));

it('shards tables with different headers that were joined', async () => {
  const path = join(folder, 'joined.tsv');
  const parts = [
    'blast-tab/blastx-2.12-custom.m9',
    'tsv/diamond-2.1-header.tsv',
    'blast-tab/blastn-2.12-comments.m9',
    'csv/alignstream-fields.csv',
  ];
  writeFileSync(path, Buffer.concat(parts.map(fixture)));
  await expectShardsToJoin(path);
});

it('gives the same bytes and warnings on one thread and on two', async () => {
  const rows = Array.from({ length: 12_000 }, (_, index) => {
    const identity = index % 3011 === 3000 ? '?' : index < 5000 ? '90.000' : '0.900';
    return tabbed(
      `query${Math.floor(index / 7)} ${'subject'.repeat(9)}${index % 5} ${identity} 10 1 0 1 10 1 10 1e-5 ${index % 90}`,
    );
  });
  expect((await sameOnAnyThreads(rows.join(''), { top: 2, lenient: true })).error).toBeUndefined();
});

it('copies the columns of the input alike on one thread and on two', async () => {
  const rows = Array.from({ length: 12_000 }, (_, index) =>
    tabbed(
      `query${Math.floor(index / 7)} ${'subject'.repeat(9)}${index % 5} 0.900 10 1 0 1 10 1 10 1E-5 ${20 + (index % 90)} 007`,
    ),
  );
  const outcome = await sameOnAnyThreads(rows.join(''), { to: 'blast-tab', fields: 'input' });
  expect(outcome.output).toBe(rows.join(''));
});
