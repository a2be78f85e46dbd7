import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sample } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { byKernel, byReference, JOBS } from '../support/kernel.js';
import { mutate } from '../support/mutations.js';
import { table, tableRow, xml } from '../support/reports.js';
import { sequenceMaker } from '../support/sequences.js';

// For a long run: FUZZ_ROUNDS=1000 FUZZ_SEED=1000 npx vitest run --project long test/kernel --testTimeout 0
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 2 * JOBS.length);
const EVERY_ROUND = Array.from({ length: ROUNDS }, (_, round) => round);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

const withCrlf = (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');
const scattered = ['a', 'b', 'a', 'c', 'b'].flatMap((hit, at) => tableRow({ hit, start: at + 1, bits: 50 + at }));

const pairwise = (program) => readFileSync(`test/fixtures/blast-text/${program}-2.12.txt`, 'utf8');

const GENERATED = Object.entries({
  'a table': table(12, 4),
  'a table of scattered subjects': scattered.join('') + table(3, 2) + scattered.join(''),
  'a table with padded titles': `qseqid\tsseqid\tevalue\tstitle\tqtitle\n${table(12, 4).replace(/^(\w+)\t(\w+)\t.*/gm, '$1\t$2\t1e-9\t$2 title \t$1 end  ')}`,
  XML: xml(4, 3),
  'joined reports': ['blastp', 'tblastn', 'blastn', 'blastp'].map(pairwise).join(''),
  'reports that repeat their header': [
    pairwise('blastn').repeat(3),
    pairwise('blastn').replace('Database: ', 'Database: other ').repeat(2),
    pairwise('blastn').replace('Reference:', 'Warning: [blastn] Number of threads was reduced\nReference:').repeat(3),
  ].join(''),
  'XML with entities': xml(3, 2).replaceAll('some kind', '&lt;5&apos;&gt; &amp; β &quot;é&quot;'),
}).map(([name, text]) => ({ name, bytes: Buffer.from(text), options: {} }));

/** Jobs on what only the lines of PAF and SAM have. */
const MAPPING_JOBS = [
  {
    to: 'tsv',
    fields: 'qseqid sseqid qlen slen qstart qend sstart send score length nident gaps gapopen mismatch qcovs',
  },
  {
    to: 'csv',
    fields: 'qseqid evalue bitscore pident mapq extra.flag extra.NM extra.tp extra.de extra.MD extra.AS cigar',
  },
  { to: 'tsv', fields: 'qseqid qlen slen qcovhsp', sizes: { fw: 396, none: 90, chrA: 1408 }, level: 'hit' },
  { to: 'paf' },
  { to: 'tsv', fields: 'qseqid sseqid', where: "mapq > 0 and (extra.tp is null or extra.tp = 'P')" },
];

const REPORTS = [
  ...GENERATED,
  ...FIXTURES.filter(({ format }) => /^(?:blast-(?:tab|text|xml)|[ct]sv|paf|sam)$/.test(format)),
];

/** What current programs write by default. The kernel leaves older and rarer forms to the readers. */
const REGULAR = REPORTS.filter(({ name }) =>
  /^(?:a table|XML|paf|sam)|\/(?:(?:blast[npx]|tblastn)-2\.12(?:-xml2|-comments|-custom)?\.\w+|mmseqs-14\.m8|diamond-2\.1\.3-blastx\.xml)$/.test(
    name,
  ),
);

test.each(REGULAR)('the kernel takes the records of $name, also with CRLF', async ({ bytes, options }) => {
  for (const saved of [bytes, withCrlf(bytes)]) {
    const { share } = await byKernel(saved, { ...options, to: 'blast-tab', fields: 'qseqid' });
    expect(share).toBeGreaterThan(0.2);
  }
});

test('the kernel passes a header that joined reports repeat', async () => {
  const leftToReader = async (copies) => {
    const bytes = Buffer.from(pairwise('blastp').repeat(copies));
    return Math.round((1 - (await byKernel(bytes, { to: 'blast-tab' })).share) * bytes.length);
  };
  expect(await leftToReader(6)).toBe(await leftToReader(2));
});

test('the printing is planned anew where a report of another program follows', async () => {
  const blast = xml(3, 2).replaceAll('>1e-30<', '>1.23456e-30<');
  const diamond = blast.replace(/(?<=<BlastOutput_version>)[^<]*/, 'diamond 2.1.3');
  const bytes = Buffer.from(blast + diamond + blast);
  const { outcome, share } = await byKernel(bytes, { to: 'blast-tab', fields: 'evalue' });
  expect(share).toBeGreaterThan(0.5);
  expect(outcome.output).toBe(['1.23e-30\n', '1.23456e-30\n', '1.23e-30\n'].map((row) => row.repeat(6)).join(''));
});

/**
 * Queries, misplaced tags and hits without HSPs are noted a batch ahead of the filters and the rows, so a job that a missing value ends may have been warned of a later one.
 * The order of the warnings about missing keys depends on where the batches end.
 */
const comparable = ({ warnings, ...outcome }) => ({
  ...outcome,
  warnings: warnings.filter(
    ({ code }) => !/^(?:SPLIT_QUERY|MISPLACED_TAG|UNALIGNED_HITS_DROPPED|HITS_WITHOUT_HSPS|NO_EXTRA_)/.test(code),
  ),
  returns: warnings.filter(({ code }) => code === 'SPLIT_QUERY' && outcome.error?.code !== 'MISSING_VALUE'),
  misplaced: warnings.filter(({ code }) => code === 'MISPLACED_TAG' && outcome.error?.code !== 'MISSING_VALUE'),
  dropped: warnings.filter(({ code }) => code === 'UNALIGNED_HITS_DROPPED' && outcome.error?.code !== 'MISSING_VALUE'),
  rowless: warnings.filter(({ code }) => code === 'HITS_WITHOUT_HSPS' && outcome.error?.code !== 'MISSING_VALUE'),
  missing: new Set(warnings.filter(({ code }) => code.startsWith('NO_EXTRA_'))),
});

test.each(REPORTS)('kernel and reference agree on $name, whole and damaged', async ({ format, bytes, options }) => {
  const jobs = format === 'paf' || format === 'sam' ? [...MAPPING_JOBS, ...JOBS] : JOBS;
  for (const round of sample(EVERY_ROUND, bytes.length)) {
    const seed = (FIRST_SEED + round) * 7919;
    const { below } = sequenceMaker(seed);
    const report = round < jobs.length ? bytes : mutate(bytes, seed);
    const saved = below(5) === 0 ? withCrlf(report) : report;
    const job = { ...options, ...jobs[round % jobs.length], lenient: below(3) === 0, strict: below(8) === 0 };
    const cuts = { chunkSize: 20 + below([200, 3000, 1e5][below(3)]), largestRecord: below(3) ? 1e6 : below(3000) };
    const expected = comparable(await byReference(saved, job));
    const { outcome } = await byKernel(saved, job, cuts);
    // The reader holds a hit until the next has begun soundly, and under `strict` a warning stops a whole batch. The
    // kernel may have passed those on before the same error.
    const mayGetFurther = /^(?:MALFORMED|TRUNCATED|UNWRITABLE)$/.test(expected.error?.code);
    if (mayGetFurther && outcome.output.startsWith(expected.output)) outcome.output = expected.output;
    expect(comparable(outcome), `seed ${seed}, ${JSON.stringify(job)}`).toEqual(expected);
  }
});

const CELLS = ['', '*', '0', '4', '16', '129', '-', '+', '007', '1e2', 'a b', '@CO', 'Query_1', '5S5H', '0M', '2P'];
const TAGS = `NM:i:-1 NM:f:2.5 NM:Z:3 AS:Z:12 AS:i:-7 AS:i: ev:f:1e-5 EV:f:-1 BS:f:9.5 PI:f:101 ZR:i:5 ZE:f:0 ZQ:i:900
  ZF:i:-2 ZL:f:1.5 de:f:nan tp:i:3 MD:i:70 MD:Z: cg:Z:1M cs:Z::1 cs:Z:~gt5ag XX:B:c,1 1X:i:1 XX:Q:1`.split(/\s+/);
const SYMBOLS = '0123456789MIDNSHPX=/\\^*:+-~.aeAZif ';

/** A file of PAF or SAM with a small change to one line, of the kinds that pass most of the checks. */
function withChangedLine(bytes, below) {
  const lines = bytes.toString('latin1').split('\n');
  const line = below(lines.length - 1);
  const cells = lines[line].split('\t');
  const cell = below(cells.length);
  const [at, kind] = [below(cells[cell].length + 1), below(4)];
  if (kind === 0) cells[below(Math.min(12, cells.length))] = CELLS[below(CELLS.length)];
  else if (kind === 1) cells.push(TAGS[below(TAGS.length)]);
  else
    cells[cell] =
      cells[cell].slice(0, at) + SYMBOLS.charAt(below(SYMBOLS.length + 6)) + cells[cell].slice(at + below(2));
  return Buffer.from(lines.with(line, cells.join('\t')).join('\n'), 'latin1');
}

test.each(REPORTS.filter(({ format }) => format === 'paf' || format === 'sam'))(
  'kernel and reference agree on $name with a changed cell',
  async ({ format, bytes, options }) => {
    for (const round of sample(EVERY_ROUND, bytes.length)) {
      const seed = (FIRST_SEED + round) * 7919;
      const changed = withChangedLine(bytes, sequenceMaker(seed).below);
      const job = { ...options, from: format, ...MAPPING_JOBS[round % 2], lenient: true };
      const expected = comparable(await byReference(changed, job));
      expect(comparable((await byKernel(changed, job)).outcome), `seed ${seed}`).toEqual(expected);
    }
  },
);
