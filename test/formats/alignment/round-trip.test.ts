import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ndjsonOf, pairsOf, rowsOf, WRITTEN_FORMATS, written } from '../../support/alignments.js';
import { longTest, rounds } from '../../support/effort.js';
import { convertToText, fixture, recordsOf } from '../../support/library.js';

const textOf = (letters, minLength, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength });

const rowOf = (letters, width) =>
  fc
    .record({
      id: textOf('abcXYZ019_|.-é', 1, 24),
      sequence: textOf(`${letters}--.`, width).filter((text) => /[A-Z].*[A-Z]/.test(text)),
      start: fc.option(fc.integer({ min: 1, max: 2e9 }), { nil: undefined }),
      strand: fc.constantFrom(1, -1),
    })
    .map(({ id, sequence, start, strand }) =>
      start ? { id, sequence, start, end: start + sequence.replace(/[-.]/g, '').length - 1, strand } : { id, sequence },
    );

const alignment = fc
  .tuple(
    fc.constantFrom('ACGT', 'ACDEFGHIKLMNPQRSTVWY'),
    fc.oneof(fc.integer({ min: 3, max: 140 }), fc.constantFrom(50, 60, 120)),
  )
  .chain(([letters, width]) =>
    fc.uniqueArray(rowOf(letters, width), { minLength: 1, maxLength: 5, selector: ({ id }) => id.toLowerCase() }),
  );

/** What every format keeps. A row without positions is the same as one that is counted from 1. */
function essence({ id, sequence, start = 1, end = sequence.replace(/[-.]/g, '').length, strand = 1 }) {
  return { id, start, end, strand, sequence: sequence.replaceAll('.', '-') };
}

describe.each(WRITTEN_FORMATS)('%s', (first) => {
  test('reads back the same rows by way of every other format, each told by its content', async () => {
    const property = fc.asyncProperty(alignment, fc.constantFrom(undefined, 0, 7, 60), async (rows, lineWidth) => {
      const text = await convertToText(ndjsonOf(rows), { to: first, lineWidth });
      for (const second of WRITTEN_FORMATS) {
        const onward = await convertToText(text, { from: first, to: second });
        const from = rows.length === 1 && ['pfam', 'psi'].includes(second) ? second : undefined;
        expect((await rowsOf(onward, { from })).map(essence), second).toEqual(rows.map(essence));
      }
    });
    await fc.assert(property, { seed: 3, numRuns: rounds(5) });
  });

  test('is given an alignment for each HSP of a search report', async () => {
    const report = fixture('blast-xml/blastx-2.12.xml');
    const hsps = (await recordsOf(report)).flatMap(({ hits }) => hits.flatMap((hit) => hit.hsps));
    const records = await recordsOf(await convertToText(report, { to: first }), {
      from: first === 'a2m' || first === 'a3m' ? 'fasta' : first,
    });
    const sides = hsps.flatMap(({ query, hit }) => [query, hit]);
    const place = ({ start, end, strand, sequence }) => [start, end, strand === -1, sequence.replaceAll('.', '-')];
    expect(records.flatMap(({ sequences }) => sequences).map(place)).toEqual(sides.map(place));
    expect(records).toHaveLength(['fasta', 'a2m', 'a3m', 'pir'].includes(first) ? 1 : hsps.length);
  });

  longTest('holds 20,000 rows', async () => {
    const rows = Array.from({ length: 20_000 }, (_, index) => [`row${index}`, 'ACGTAC']);
    expect(await pairsOf(await convertToText(ndjsonOf(rows), { to: first, lineWidth: 4 }), { from: first })).toEqual(
      rows,
    );
  });
});

test.each([
  ['stockholm', 'hmmer-3.3.2-two.sto'],
  ['maf', 'written-annotated.maf'],
  ['prodom', 'written.prodom'],
  ['emboss', 'water-6.6.0-reverse.water'],
  ['selex', 'hmmalign-3.3.2.slx'],
  ['mase', 'seqret-6.6.0.mase'],
  ['msf', 'clustalw-2.1.msf'],
  ['a3m', 'written.a3m'],
  ['pir', 'written-modeller.pir'],
  ['xmfa', 'written-mauve.xmfa'],
])('%s to itself keeps all annotations, without a warning', async (format, name) => {
  const input = fixture(`${format}/${name}`);
  const { text, codes } = await written(input, format);
  const plain = (records) => JSON.stringify(records).replaceAll(' ', '');
  expect(plain(await recordsOf(text))).toBe(plain(await recordsOf(input)));
  expect(codes).toEqual([]);
});
