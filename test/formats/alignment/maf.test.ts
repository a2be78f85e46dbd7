import { expect, test } from 'vitest';
import { reader } from '../../../src/formats/alignment/maf/reader.js';
import { lines, pairsOf, rowsOf, written } from '../../support/alignments.js';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../support/library.js';

const block = (...rows) => lines('##maf version=1', 'a', ...rows, '');

test('positions are forward and count from 1, and the extra lines are kept', async () => {
  const [first] = await recordsOf(fixture('maf/written-annotated.maf'));
  expect(first).toEqual({
    type: 'alignment',
    score: 412,
    annotations: [
      { tag: 'a', value: 'pass=2' },
      { tag: 'e', value: 'gamma.chr2 700 40 + 3000 I' },
    ],
    sequences: [
      { id: 'alpha.chr1', start: 101, end: 110, strand: 1, sourceLength: 5000, sequence: 'ACGTAC--GTAC' },
      {
        id: 'beta.chr4',
        start: 900 - 20 - 12 + 1,
        end: 900 - 20,
        strand: -1,
        sourceLength: 900,
        sequence: 'ACGTACTTGTAC',
        annotations: [{ tag: 'i', value: 'N 0 C 0' }],
        residueAnnotations: [{ tag: 'q', value: '999987899999' }],
      },
    ],
  });
});

test('the size tells a dot that is a gap from one that copies the first row', async () => {
  expect(await pairsOf(block('s a 0 4 + 4 ACGT', 's b 0 2 + 2 ..GT', 's c 0 4 + 4 ..TT'))).toEqual([
    ['a', 'ACGT'],
    ['b', '..GT'],
    ['c', 'ACTT'],
  ]);
});

test('a size of three bases to a residue marks a translated row', async () => {
  expect((await rowsOf(block('s p 0 2 + 2 MK', 's d 3 6 + 9 MK')))[1]).toMatchObject({
    start: 4,
    end: 9,
    translated: true,
  });
});

test.each([
  ['s b 0 3 + 9 ACGT', 'has 4 residues, but its positions span 3'],
  ['s b 0 3 + 9 ACG', 'has 3 columns'],
  ['s b 7 4 - 9 ACGT', 'reaches beyond'],
  ['s b 0 4 ? 9 ACGT', 'expected a name'],
  ['i b C 0 C 0', 'does not follow that row'],
  ['something else', 'expected a line'],
])('%s is an error', async (line, reason) => {
  expect(await parseErrorOf(block('s a 0 4 + 4 ACGT', line))).toMatchObject({
    code: 'MALFORMED',
    line: 4,
    reason: expect.stringContaining(reason),
  });
});

test('a header without blocks is what lastz writes when nothing aligns', async () => {
  expect(await recordsOf(lines('##maf version=1 scoring=lastz', '# lastz'))).toEqual([]);
});

test('a row without positions is written as a whole sequence', async () => {
  expect(await written(lines('>a', 'AC-T'), 'maf')).toMatchObject({
    text: expect.stringContaining('s a 0 3 + 3 AC-T'),
    codes: [],
  });
});

test('a length that is not known gets a warning, and the positions still read back', async () => {
  const { text, codes } = await written(lines('>a/15-12', 'ACGT'), 'maf');
  expect(await rowsOf(text)).toMatchObject([{ start: 12, end: 15, strand: -1 }]);
  expect(codes).toEqual(['SOURCE_LENGTH_UNKNOWN']);
});

test('positions that do not fit the residues stay in the name', async () => {
  expect(await written(lines('>a/1-9', 'ACGT'), 'maf')).toMatchObject({
    text: expect.stringContaining('s a/1-9 0 4 + 4'),
    codes: ['POSITIONS_DO_NOT_FIT'],
  });
});

test('a record for a shard starts at an a line after a blank one, however far away', () => {
  const text = `a\ns x\na score=1\n${'s x\n'.repeat(9000)}  \na score=2\n`;
  const start = text.indexOf('a score=2');
  expect([0, start, start + 1].map((from) => reader.splitting.nextRecord(Buffer.from(text), from, {}))).toEqual([
    start,
    start,
    -1,
  ]);
});

test('a row that ends beyond its source gets a warning', async () => {
  expect(await warningsOf(lines('##maf version=1', 'a', 's a 8 4 + 10 ACGT', ''))).toMatchObject([
    { code: 'BEYOND_SOURCE' },
  ]);
});

test.each([
  ['is read', 's b 5 0 + 50 --', {}],
  ['a slice leaves', 's b 5 1 + 50 -C', { slice: '1' }],
])('a row of only gaps that %s keeps the length of its source', async (_, row, options) => {
  const { text } = await written(lines('##maf', 'a', 's a 0 2 + 9 AC', row, ''), 'maf', options);
  expect(text).toMatch(/^s b 0 0 \+ 50 -+$/m);
});
