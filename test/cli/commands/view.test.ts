import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { runCli } from '../../support/processes.js';

const view = (input, ...args) => runCli(['view', '--width', '40', ...args], { input, env: {} }).stdout;
const report = (hits, name = 'q') =>
  `${JSON.stringify({ type: 'result', algorithm: 'BLASTX', query: { name }, hits })}\n`;

const PROTEIN = 'MKLVEFAGHIDCNPQRSTWYMKLVEFAGHI';
const HSP = {
  evalue: 2e-6,
  query: { start: 11, end: 100, strand: -1, frame: -1, sequence: PROTEIN },
  hit: { start: 1, end: 29, strand: 0, sequence: `-${PROTEIN.slice(1)}` },
  midline: ` ${PROTEIN.slice(1)}`,
};
const REPORT = report([{ name: 'h', description: 'long '.repeat(30), hsps: [HSP] }]);
const FASTA = `>${'name'.repeat(20)}\n${PROTEIN}\n>b\n${PROTEIN.replace('L', 'I')}\n`;

test('an alignment comes in blocks, between a ruler and its conservation line', () => {
  expect(view(FASTA).split('\n').slice(2, 8)).toEqual([
    '                 1         11',
    'namenamenamenam… MKLVEFAGHIDCNPQRSTWY',
    'b                MKIVEFAGHIDCNPQRSTWY',
    '                 **:*****************',
    '',
    '                 21',
  ]);
});

test('the lines of an HSP carry positions that follow its strand and its codons', () => {
  const lines = view(REPORT).split('\n');
  expect(lines.filter((line) => /^ {4}(Query|Hit)/.test(line))).toEqual([
    '    Query 100 MKLVEFAGHIDCNPQRSTWYMK 35',
    '    Hit     1 -KLVEFAGHIDCNPQRSTWYMK 21',
    '    Query  34 LVEFAGHI 11',
    '    Hit    22 LVEFAGHI 29',
  ]);
  expect(Math.max(...lines.map((line) => line.length))).toBe(40);
});

test('queries without hits and HSPs without rows are shown', () => {
  const text = view(report([]) + report([{ name: 'h', hsps: [{ evalue: 2e-6, query: {}, hit: {} }] }]));
  expect(text).toMatch(/No hits.*Hit h\n +e-value 2e-06/s);
});

test('a query begins with a table of its hits, rounded as BLAST does', () => {
  const hit = (name, evalue, bits) => ({ name, hsps: [{ evalue, bits, query: {}, hit: {} }] });
  const lines = view(report([hit('first', 1.23456e-50, 180.644), hit('second', 0.04321, 30.0314)])).split('\n');
  expect(lines.slice(3, 9)).toEqual([
    '  Hits    E-value  Bits',
    '  first     1e-50   180',
    '  second    0.043  30.0',
    '',
    '  Hit first',
    '    e-value 1e-50  bits 180',
  ]);
});

test('a table that ends early says so, and every hit is still shown', () => {
  const text = view(report(Array.from({ length: 502 }, (_, index) => ({ name: `h${index}`, hsps: [] }))));
  expect(text).toContain('  h499\n  These are the first 500 hits\n\n  Hit h0\n');
  expect(text.match(/^ {2}Hit h/gm)).toHaveLength(502);
});

test.each([FASTA, REPORT])('colour adds nothing but colour', (input) => {
  const colored = view(input, '--color');
  expect(colored).toContain('\x1b[');
  expect(stripVTControlCharacters(colored)).toBe(view(input));
});

test('control characters in a file do not reach the terminal', () => {
  const hostile = 'x\x1b[2J';
  const alignment = { type: 'alignment', id: hostile, sequences: [{ id: hostile, sequence: 'AC' }] };
  expect(view(report([{ name: hostile, hsps: [] }], hostile))).toContain('Hit x\\u001b[2J');
  expect(view(JSON.stringify(alignment)).match(/x\\u001b/g)).toHaveLength(2);
});
