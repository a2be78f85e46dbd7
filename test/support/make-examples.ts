// Makes the searches in examples/data that the recipes use: npx tsx test/support/make-examples.ts
// It needs BLAST+ and HMMER. The sequences are random, and the names and titles invented.
import { execSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DNA, PROTEIN, reverseComplement, sequenceMaker, toFasta } from './sequences.js';

const { protein, dna, mutate } = sequenceMaker(7);
const cwd = mkdtempSync(join(tmpdir(), 'examples-'));
const save = (name, sequences) => writeFileSync(join(cwd, name), toFasta(sequences));
const run = (command) => execSync(command, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
const like = (sequence, percent) => mutate(sequence, PROTEIN, percent);

const [kinase, finger, pump] = [protein(110), protein(45), protein(90)];
save('fern.fa', {
  'fern1 protein kinase': like(kinase, 5),
  'fern2 kinase with a zinc finger': like(kinase, 30) + protein(40) + like(finger, 10),
  'fern3 ion pump': like(pump, 5),
  'fern4 orphan': protein(60),
});
const [first, second] = [
  { 'moss1 hypothetical protein': like(kinase, 40), 'moss2 ion pump': like(pump, 15) },
  { 'moss3 protein kinase': like(kinase, 10), 'moss4 pump fusion protein': like(pump, 35) + protein(150) },
];
save('moss.fa', { ...first, ...second });
save('chunk1.fa', first);
save('chunk2.fa', second);
writeFileSync(join(cwd, 'taxa'), 'moss1 3218\nmoss2 3218\nmoss3 3225\nmoss4 3225\n');
run('makeblastdb -in moss.fa -dbtype prot -out moss -parse_seqids -taxid_map taxa');
for (const name of ['fern', 'chunk1', 'chunk2']) run(`makeblastdb -in ${name}.fa -dbtype prot -out ${name}`);

const blastp = (query, db, format, out) =>
  run(`blastp -query ${query}.fa -db ${db} -evalue 1e-3 -outfmt '${format}' -out ${out}`);
blastp('fern', 'moss', 5, 'fern-moss.xml');
blastp('fern', 'moss', '7 qseqid sseqid pident evalue bitscore staxids', 'taxa.m9');
blastp('moss', 'fern', 6, 'moss-fern.m8');
blastp('fern', 'fern', 6, 'fern-fern.m8');
for (const chunk of ['chunk1', 'chunk2']) blastp('fern', chunk, 6, `${chunk}.m8`);
save('fern1.fa', { fern1: like(kinase, 5) });
run('psiblast -query fern1.fa -db moss -evalue 1e-3 -num_iterations 3 -out psiblast.txt');

for (const [name, domain] of Object.entries({
  Kinase: kinase,
  Pseudok: like(kinase, 45),
  Finger: finger,
  Pump: pump,
})) {
  save(`${name}.afa`, Object.fromEntries([1, 2, 3, 4].map((row) => [`row${row}`, like(domain, 15)])));
  run(`hmmbuild --amino ${name}.hmm ${name}.afa && cat ${name}.hmm >> models.hmm`);
}
run('hmmsearch -E 1e-3 --domtblout hmmsearch.domtblout models.hmm fern.fa');
run("sed -i '/^# Current dir/d' hmmsearch.domtblout");

const [one, other] = [dna(120), dna(90)];
save('genes.fa', { gene1: one, gene2: other });
save('contig.fa', { contig1: dna(200) + mutate(one, DNA, 4) + dna(150) + reverseComplement(other) + dna(80) });
run('blastn -query genes.fa -subject contig.fa -outfmt 5 -out blastn.xml');
const variants = (gene, names) => Object.fromEntries(names.map((name) => [name, mutate(gene, DNA, 15)]));
save('rbcL.fa', variants(dna(24), ['fern', 'moss', 'pine']));
save('matK.fa', variants(dna(18), ['fern', 'pine']));

const KEPT = `fern.fa moss.fa fern-moss.xml taxa.m9 moss-fern.m8 fern-fern.m8 chunk1.m8 chunk2.m8 psiblast.txt
  hmmsearch.domtblout blastn.xml rbcL.fa matK.fa`;
for (const name of KEPT.split(/\s+/))
  copyFileSync(join(cwd, name), new URL(`../../examples/data/${name}`, import.meta.url));
rmSync(cwd, { recursive: true });
