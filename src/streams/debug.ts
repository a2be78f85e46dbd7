import { loadDependency } from '../formats/kit/dependency.js';
import type { Logger } from './options/types.js';

/** Tells why a job is slower than it could be: to its logger, and under `NODE_DEBUG=alignstream` on standard error. */
export function debug({ logger }: { logger?: Logger }, message: string, cause: string): void {
  logger?.debug({ cause }, message);
  loadDependency<typeof import('node:util')>('node:util').debuglog('alignstream')(`${message}: ${cause}`);
}
