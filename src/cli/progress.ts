import type { Progress } from '../streams/options/types.js';

/** Work that ends sooner shows no bar. In milliseconds. */
const DELAY = 500;
const INTERVAL = 100;
const BAR_WIDTH = 24;

/** The line that tells how far an input is read, after `seconds` of reading it. */
export function progressLine({ bytesRead, totalBytes }: Progress, seconds: number): string {
  const rate = bytesRead / Math.max(seconds, 0.001);
  const speed = `${megabytes(rate)}/s`;
  if (!totalBytes) return `${megabytes(bytesRead)}  ${speed}  ${clock(seconds)}`;
  const share = Math.min(1, bytesRead / totalBytes);
  const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  const left = clock(Math.max(0, totalBytes - bytesRead) / rate);
  return `${bar} ${Math.floor(share * 100)}% of ${megabytes(totalBytes)}  ${speed}  ${left} left`;
}

function megabytes(bytes: number): string {
  return bytes >= 1e9 ? `${(bytes / 1e9).toFixed(1)} GB` : `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** Draws progress on one line of a terminal. */
export class ProgressBar {
  readonly #terminal: NodeJS.WriteStream;
  #due = Date.now() + DELAY;
  #input: { source: string; since: number } | undefined;
  #shown = false;

  constructor(terminal: NodeJS.WriteStream) {
    this.#terminal = terminal;
  }

  update(progress: Progress): void {
    const now = Date.now();
    if (this.#input?.source !== progress.source) this.#input = { source: progress.source, since: now };
    if (now < this.#due) return;
    this.#due = now + INTERVAL;
    this.#shown = true;
    const line = progressLine(progress, (now - this.#input.since) / 1000);
    this.#terminal.write(`\r${line.slice(0, (this.#terminal.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.#shown) this.#terminal.write('\r\x1b[K');
    this.#shown = false;
  }
}
