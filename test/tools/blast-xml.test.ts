import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BLAST_PROGRAMS, prepareBlast, runBlast, SEQUENCES } from '../support/blast-searches.js';
import { convertToText, recordsOf } from '../support/library.js';
import { PYTHON, runTool, scratchFolder } from '../support/processes.js';
import { expectedRow, toFasta } from '../support/sequences.js';

const DTD = '/usr/lib/python3/dist-packages/Bio/Entrez/DTDs/NCBI_BlastOutput.dtd';
const BIOPYTHON = `
import json, sys, warnings
warnings.simplefilter('ignore')
from Bio import SearchIO
from Bio.Blast import NCBIXML
path = sys.argv[1]
print(json.dumps({
  'ncbixml': [[h.bits, h.expect, h.identities, h.query, h.sbjct]
              for r in NCBIXML.parse(open(path)) for a in r.alignments for h in a.hsps],
  'searchio': [[r.id, a.id, h.query_start + 1, h.query_end, h.hit_start + 1, h.hit_end, h.query_strand, h.hit_strand]
               for r in SearchIO.parse(path, 'blast-xml') for a in r for h in a]}))
`;

const folder = scratchFolder();
const hspsOf = (records) =>
  records.flatMap(({ query, hits }) => hits.flatMap((hit) => hit.hsps.map((hsp) => ({ query, hit, hsp }))));
/** Each format has parameters of its own: only -outfmt 5 gives gap costs for tblastx, which makes no gaps. */
const shared = (records) =>
  records.map(({ parameters: { matrix, expect, filter }, ...rest }) => ({ ...rest, matrix, expect, filter }));

function expectRowsOfTheSequences(records) {
  expect(hspsOf(records).length).toBeGreaterThan(2);
  for (const { query, hit, hsp } of hspsOf(records)) {
    for (const [name, side] of [
      [query.name, hsp.query],
      [hit.name, hsp.hit],
    ]) {
      const masked = new RegExp(
        `^${side.sequence.replaceAll('-', '').replaceAll('*', '\\*').replaceAll('X', '.')}$`,
        'i',
      );
      expect(expectedRow(SEQUENCES[name], side)).toMatch(masked);
    }
  }
}

describe.each([
  // Masked residues are X in -outfmt 5, and in lower case in the others.
  ...BLAST_PROGRAMS.map((program) => [program, [program === 'blastn' ? '-dust' : '-seg', 'no']]),
  ['blastn', ['-subject', 'genomes.fa']],
  ['psiblast', ['-num_iterations', '3', '-comp_based_stats', '1']],
])('%s %j', (program, args) => {
  it("gives the same records in -outfmt 5, 15 and 16, with the sequences' own rows and BLAST's own table", async () => {
    const [xml, json, xml2, table] = [5, 15, 16, 6].map((outfmt) => runBlast(folder, program, outfmt, args));
    const records = await recordsOf(xml, { strict: true });
    expectRowsOfTheSequences(records);
    expect(await recordsOf(json, { strict: true })).toEqual(await recordsOf(xml2, { strict: true }));
    expect(shared(await recordsOf(json))).toEqual(shared(records));
    const rows = (text) => text.split('\n').filter((line) => line.includes('\t'));
    expect(rows(await convertToText(xml, { to: 'blast-tab' }))).toEqual(rows(table));
  });
});

it("gives the names of BLAST's table with -parse_seqids", async () => {
  const titles = { 'XP_000002.1 an accession': SEQUENCES.protA, 'local7 a name': SEQUENCES.protB, 42: SEQUENCES.protC };
  writeFileSync(join(folder, 'parsed.fa'), toFasta(titles));
  runTool('makeblastdb', ['-in', 'parsed.fa', '-dbtype', 'prot', '-out', 'parsed', '-parse_seqids', '-taxid', '562'], {
    cwd: folder,
  });
  const run = (outfmt) => runBlast(folder, 'blastp', outfmt, ['-db', 'parsed']);
  const names = run('6 saccver').trim().split('\n');
  for (const outfmt of [5, 15, 16])
    expect(hspsOf(await recordsOf(run(outfmt))).map(({ hit }) => hit.name)).toEqual(names);
  expect((await recordsOf(run(15)))[0].hits[0].taxids).toEqual([562]);
});

it("reads DIAMOND's XML", async () => {
  prepareBlast(folder);
  runTool('diamond', ['makedb', '--in', 'proteins.fa', '-d', 'reference', '--quiet'], { cwd: folder });
  const args = ['blastx', '-q', 'contigs.fa', '-d', 'reference', '-f', '5', '--quiet', '--threads', '1'];
  expectRowsOfTheSequences(await recordsOf(runTool('diamond', args, { cwd: folder })));
});

describe.each([
  ['blastn', 5],
  ['tblastx', 15],
  ['blastp', 0],
  ['blastx', '7 std qlen slen score qseq sseq nident'],
])('the XML written from %s -outfmt %s', (program, outfmt) => {
  it("is valid by NCBI's DTD, and Biopython reads the same values in it", async () => {
    const report = runBlast(folder, program, outfmt);
    const path = join(folder, `${program}.xml`);
    const written = await convertToText(report, { to: 'blast-xml' });
    writeFileSync(path, written);
    runTool('xmllint', ['--nonet', '--noout', '--valid', '-'], { input: written.replace(/http:[^"]+\.dtd/, DTD) });

    const hsps = hspsOf(await recordsOf(report));
    expect(hsps.length).toBeGreaterThan(2);
    expectRowsOfTheSequences(await recordsOf(written, { strict: true }));
    expect(JSON.parse(runTool(PYTHON, ['-c', BIOPYTHON, path]))).toEqual({
      ncbixml: hsps.map(({ hsp }) => [hsp.bits, hsp.evalue, hsp.identical, hsp.query.sequence, hsp.hit.sequence]),
      searchio: hsps.map(({ query, hit, hsp: { query: q, hit: h } }) => [
        query.name,
        hit.name,
        q.start,
        q.end,
        h.start,
        h.end,
        q.strand,
        h.strand,
      ]),
    });
  });
});
