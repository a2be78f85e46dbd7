import { describe, expect, it } from 'vitest';
import { stride } from '../../../support/effort.js';
import { parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';
import { around, HSP, hit, query, report, TABLE, whole } from './reports.js';

describe('a damaged HSP', () => {
  it.each([
    ['a short row', 'CHDYDGF  30', 'CHDYDG  30', 16, 'Sbjct row has 9 columns'],
    ['a lost Sbjct row', 'Sbjct  21  MKWCHDYDGF  30\n', '', 16, 'in place of a Sbjct row'],
    ['a lost match line', '           MKWCH+YD F\n', '', 15, 'in place of a match line'],
    ['a long match line', 'MKWCH+YD F', 'MKWCH+YD FF', 15, 'in place of a match line'],
    ['lost rows', /Query {2}10.*/s, '', 21, 'have 10 columns, but its header says 13'],
    ['a wrong position between rows', 'Query  10', 'Query  11', 18, 'query positions do not go on'],
    ['a wrong last position', 'RPA  33', 'RPA  34', 11, 'hit positions 21 to 34 do not fit its 13 residues'],
    ['no identities', / Identities.*\n/, '', 13, 'no line of identities'],
    ['too many identities', '10/13', '14/13', 12, 'more identities'],
    ['an e-value that is no number', '1e-04', '1e-0.4', 11, 'the e-value is not a number'],
    ['an unknown field', '1e-04', '1e-04, Luck = 7', 11, 'unexpected line among the alignments'],
  ])('with %s is an error', async (_, from, to, line, reason) => {
    const error = await parseErrorOf(around(HSP.replace(from, to)));
    expect(error).toMatchObject({ code: 'MALFORMED', line, reason: expect.stringContaining(reason) });
  });

  it('whose positions go against its strand is an error', async () => {
    const error = await parseErrorOf(report('blastn-2.12').replace('Plus/Minus', 'Plus/Plus'));
    expect(error.reason).toContain('cannot run from 288 to 19');
  });
});

describe('a lost line', () => {
  const text = whole(query('a', `${TABLE}one  25  1e-04\n${hit('one')}`) + query('b', hit('two') + hit('three')));

  it.each(['Query= b\n', '>one\n', '>two\n', '>three\n', 'Length=24\n', 'Length=40\n'])(
    '%j is noticed',
    async (line) => {
      expect((await parseErrorOf(text.replace(line, ''))).code).toBe('MALFORMED');
    },
  );
});

describe('a cut report', () => {
  it.each(['blastp-2.12', 'psiblast-2.12', 'blastall-2.2', 'wublastn-2.0'])(
    'like %s fails at every line',
    async (name) => {
      const lines = report(name).split(/(?<=\n)/);
      const footer = lines.findIndex((line) => /^Matrix|Total cpu/.test(line));
      for (let count = 1; count <= footer; count += stride()) {
        expect((await parseErrorOf(lines.slice(0, count).join(''))).code).toBe('TRUNCATED');
      }
    },
  );

  it('fails also where another is joined to it', async () => {
    expect((await parseErrorOf(around(HSP).replace('Matrix', '') + around(HSP))).code).toBe('TRUNCATED');
  });

  it.each(['Length=289\n', 'Length=190\n', 'KI 156\n'])('of DIAMOND fails after %j', async (line) => {
    const text = report('diamond-2.1-frameshift');
    expect((await parseErrorOf(text.slice(0, text.indexOf(line) + line.length))).code).toBe('TRUNCATED');
  });
});

describe('with lenient', () => {
  const outline = (results) => results.map((result) => [result.query.name, result.hits.length, result.incomplete]);

  it('the whole HSPs of a damaged query and all other queries are kept', async () => {
    const cut = hit('two', HSP.replace(/Query {2}10.*/s, ''));
    const text = whole(`Query= a\n\nLength=24\n${hit('one')}${cut}${query('b', hit('one'))}`);
    expect(outline(await recordsOf(text, { lenient: true }))).toEqual([
      ['a', 1, true],
      ['b', 1, undefined],
    ]);
    expect(await warningsOf(text, { lenient: true })).toMatchObject([
      { code: 'DAMAGED_RECORD' },
      { code: 'DAMAGE_COUNT' },
    ]);
  });

  it('the later rounds of a damaged query do not become a result', async () => {
    const round = (number, name, hsp) => `Results from round ${number}\n\n${query(name, hit('one', hsp))}`;
    const text = whole(round(1, 'a', 'noise\n') + round(2, 'a') + round(1, 'b') + round(2, 'b'), 'PSIBLAST 2.12.0+');
    expect(outline(await recordsOf(text, { lenient: true }))).toEqual([['b', 2, undefined]]);
  });
});

describe('another layout', () => {
  const anchored = 'Query_1  1   MKWCHEYD  8\n0        21  .....D..  28\n';

  it.each([
    ['anchored on the query', whole(query('pep', `${TABLE}prot  25  1e-04\n\n\n${anchored}`)), '-outfmt 0, 5, 6 or 7'],
    ['anchored, without a table', whole(query('pep', anchored)), 'query-anchored'],
    ['in HTML', `<HTML>\n<PRE>\n<b>BLASTP 2.12.0+</b>\n`, '-html'],
    ['in HTML without its head', '<b>BLASTP 2.12.0+</b>\n\n<b>Query=</b> pep\n', '-html'],
    ['in ASN.1', 'Blast4-archive ::= {\n', 'blast_formatter'],
  ])('%s is refused with what to ask for', async (_, text, advice) => {
    const error = await parseErrorOf(text, { lenient: true });
    expect(error).toMatchObject({ code: 'UNSUPPORTED', reason: expect.stringContaining(advice) });
  });

  it('that is no report at all is not an empty one', async () => {
    expect((await parseErrorOf('Dear all,\n', { from: 'blast-text' })).reason).toContain('no BLAST report');
  });
});

it('refuses a negative e-value', async () => {
  expect((await parseErrorOf(around(HSP.replace('1e-04', '-1.5')))).line).toBe(11);
});
