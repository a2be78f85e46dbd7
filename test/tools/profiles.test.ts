import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convertToText, recordsOf } from '../support/library.js';
import { runTool, scratchFolder } from '../support/processes.js';
import { expectedRow } from '../support/sequences.js';
import { plantProteins } from './planted-families.js';

const cwd = scratchFolder();
const run = (command) => runTool('bash', ['-e', '-c', command], { cwd });
const { query, proteins } = plantProteins(cwd);

describe('HH-suite', () => {
  run(`awk '/^>/ { n++ } { print > "template" n }' proteins.fa; ffindex_build -s db_a3m.ff{data,index} template*`);
  // Without the prefilter, only the names in its file are read, so a copy of the sequences stands in for it.
  run('cp db_a3m.ffdata db_cs219.ffdata; cp db_a3m.ffindex db_cs219.ffindex');
  const hitsOf = async (search) => (await recordsOf(run(`${search} -i query.fa -o stdout -v 0`)))[0].hits;

  test.each([
    'hhsearch -d db',
    'hhsearch -d db -glob -hide_cons',
    'hhblits -d db -n 1 -noprefilt',
    'hhalign -t template2 -aliw 40',
  ])('the hit list and the alignments of %s agree, and the rows are what the sequences have', async (search) => {
    const [aligned, listed] = [await hitsOf(search), await hitsOf(`${search} -b 0 -B 0`)];
    expect(listed.length).toBeGreaterThan(0);
    expect(aligned).toHaveLength(listed.length);
    for (const [
      at,
      {
        name,
        hsps: [hsp],
      },
    ] of aligned.entries()) {
      const [{ query: onQuery, hit, evalue, extra }] = listed[at].hsps;
      expect(name.slice(0, 30)).toBe(listed[at].name);
      expect(hsp).toMatchObject({ query: onQuery, hit, evalue, extra: { alignedCols: hsp.length - hsp.gaps } });
      expect(Math.abs(hsp.extra.probability - extra.probability)).toBeLessThan(0.06);
      const template = Object.entries(proteins).find(([title]) => title.split(' ')[0] === name)[1];
      expect(hsp.query.sequence.replaceAll('-', '')).toBe(expectedRow(query, hsp.query));
      expect(hsp.hit.sequence.replaceAll('-', '')).toBe(expectedRow(template, hsp.hit));
    }
  });
});

describe.each([
  'blastp -query query.fa -subject proteins.fa -evalue 1e-3',
  'phmmer -E 1e-3 --domE 1e-3 query.fa proteins.fa',
])('stacked, the hits of %s', (search) => {
  const stacked = async (to) => {
    writeFileSync(join(cwd, `hits.${to}`), await convertToText(run(search), { stack: true, strict: true, to }));
    const [{ sequences }] = await recordsOf(readFileSync(join(cwd, `hits.${to}`)), { from: to });
    const [first] = sequences;
    expect(first.sequence.replaceAll('.', '')).toBe(query.slice(first.start - 1, first.end));
    expect(sequences).toHaveLength(6);
    return first.end - first.start + 1;
  };

  test("give hhmake a profile with the query's residues as its states", async () => {
    const states = await stacked('a3m');
    expect(run('hhmake -i hits.a3m -o stdout -v 0')).toMatch(new RegExp(`^LENG +${states} match states`, 'm'));
  });

  test.each([
    ['stockholm', '--hand'],
    ['a2m', '--hand --informat a2m'],
  ])('give hmmbuild the same from %s', async (format, flags) => {
    const states = await stacked(format);
    expect(run(`hmmbuild ${flags} hits.hmm hits.${format} > /dev/null; cat hits.hmm`)).toMatch(
      new RegExp(`^LENG +${states}\n[^]*^NSEQ +6$`, 'm'),
    );
  });
});
