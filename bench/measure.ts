import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { dataPath } from './workload.js';

/** A whole process to time. */
export interface Contender {
  label: string;
  /** Run by bash, with its standard output going to a file. */
  command: string;
  /** The file that it reads, for its rate. */
  input: string;
  /** How many processes each read that file and write an output. By default, one. */
  processes?: number;
  /** Throws unless the output file shows that it did the work. */
  check?(output: string): void;
  /** Removes the other files that a run has written. */
  cleanUp?(): void;
}

/** The medians of a contender's runs. */
export interface Figures {
  label: string;
  megabytes: number;
  seconds: number;
  /** The largest resident set of any run, in MB. */
  peak: number;
}

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

/**
 * A virtual machine may give its free memory back to the host within seconds. The next program to fill the page cache
 * then waits for the host, for anything from no time to seconds. So the room for an output is filled once beforehand.
 */
function fetchMemory(bytes: number, scratch: string): void {
  if (bytes === 0) return;
  execFileSync('dd', ['if=/dev/zero', `of=${scratch}`, 'bs=1M', `count=${Math.ceil(bytes / 2 ** 20)}`, 'status=none']);
  rmSync(scratch);
}

/** Otherwise a job might be timed with the disk. A virtual machine may drop a file that was not read for half a minute. */
function readIntoCache(path: string): void {
  execFileSync('cat', [path], { stdio: 'ignore' });
}

function runOnce({ command, label }: Contender, output: string): { seconds: number; peak: number; written: number } {
  const peakFile = `${output}.peak`;
  const began = performance.now();
  const run = spawnSync(
    '/usr/bin/time',
    ['-f', '%M', '-o', peakFile, 'bash', '-o', 'pipefail', '-c', `${command} > '${output}'`],
    {
      stdio: ['ignore', 'ignore', 'inherit'],
    },
  );
  const seconds = (performance.now() - began) / 1000;
  if (run.status !== 0) throw new Error(`${label} failed: ${run.error?.message ?? command}`);
  const peak = (Number(readFileSync(peakFile, 'utf8')) * 1024) / 1e6;
  rmSync(peakFile);
  return { seconds, peak, written: statSync(output).size };
}

/** Runs the contenders in turn, several times over, so that a busy spell of the machine hits them all. */
export function race<Name extends string>(contenders: Record<Name, Contender>, rounds = ROUNDS): Record<Name, Figures> {
  const entries = Object.entries<Contender>(contenders).map(([name, contender]) => ({
    name,
    contender,
    runs: [] as ReturnType<typeof runOnce>[],
  }));
  for (let round = 0; round < rounds; round++) {
    // A run can leave the page cache quicker or slower to fill for the next, so the order changes.
    for (const { contender, runs } of round % 2 === 0 ? entries : entries.toReversed()) {
      const output = dataPath(`output-${process.pid}`);
      readIntoCache(contender.input);
      fetchMemory((contender.processes ?? 1) * (runs.at(-1)?.written ?? 0), output);
      runs.push(runOnce(contender, output));
      if (round === 0) contender.check?.(output);
      // Otherwise the next run would pay for emptying this one's file.
      rmSync(output);
      contender.cleanUp?.();
    }
  }
  console.log('| Run | Input, MB | Median, s | MB/s | Peak memory, MB |\n| --- | --: | --: | --: | --: |');
  const figures = entries.map(({ name, contender: { label, input, processes = 1 }, runs }): [string, Figures] => {
    const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b)[rounds >> 1] ?? Number.NaN;
    const peak = Math.max(...runs.map((run) => run.peak));
    const megabytes = (processes * statSync(input).size) / 1e6;
    const size = megabytes.toFixed(megabytes < 1 ? 2 : 0);
    console.log(
      `| ${label} | ${size} | ${seconds.toFixed(3)} | ${(megabytes / seconds).toFixed(1)} | ${peak.toFixed(0)} |`,
    );
    return [name, { label, megabytes, seconds, peak }];
  });
  console.log();
  return Object.fromEntries(figures) as Record<Name, Figures>;
}

/** Prints how many times the peer's rate ours is. */
export function compareRates(ours: Figures, peer: Figures): void {
  const ratio = ours.megabytes / ours.seconds / (peer.megabytes / peer.seconds);
  console.log(`- ${ours.label}: ${ratio.toFixed(2)} times the rate of ${peer.label}`);
}

/** Prints how many times the other's time ours takes. */
export function compareTimes(ours: Figures, other: Figures): void {
  console.log(`- ${ours.label}: ${(ours.seconds / other.seconds).toFixed(2)} times the time of ${other.label}`);
}
