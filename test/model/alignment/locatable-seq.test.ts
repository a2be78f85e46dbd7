import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ConversionError } from '../../../src/index.js';
import { row } from './rows.js';

const exact = (start, end = start) => ({ type: 'exact', start, end });
const between = (start) => ({ type: 'between', start, end: start + 1 });

describe('positions', () => {
  test('the end follows from the start and the residues, unless it is given', () => {
    const seq = row('-MK.L~*?', { start: 11 });
    expect(seq.end).toBe(15);
    seq.start = 21;
    expect(seq.end).toBe(25);
    seq.end = 40;
    expect(seq.toJSON()).toEqual({ id: 'r', start: 21, end: 40, sequence: '-MK.L~*?' });
  });

  test('the start follows from an end alone', () => {
    expect(row('AC-G', { end: 10 }).start).toBe(8);
  });

  test('a row without positions stores none, and computes from 1', () => {
    const seq = row('-AC-G');
    expect(seq.toJSON()).toStrictEqual({ id: 'r', sequence: '-AC-G' });
    expect([seq.getNse(), seq.columnFromResidueNumber(3), seq.locationFromColumn(3)]).toEqual(['r/1-3', 5, exact(2)]);
    expect(seq.trunc(3, 5).toJSON()).toStrictEqual({ id: 'r', sequence: 'C-G' });
  });

  test('a column is a residue, a place between two, or nothing before the first', () => {
    const seq = row('-MK--L-', { start: 31 });
    const locations = [1, 2, 3, 4, 6, 7].map((column) => seq.locationFromColumn(column));
    expect(locations).toEqual([undefined, exact(31), exact(32), between(32), exact(33), between(33)]);
  });

  test('a row on the minus strand begins at its end', () => {
    const seq = row('AC--GT', { start: 11, strand: -1 });
    expect(seq.getNse()).toBe('r/14-11');
    expect([14, 12, 11].map((position) => seq.columnFromResidueNumber(position))).toEqual([1, 5, 6]);
    expect([1, 3].map((column) => seq.locationFromColumn(column))).toEqual([exact(14), between(12)]);
    expect(seq.trunc(2, 5).getNse()).toBe('r/13-12');
  });

  test('a translated residue takes three bases on either strand', () => {
    const plus = row('MK-L', { start: 10, strand: 1, translated: true });
    const minus = plus.with({ strand: -1 });
    expect(plus.end).toBe(18);
    expect([12, 13, 16].map((position) => plus.columnFromResidueNumber(position))).toEqual([1, 2, 4]);
    expect([2, 3].map((column) => plus.locationFromColumn(column))).toEqual([exact(13, 15), between(15)]);
    expect([1, 3].map((column) => minus.locationFromColumn(column))).toEqual([exact(16, 18), between(12)]);
    expect([plus.trunc(2, 4).getNse(), minus.trunc(2, 4).getNse()]).toEqual(['r/13-18', 'r/15-10']);
  });

  test('a frameshift moves the later codons by one base', () => {
    expect(row('MK\\L', { start: 1, translated: true }).locationFromColumn(4)).toEqual(exact(8, 10));
    expect(row('MK/L', { start: 1, translated: true }).locationFromColumn(4)).toEqual(exact(6, 8));
  });

  test('columns and positions outside the row are range errors', () => {
    const seq = row('AC-G', { start: 5 });
    for (const position of [4, 8, 5.5]) expect(() => seq.columnFromResidueNumber(position)).toThrow('r/5-7 has no');
    for (const column of [0, 5, 1.5, Number.NaN]) expect(() => seq.locationFromColumn(column)).toThrow(RangeError);
    expect(() => seq.trunc(3, 2)).toThrow('columns 3-2 are not within 1-4');
  });

  test('a residue keeps its position through columns and truncation', () => {
    const placed = fc.record({
      start: fc.integer({ min: 1, max: 99 }),
      strand: fc.constantFrom(1, -1),
      translated: fc.boolean(),
    });
    const property = fc.property(fc.stringMatching(/^[AC.-]{1,20}$/), placed, fc.nat(), (text, values, pick) => {
      const seq = row(text, values);
      const column = 1 + (pick % text.length);
      const location = seq.locationFromColumn(column);
      fc.pre(location?.type === 'exact');
      expect(seq.columnFromResidueNumber(location.start)).toBe(column);
      expect(seq.columnFromResidueNumber(location.end)).toBe(column);
      expect(seq.trunc(column, text.length).locationFromColumn(1)).toEqual(location);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('parts and copies', () => {
  test('lengths count columns, residues and inner runs of gaps', () => {
    const seq = row('--A--C.G?T..');
    expect([seq.length(), seq.numResidues(), seq.numGaps(), seq.numGaps('.')]).toEqual([12, 4, 2, 1]);
    expect(seq.subseq(3, 6)).toBe('A--C');
  });

  test('truncation cuts residue annotations and keeps the rest', () => {
    const kept = { description: 'd', sourceLength: 90, bareName: true, annotations: [{ tag: 'AC', value: 'X1' }] };
    const seq = row('ACGT', { start: 1, ...kept, residueAnnotations: [{ tag: 'PP', value: '1234' }] });
    const residueAnnotations = [{ tag: 'PP', value: '23' }];
    expect(seq.trunc(2, 3).toJSON()).toEqual({
      id: 'r',
      sequence: 'CG',
      start: 2,
      end: 3,
      ...kept,
      residueAnnotations,
    });
  });

  test('a part has no positions if it is all gaps, or the row does not fill its span', () => {
    expect(row('A--C', { start: 1 }).trunc(2, 3).start).toBeUndefined();
    expect(row('ACGT', { start: 1, end: 50 }).trunc(2, 3).start).toBeUndefined();
  });

  test('the reverse complement keeps gaps, case and positions, and turns the strand and brackets', () => {
    const seq = row('AAc-GRT.n', { start: 5, strand: 1, residueAnnotations: [{ tag: 'SS', value: '<<..>>(.)' }] });
    expect(seq.revcom().toJSON()).toMatchObject({ sequence: 'n.AYC-gTT', start: 5, end: 11, strand: -1 });
    expect(seq.revcom().residueAnnotations[0].value).toBe('(.)<<..>>');
    expect(seq.revcom().revcom().toJSON()).toEqual(seq.toJSON());
    expect(row('AAUG').revcom().sequence).toBe('CAUU');
  });

  test('a protein has no reverse complement', () => {
    expect(() => row('MKLEF').revcom()).toThrow(ConversionError);
  });

  test.each([
    ['ACGTNNNNNNNNNNNNNN', {}, 'dna'],
    ['ACGTRYKMACGT', {}, 'dna'],
    ['acgu-', {}, 'rna'],
    ['MKVDHWSRAG', {}, 'protein'],
    ['GATTACAE', {}, 'protein'],
    ['GATTACA', { strand: 0 }, 'protein'],
    ['GATTACA', { translated: true }, 'protein'],
  ])('%s with %o is %s', (sequence, values, alphabet) => {
    expect(row(sequence, values).detectAlphabet()).toBe(alphabet);
  });
});

describe('ranges', () => {
  const seq = row('ACGTA-CGTAC', { start: 11, strand: 1 });
  const opposite = row('ACGTAC', { start: 20, strand: -1 });

  test('both ends belong to a range', () => {
    expect(seq.range()).toEqual({ start: 11, end: 20, strand: 1 });
    expect([seq.overlaps(opposite), seq.overlaps({ start: 21, end: 30 })]).toEqual([true, false]);
    expect([seq.contains(20), seq.contains({ start: 11, end: 20 }), seq.contains(opposite)]).toEqual([
      true,
      true,
      false,
    ]);
    expect([seq.equals({ start: 11, end: 20 }), seq.equals(opposite)]).toEqual([true, false]);
  });

  test('an intersection or union has a strand only if both ranges have it', () => {
    expect(seq.intersection(opposite)).toEqual({ start: 20, end: 20 });
    expect(seq.intersection({ start: 1, end: 10 })).toBeUndefined();
    expect(seq.union({ start: 1, end: 3, strand: 1 })).toEqual({ start: 1, end: 20, strand: 1 });
  });

  test('the weak test refuses opposite strands, and the strong one unknown strands too', () => {
    const others = [seq, { start: 15, end: 16 }, opposite];
    expect(others.map((other) => seq.overlaps(other, 'weak'))).toEqual([true, true, false]);
    expect(others.map((other) => seq.overlaps(other, 'strong'))).toEqual([true, false, false]);
  });
});
