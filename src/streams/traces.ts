// What unfinished work has put on disk, to be taken back however the process ends.
import { rmSync } from 'node:fs';

/** A change on disk that must not outlast the process. */
export interface Trace {
  /** Set if removing this file or folder is all there is to do, which another process could do too. */
  path?: string;
  undo(): void;
}

const traces = new Set<Trace>();
let onChange = (_traces: readonly Trace[]): void => {};

/** Has a temporary file or folder removed when the process ends. Call it before making one; the result removes it now. */
export function removeAtExit(path: string): () => void {
  const undo = (): void => rmSync(path, { force: true, recursive: true });
  const forget = undoAtExit({ path, undo });
  return () => {
    try {
      undo();
    } finally {
      forget();
    }
  };
}

/** Has a trace undone if the process ends before the returned function is called. */
export function undoAtExit(trace: Trace): () => void {
  if (traces.size === 0) process.on('exit', undoTraces);
  onChange([...traces.add(trace)]);
  return () => {
    if (traces.delete(trace)) onChange([...traces]);
    if (traces.size === 0) process.off('exit', undoTraces);
  };
}

/** Undoes all traces, the latest first. It runs at exit; a handler of a fatal signal must call it. */
export function undoTraces(): void {
  for (const trace of [...traces].reverse()) {
    try {
      trace.undo();
    } catch {
      // The process is ending, and the other traces still have to go.
    }
  }
  traces.clear();
  onChange([]);
}

/** Tells the one listener of every change. Signals are the program's business, not the library's. */
export function watchTraces(listener: (traces: readonly Trace[]) => void): void {
  onChange = listener;
}
