import { expect, test } from 'vitest';
import { sample } from '../support/effort.js';
import { fixture } from '../support/library.js';
import { mutate } from '../support/mutations.js';
import { sequenceMaker } from '../support/sequences.js';
import { sameOnAnyThreads } from '../support/threads.js';

const SEEDS = Array.from({ length: Number(process.env.FUZZ_ROUNDS ?? 2) }, (_, round) => round + 1);

/** Each is a file, and where its records start if its header cannot be repeated. */
const REPORTS = [
  ['blast-text/blastp-2.12.txt'],
  ['blast-xml/blastp-2.12.xml'],
  ['blast-tab/blastp-2.12.m8'],
  ['blast-tab/blastn-2.12-comments.m9'],
  ['paf/minimap2-2.24-splice.paf'],
  ['sam/minimap2-2.24-splice.sam', /^[^@]/m],
];

test.each(sample(SEEDS.flatMap((seed) => REPORTS.map(([name, first]) => ({ name, first, seed })))))(
  'copies of $name, some damaged, read the same on any threads, with seed $seed',
  async ({ name, first, seed }) => {
    const { below } = sequenceMaker(seed);
    const whole = fixture(name);
    const records = whole.subarray(first ? whole.toString('latin1').search(first) : 0);
    const count = Math.ceil(1.3e6 / records.length);
    const damaged = [0, 1, 2].map(() => (count >> 1) + below(count >> 1));
    const copies = Array.from({ length: count }, (_, copy) =>
      damaged.includes(copy) ? mutate(records, seed * 7919 + copy) : records,
    );
    const job = { to: 'tsv', fields: 'qseqid sseqid qstart send', lenient: seed % 2 === 0 };
    const { output } = await sameOnAnyThreads(Buffer.concat([whole, ...copies]), job);
    expect(output.split('\n').length).toBeGreaterThan(count >> 1);
  },
);

test('a damaged first row leaves the query before it whole, wherever the input is cut', async () => {
  const row = (query, hit) => {
    const isDamaged = query >= 4500 && query % 2 === 1 && hit === 0;
    return `q${query}\t200\t0\t200\t+\tchr${hit}\t1408\t100\t300\t200\t200\t50\tNM:i:${isDamaged ? 'x' : 0}\n`;
  };
  const text = Array.from({ length: 9000 }, (_, query) => row(query, 0) + row(query, 1) + row(query, 2)).join('');
  const { output } = await sameOnAnyThreads(Buffer.from(text), { to: 'ndjson', lenient: true });
  const result = JSON.parse(output.split('\n').find((line) => line.includes('"q4500"')));
  expect([result.hits.length, result.incomplete]).toEqual([3, undefined]);
});
