import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ConversionError, SimpleAlign } from '../../../src/index.js';
import { alignmentOf, namesOf, row, textsOf } from './rows.js';

const domains = () =>
  new SimpleAlign(
    [
      row('MK--LV', { id: 'kin', start: 101, residueAnnotations: [{ tag: 'PP', value: '98..76' }] }),
      row('M---IV', { id: 'abl', start: 7 }),
      row('MRE-LV', { id: 'kin', start: 20 }),
    ],
    { id: 'fam', score: 12, columnAnnotations: [{ tag: 'RF', value: 'abcdef' }] },
  );

describe('rows', () => {
  test('rows are added at the end or at a position, and removed one by one', () => {
    const alignment = alignmentOf('A', 'C');
    const twin = row('G', { id: 'a' });
    expect(textsOf(alignment.addSeq(row('T')).addSeq(twin, 2))).toEqual(['A', 'G', 'C', 'T']);
    expect([alignment.removeSeq(twin), alignment.removeSeq(twin)]).toEqual([true, false]);
    expect(textsOf(alignment)).toEqual(['A', 'C', 'T']);
  });

  test('rows are found by id and by position', () => {
    const alignment = domains();
    expect(alignment.eachSeqWithId('kin').map(({ start }) => start)).toEqual([101, 20]);
    expect(alignment.getSeqByPos(2).id).toBe('abl');
    expect(() => alignment.getSeqByPos(4)).toThrow('row 4 is not within 1-3');
  });

  test('the alphabetical order goes by id, then by start as a number', () => {
    const alignment = domains();
    expect(alignment.eachAlphabetically().map(({ start }) => start)).toEqual([7, 20, 101]);
    expect(alignment.getSeqByPos(1).start).toBe(101);
    expect(namesOf(alignment.sortAlphabetically())).toEqual(['abl/7-9', 'kin/20-24', 'kin/101-104']);
  });

  test('purging compares a row only with those that stay', () => {
    const alignment = alignmentOf('AAAA', 'aaac', 'AACC', '--AA', '----');
    expect(alignment.purge(0.5).map(({ id }) => id)).toEqual(['b', 'd']);
    expect(namesOf(alignment)).toEqual(['a', 'c', 'e']);
    expect(() => alignment.purge(70)).toThrow(RangeError);
  });

  test('a position is looked for in each row of its id', () => {
    const alignment = domains();
    expect([103, 22].map((position) => alignment.columnFromResidueNumber('kin', position))).toEqual([5, 3]);
    expect(() => alignment.columnFromResidueNumber('kin', 50)).toThrow(RangeError);
    expect(() => alignment.columnFromResidueNumber('src', 1)).toThrow('no row has the id "src"');
  });
});

describe('parts', () => {
  test('a selection has copies of the rows, and no score', () => {
    const whole = domains();
    const part = whole.select(2, 3).mapChars('M', 'X');
    expect([part.id, part.score, textsOf(part)]).toEqual(['fam', undefined, ['X---IV', 'XRE-LV']]);
    expect(whole.toJSON()).toEqual(domains().toJSON());
    expect(whole.select(2).numSequences()).toBe(2);
    expect(namesOf(whole.selectNoncont(3, 1))).toEqual(['kin/20-24', 'kin/101-104']);
    expect(() => whole.select(2, 4)).toThrow(RangeError);
  });

  test('a slice has its own positions and annotations, and stops at the last column', () => {
    const part = domains().slice(2, 99);
    expect(namesOf(part)).toEqual(['kin/102-104', 'abl/8-9', 'kin/21-24']);
    expect([part.columnAnnotations[0].value, part.getSeqByPos(1).residueAnnotations[0].value]).toEqual([
      'bcdef',
      '8..76',
    ]);
    expect(() => domains().slice(7, 9)).toThrow('columns 7-9 are not within 1-6');
  });

  test('a row without residues in a slice is left out with a warning, or kept on request', () => {
    const warnings = [];
    expect(namesOf(domains().slice(2, 4, { onWarning: (warning) => warnings.push(warning.message) }))).toEqual([
      'kin/102-102',
      'kin/21-22',
    ]);
    expect(warnings).toEqual(['abl has no residues in columns 2-4, and is left out']);
    expect(namesOf(domains().slice(2, 4, { keepGapOnly: true }))[1]).toBe('abl');
  });

  test('short rows are not padded in a slice', () => {
    expect(textsOf(alignmentOf('ACGTA', 'ACG', 'A').slice(3, 5, { keepGapOnly: true }))).toEqual(['GTA', 'G', '']);
  });

  test('columns of gaps go, from the annotations too', () => {
    const alignment = domains().dropGapColumns();
    expect(textsOf(alignment)).toEqual(['MK-LV', 'M--IV', 'MRELV']);
    expect([alignment.columnAnnotations[0].value, alignment.getSeqByPos(1).residueAnnotations[0].value]).toEqual([
      'abcef',
      '98.76',
    ]);
    expect(textsOf(alignmentOf('-A.~C-', '.--.G~').dropGapColumns())).toEqual(['AC', '-G']);
  });
});

describe('characters', () => {
  test('a string is mapped literally, and a pattern everywhere', () => {
    expect(textsOf(alignmentOf('a.c.').mapChars('.', '$&').uppercase())).toEqual(['A$&C$&']);
    expect(textsOf(alignmentOf('A.C~').mapChars(/[.~]/, '-'))).toEqual(['A-C-']);
  });

  test('match hides what is as in the first row, and unmatch brings it back', () => {
    const alignment = alignmentOf('AC.GT', 'AT..T').match();
    expect([textsOf(alignment), alignment.matchChar]).toEqual([['AC-GT', '.T--.'], '.']);
    expect([textsOf(alignment.unmatch()), alignment.matchChar]).toEqual([['AC-GT', 'AT--T'], undefined]);
  });

  test('match characters change no result', () => {
    const matched = domains().match();
    expect(matched.toJSON()).toEqual(domains().toJSON());
    expect(namesOf(matched)).toEqual(namesOf(domains()));
    expect(matched.consensusString()).toBe(domains().consensusString());
    expect(matched.columnFromResidueNumber('abl', 9)).toBe(6);
    expect(matched.slice(1, 3).toJSON()).toEqual(domains().slice(1, 3).toJSON());
    expect(textsOf(matched.sortAlphabetically())).toEqual(textsOf(domains().sortAlphabetically()));
  });

  test('gap and missing characters of its own are not residues', () => {
    const alignment = Object.assign(alignmentOf('A_NC', 'A_GT'), { gapChar: '_', missingChar: 'N' });
    expect(alignment.symbolChars()).toEqual(['A', 'C', 'G', 'T']);
    expect(alignment.symbolChars(true)).toEqual(['A', 'C', 'G', 'N', 'T', '_']);
    expect([alignment.numResidues(), alignment.averagePercentageIdentity()]).toEqual([5, 50]);
  });

  test('a stated alphabet goes before the letters', () => {
    const alignment = alignmentOf('GATTACA');
    expect(alignment.detectAlphabet()).toBe('dna');
    expect(Object.assign(alignment, { alphabet: 'protein' }).detectAlphabet()).toBe('protein');
  });
});

describe('summaries', () => {
  test('sizes', () => {
    const alignment = domains();
    expect([alignment.length(), alignment.numSequences(), alignment.numResidues(), alignment.isFlush()]).toEqual([
      6,
      3,
      12,
      true,
    ]);
  });

  test('the threshold of a consensus counts rows with gaps, and a tie goes to the first letter', () => {
    const alignment = alignmentOf('AAT-C', 'AAT--', 'ACG--', 'AGG--');
    expect([0, 50, 51].map((threshold) => alignment.consensusString(threshold))).toEqual(['AAG?C', 'AAG??', 'A????']);
    expect(() => alignment.consensusString(101)).toThrow(RangeError);
  });

  test('a consensus counts both cases together, and takes the commoner one', () => {
    expect(alignmentOf('tt', 'Tt', 'AT', 'TA').consensusString(75)).toBe('Tt');
  });

  test('an IUPAC consensus covers all bases, in lower case beside a gap', () => {
    expect(alignmentOf('AAACRA-?T', 'AGCGC--At', 'AGTTCG-AT').consensusIupac()).toBe('ARHBVr-NT');
    expect(alignmentOf('UU', 'UC').consensusIupac()).toBe('UY');
    expect(() => domains().consensusIupac()).toThrow('--alphabet');
  });

  test('the match line marks identity, and groups only among amino acids', () => {
    expect(alignmentOf('LICW-', 'lVSD-').matchLine()).toBe('*:.  ');
    expect(alignmentOf('LICW-', 'lVSD-').matchLine({ match: '|', strong: '+', weak: '~' })).toBe('|+~  ');
    expect(alignmentOf('AAC', 'ATA').matchLine()).toBe('*  ');
  });

  test('the identities count pairs of residues, or columns', () => {
    const alignment = domains();
    // The columns have 3, 1, 0, 0, 3 and 3 pairs, of which 3, 0, 0, 0, 1 and 3 are identical.
    expect([alignment.averagePercentageIdentity(), alignment.percentageIdentity()]).toEqual([70, 70]);
    expect(['align', 'short', 'long'].map((of) => alignment.overallPercentageIdentity(of))).toEqual([
      200 / 6,
      200 / 3,
      40,
    ]);
  });

  test('there is no identity without a pair', () => {
    expect(alignmentOf('A-', '-A').averagePercentageIdentity()).toBeUndefined();
    expect(new SimpleAlign().overallPercentageIdentity()).toBeUndefined();
    expect(new SimpleAlign().consensusString()).toBe('');
  });

  test('the average identity is that over all pairs of rows', () => {
    const rows = fc.array(fc.stringMatching(/^[ACa-]{150}$/), { minLength: 2, maxLength: 5 });
    const property = fc.property(rows, (texts) => {
      const pairs = texts
        .flatMap((a, index) =>
          texts.slice(0, index).flatMap((b) => [...a].map((letter, at) => (letter + b[at]).toUpperCase())),
        )
        .filter((pair) => !pair.includes('-'));
      const expected = (100 * pairs.filter(([a, b]) => a === b).length) / pairs.length;
      expect(alignmentOf(...texts).averagePercentageIdentity()).toBeCloseTo(expected, 10);
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  });

  test('a long consensus is whole', () => {
    const text = 'ACGTT'.repeat(2000);
    expect(alignmentOf(text, text).consensusString()).toBe(text);
  });

  test('rows of unequal length have no columns to compute on', () => {
    const ragged = alignmentOf('ACG', 'ACG', 'AC');
    expect([ragged.isFlush(), ragged.length()]).toEqual([false, 3]);
    expect(() => ragged.assertFlush()).toThrow('c has 2 columns and a has 3');
    for (const method of ['consensusString', 'consensusIupac', 'matchLine', 'percentageIdentity']) {
      expect(() => ragged[method]()).toThrow(ConversionError);
    }
  });
});

describe('display names', () => {
  test('positions are shown only if the name came with them', () => {
    const alignment = new SimpleAlign([
      row('AC'),
      row('AC', { start: 1, bareName: true }),
      row('AC', { start: 1, strand: -1 }),
    ]);
    expect(namesOf(alignment)).toEqual(['r', 'r', 'r/2-1']);
  });

  test('names are counted, flat or normal', () => {
    const alignment = domains();
    expect(namesOf(alignment.setDisplayNameCount())).toEqual(['kin_2', 'abl_1', 'kin_1']);
    expect(namesOf(alignment.setDisplayNameFlat())).toEqual(['kin', 'abl', 'kin']);
    expect(alignment.setDisplayNameNormal().maxNameLength()).toBe('kin/101-104'.length);
  });

  test('a name that was set stays with its row in a part', () => {
    const alignment = domains();
    alignment.setDisplayName(alignment.getSeqByPos(3), 'second');
    expect(namesOf(alignment.slice(1, 1))).toEqual(['kin/101-101', 'abl/7-7', 'second']);
  });
});
