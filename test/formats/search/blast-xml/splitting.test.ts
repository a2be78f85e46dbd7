import { expect, it } from 'vitest';
import { splitting } from '../../../../src/formats/search/blast-xml/splitting.js';
import { NO_QUERY, report, search, searchOf } from './documents.js';

const PLAIN = { open: ['BlastOutput', 'BlastOutput_iterations'], report: { program: 'blastp' } };
const ITERATED = { ...PLAIN, report: { program: 'psiblast' } };
const nextRecord = (text, from, carry) => splitting.nextRecord(Buffer.from(text), from, carry);

it.each([PLAIN, ITERATED, {}])('never cuts between the rounds of a query (%#)', (carry) => {
  const rounds = search() + search({ 'iter-num': 2 });
  expect(nextRecord(rounds + searchOf(3), 1, carry)).toBe(rounds.length);
});

it('passes over a round whose predecessor it cannot see', () => {
  expect(nextRecord(searchOf(2), 0, ITERATED)).toBe(-1);
  expect(nextRecord(searchOf(2), 0, PLAIN)).toBe(0);
});

it('does not cut before a search that needs the query in the header', () => {
  expect(nextRecord(report(search(NO_QUERY)), 0, PLAIN)).toBe(-1);
});

it('cuts XML that is all on one line', () => {
  const [first, second] = [1, 2].map((number) => searchOf(number).replace(/\n */g, ''));
  expect(nextRecord(first + second, 1, PLAIN)).toBe(first.length);
});

it('finds the declaration of the last document', () => {
  expect(splitting.lastHeader(Buffer.from(report() + report()))).toBe(report().length);
});
