import { reverseComplement } from '../../src/model/alignment/nucleotides.js';
import { bareRead, type Digest, digesting, peer, program, toPositions } from '../contenders.js';
import { compareRates, race } from '../measure.js';
import { made, renamedCopies, shell } from '../workload.js';

const READS = 10_000;
/** About a gigabyte of each, which is enough for threads to start. */
const COPIES = { paf: 660, sam: 200 };

/** Whole numbers under a limit, the same on every run. */
function draws(): (limit: number) => number {
  let state = 1;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return (state >> 3) % limit;
  };
}

const below = draws();
const dna = (length: number): string => Array.from({ length }, () => 'ACGT'.charAt(below(4))).join('');

/** Reads of 150 to 650 bases from a genome, with substitutions, a gap and a clip, on both strands. */
function* simulatedReads(genome: string): Generator<string> {
  for (let read = 0; read < READS; read++) {
    const start = below(genome.length - 1000);
    const half = 75 + below(250);
    const resumed = start + half + below(4);
    const bases = genome.slice(start, start + half) + dna(below(3)) + genome.slice(resumed, resumed + half);
    const worn = bases.replace(/./g, (base) => (below(30) ? base : dna(1))) + dna(below(20));
    yield `>read${read}\n${below(2) ? worn : reverseComplement(worn, 'dna')}\n`;
  }
}

/** One run of minimap2, with its reads repeated under other names. */
function mapped(suffix: 'paf' | 'sam'): string {
  const once = made(`reads-1.${suffix}`, () => {
    const reference = made('genome.fa', () => [`>genome\n${dna(1_000_000)}\n`]);
    const reads = made('reads.fa', () => simulatedReads(shell(`tail -n 1 '${reference}'`)));
    return `minimap2 ${suffix === 'paf' ? '-c' : '-a'} '${reference}' '${reads}' 2> /dev/null`;
  });
  return made(`reads-${COPIES[suffix]}.${suffix}`, () => renamedCopies(once, /^read/gm, COPIES[suffix]));
}

function againstPython(suffix: 'paf' | 'sam'): void {
  const input = mapped(suffix);
  const python = peer(`split-${suffix}.py`);
  const digest = shell(`${python} '${input}'`).split(' ').map(Number) as Digest;
  const figures = race({
    bare: bareRead(input),
    python: digesting('Python, splitting and converting', python, input, digest),
    batches: digesting('alignstream, readBatches and summing', program('sum-positions'), input, digest),
    one: toPositions(input, 1, digest),
    two: toPositions(input, 2, digest),
  });
  compareRates(figures.batches, figures.python);
  compareRates(figures.one, figures.python);
  compareRates(figures.two, figures.python);
}

/** minimap2's PAF against a Python loop. */
export function paf(): void {
  againstPython('paf');
}

/** minimap2's SAM against a Python loop. */
export function sam(): void {
  againstPython('sam');
}
