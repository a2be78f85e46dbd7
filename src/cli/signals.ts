// A signal's handler runs only between two computations, while a signal without one ends the process at once. So there
// are handlers only once there is something to take back, and a run that may compute for long leaves that to a shell.
import type { Socket } from 'node:net';
import { loadDependency } from '../formats/kit/dependency.js';
import { type Trace, undoTraces, watchTraces } from '../streams/traces.js';
import { messages } from './messages.js';
import { isTerminal } from './terminal.js';

/** Its commands come through a pipe, so it exits when we do. Ctrl-C and job schedulers signal it along with us. */
const JANITOR_SCRIPT = `trap '' INT TERM HUP; trap 'rm -rf -- "$@"' EXIT\n`;

/** Node forgets that nohup had SIGHUP ignored. What still shows is that nohup leaves no output on the terminal. */
const survivesHangup = !isTerminal(1) && !isTerminal(2);
const FATAL: NodeJS.Signals[] = survivesHangup ? ['SIGINT', 'SIGTERM'] : ['SIGINT', 'SIGTERM', 'SIGHUP'];

let traces: readonly Trace[] = [];
let mayStall = false;
let isHandling = false;
/** Null if there is no shell. */
let janitor: Socket | null | undefined;

/** Makes a fatal signal leave no temporary file, and a hangup under nohup do nothing. */
export function guardAgainstSignals(): void {
  if (survivesHangup) process.on('SIGHUP', () => {});
  watchTraces((current) => {
    traces = current;
    arrange();
  });
}

/** Says that enough is held in memory for one computation to take seconds. */
export function expectLongComputations(): void {
  if (mayStall) return;
  mayStall = true;
  arrange();
}

function arrange(): void {
  const paths = traces.flatMap(({ path }) => path ?? []);
  if (mayStall && paths.length > 0 && janitor === undefined) janitor = startJanitor();
  janitor?.write(`set -- ${paths.map((path) => `'${path.replaceAll("'", "'\\''")}'`).join(' ')}\n`);
  // A signal is lost if its handler goes just after it came, so handlers stay unless they could hold a signal up.
  handle(traces.length > (janitor ? paths.length : 0) || (isHandling && !mayStall));
}

function handle(isWanted: boolean): void {
  if (isWanted !== isHandling) for (const signal of FATAL) process[isWanted ? 'on' : 'off'](signal, dieCleanly);
  isHandling = isWanted;
}

function startJanitor(): Socket | null {
  const { spawn } = loadDependency<typeof import('node:child_process')>('node:child_process');
  // Sharing standard error makes whoever reads that to its end wait for the removal.
  const shell = spawn('/bin/sh', { stdio: ['pipe', 'ignore', 'inherit'], env: { PATH: '/usr/bin:/bin' } });
  shell.on('error', () => {}).unref();
  if (shell.pid === undefined) return null;
  const commands = (shell.stdin as Socket).unref().on('error', () => {
    janitor = null;
    arrange();
  });
  commands.write(JANITOR_SCRIPT);
  return commands;
}

/** Dies of the signal after all, so that a calling script sees what happened. */
function dieCleanly(signal: NodeJS.Signals): void {
  undoTraces();
  handle(false);
  messages.beforeWrite();
  process.kill(process.pid, signal);
}
