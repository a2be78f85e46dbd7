import { expect, it } from 'vitest';
import { parseHsp } from '../../../../src/formats/search/blast-text/parse-hsp.js';
import { ParseError } from '../../../../src/index.js';
import { recordsOf } from '../../../support/library.js';
import { around, HSP, report } from './reports.js';

it('makes the HSP that the whole report gives', async () => {
  const hsp = parseHsp(`\r\n${HSP.replaceAll('\n', '\r\n')}`, {
    program: 'blastp',
    queryName: 'q',
    hitName: 'h',
    rank: 2,
  });
  expect(hsp.toJSON()).toEqual((await recordsOf(around(HSP)))[0].hits[0].hsps[0]);
  expect([hsp.algorithm, hsp.rank, hsp.seq('query').id, hsp.seq('hit').id]).toEqual(['BLASTP', 2, 'q', 'h']);
});

it('tells the program from the frame and the positions', () => {
  const hsp = parseHsp(/ Score =.*?1212/s.exec(report('blastall-2.2'))[0]);
  expect([hsp.algorithm, hsp.query.strand, hsp.hit.frame]).toEqual(['TBLASTN', 0, -2]);
});

it.each([
  ['nothing', ''],
  ['half an HSP', HSP.slice(0, HSP.indexOf('Query  10'))],
  ['two HSPs', HSP + HSP],
])('refuses %s', (_, text) => {
  expect(() => parseHsp(text)).toThrow(ParseError);
});
