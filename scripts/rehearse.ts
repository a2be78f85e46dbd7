// Runs everyday jobs with the program in dist/, and lists the pieces that each has used in dist/used.json. With `--save`
// it saves the bytecode of all that they have compiled instead. V8 takes that only under the flags that it was made
// with, so this needs a process of its own, without any.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Program } from '../src/streams/precompiled.js';

/** What should start fast. Other work takes a few milliseconds more, for compiling what these have not run. */
const JOBS = [
  'convert small.xml --to blast-tab',
  'convert small.txt -o out.tsv',
  'convert small.m8 --to blast-tab',
  'convert large.xml --to blast-tab',
  'convert large.xml --to ndjson',
  'convert large.txt --max-evalue 1 --best -o out.tsv',
  'convert large.m8 --max-evalue 1e-20 --fields qseqid,sseqid,evalue --to blast-tab',
  'convert large.m8 --where evalue<1&&qseqid!=sseqid --best --to blast-tab',
  'convert large.paf --to tsv',
  'convert small.sam --to paf',
  'convert small.fasta --to phylip',
  'convert small.sto --to fasta',
  'index large.m8',
  'convert large.m8 --query 7.kinase --to blast-tab --strict',
];

const SAMPLES = {
  xml: 'blast-xml/blastp-2.12.xml',
  txt: 'blast-text/blastp-2.12.txt',
  m8: 'blast-tab/blastp-2.12.m8',
  paf: 'paf/minimap2-2.24-splice.paf',
  sam: 'sam/minimap2-2.24-splice.sam',
  fasta: 'fasta/mafft-7.505.fasta',
  sto: 'stockholm/hmmalign-3.3.2.sto',
};
/** Enough for a file to be read straight into the kernel. */
const LARGE = 1.1 * 2 ** 20;

/** Copies of a sample. Those of a table get queries of their own. */
function enlarged(sample: string): string {
  const isTable = /^\S+\t/.test(sample);
  const copy = (number: number): string => (isTable ? sample.replace(/^(?=.)/gm, `${number}.`) : sample);
  return Array.from({ length: LARGE / sample.length }, (_, number) => copy(number)).join('');
}

async function perform(job: string, program: Program): Promise<string[]> {
  const { run } = program.load('command.cjs') as typeof import('../src/cli/main.js');
  await run([...job.split(' '), '--quiet']);
  if (process.exitCode) throw new Error(`the rehearsal of "${job}" failed`);
  return [...program.pieces.keys()];
}

const dist = resolve('dist');
const folder = mkdtempSync(join(tmpdir(), 'alignstream-'));
process.setMaxListeners(0).on('exit', () => rmSync(folder, { recursive: true }));
for (const [suffix, name] of Object.entries(SAMPLES)) {
  const sample = readFileSync(`test/fixtures/${name}`, 'utf8');
  writeFileSync(join(folder, `small.${suffix}`), sample);
  writeFileSync(join(folder, `large.${suffix}`), enlarged(sample));
}
process.chdir(folder);

if (process.argv[2] === '--save') {
  const program = new Program(dist);
  for (const job of JOBS) await perform(job, program);
  for (const [name, { script }] of program.pieces) writeFileSync(program.bytecodeOf(name), script.createCachedData());
} else {
  const used: string[][] = [];
  for (const job of JOBS) used.push(await perform(job, new Program(dist)));
  writeFileSync(join(dist, 'used.json'), JSON.stringify(used));
}
