// What the commands that start a server share.
import { parseOption } from '../streams/options/check.js';

/** Reads a flag that is a number from 0 up. */
export function numberParser(name: string, type: 'integer' | 'number', max?: number): (text: string) => number {
  return (text) => Number(parseOption({ name, type, min: 0, max, description: '' }, text));
}

/** Returns the function that throws an error on, with advice if it is that the port is taken. */
export function explainBusyPort(port: number | undefined): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (error.code === 'EADDRINUSE') error.message = `port ${port} is in use. Choose another with --port`;
    throw error;
  };
}

/** A second signal finds no handler, and so ends the process at once. */
export function firstSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve();
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}
