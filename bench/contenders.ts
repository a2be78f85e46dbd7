// The processes that the suites race, and the checks that they saw the same HSPs.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { transformSync } from 'rolldown/utils';
import type { Contender } from './measure.js';
import { blastReport, dataPath, made, shell } from './workload.js';

export const NODE = `'${process.execPath}'`;
export const CLI = `${NODE} '${resolve('dist/cli.js')}'`;

/** What every contender must agree on: the number of HSPs, and the sum of their four positions. */
export type Digest = [hsps: number, positions: number];

/** The digest of a table in BLAST's twelve columns. */
export function digestOfTable(path: string): Digest {
  const [hsps = 0, positions = 0] = shell(
    `mawk -F '\\t' '{ sum += $7 + $8 + $9 + $10 } END { printf "%d %.0f", NR, sum }' '${path}'`,
  )
    .split(' ')
    .map(Number);
  return [hsps, positions];
}

/** The digest of some copies of a search. */
export function times([hsps, positions]: Digest, copies: number): Digest {
  return [hsps * copies, positions * copies];
}

/** The digest of the real search in some `-outfmt`, repeated. It comes from BLAST's own table. */
export function blastDigest(copies: number, outfmt = 6): Digest {
  // The pairwise report aligns only the first 250 hits of a query, and the others have 500.
  const first250 = `awk '$1 != query { hits = 0; hit = "" } $2 != hit { hits++ } { query = $1; hit = $2 } hits <= 250'`;
  const table = outfmt === 0 ? made('aligned.6', () => `${first250} '${blastReport(6)}'`) : blastReport(6);
  return times(digestOfTable(table), copies);
}

/** Throws unless two values print the same. */
export function expectSame(found: unknown, expected: unknown, what: string): void {
  if (String(found) !== String(expected)) throw new Error(`${what}: expected ${expected}, found ${found}`);
}

/** The check that an output is what another command prints. */
export function sameBytes(command: string): (output: string) => void {
  return (output) => void shell(`${command} | cmp - '${output}'`);
}

/** Our command line, converting to `blast-tab`. */
export function toTable(input: string, threads: number, expected: Digest, flags = ''): Contender {
  const label = `alignstream, ${threads === 1 ? 'one thread' : 'two threads'}`;
  return {
    label,
    input,
    command: `${CLI} convert '${input}' --to blast-tab --threads ${threads} ${flags}`,
    check: (output) => expectSame(digestOfTable(output), expected, label),
  };
}

/** The same for a format that lacks some of BLAST's twelve columns. The positions keep their places. */
export function toPositions(input: string, threads: number, expected: Digest): Contender {
  const fields = 'qseqid,sseqid,qlen,slen,nident,length,qstart,qend,sstart,send';
  const command = `${CLI} convert '${input}' --fields ${fields} --no-header --quiet --threads ${threads}`;
  return { ...toTable(input, threads, expected), command };
}

/** A contender that prints its digest. */
export function digesting(label: string, command: string, input: string, expected: Digest): Contender {
  const check = (output: string): void =>
    expectSame(readFileSync(output, 'utf8').trim().split(' ').slice(0, 2), expected, label);
  return { label, input, command: `${command} '${input}'`, check };
}

/** The command of a program in bench/programs. It is compiled first, so that its time is not the compiler's. */
export function program(name: string, nodeFlags = ''): string {
  const outfile = dataPath(`${name}.mjs`);
  const source = `bench/programs/${name}.ts`;
  writeFileSync(outfile, transformSync(source, readFileSync(source, 'utf8')).code);
  return `${NODE} ${nodeFlags} '${outfile}'`;
}

/** The command of a script in bench/peers. */
export function peer(script: string): string {
  return `${script.endsWith('.py') ? '/usr/bin/python3' : 'perl'} '${resolve('bench/peers', script)}'`;
}

/** The least that reading a file as text costs in Node. */
export function bareRead(input: string): Contender {
  return { label: 'Node, reading and decoding only', input, command: `${program('bare-read')} '${input}'` };
}
