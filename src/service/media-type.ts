import { formatsNamed } from '../formats/lookup.js';
import { outputFormat } from '../streams/output/encoder.js';
import type { Detected, Task } from './jobs/protocol.js';

const PLAIN_TEXT = 'text/plain; charset=utf-8';

/** The media type of a task's output. An empty input has no `kind`. */
export function mediaTypeOf({ operation, options, json }: Task, kind: Detected['kind'] | undefined): string {
  if (operation === 'stats') return json ? 'application/json' : PLAIN_TEXT;
  if (options.gzip) return 'application/gzip';
  const named = options.from === undefined ? 'search' : formatsNamed(options.from, 'read')[0].kind;
  const type = outputFormat(kind ?? named, options).writer?.mediaType ?? PLAIN_TEXT;
  return /^text\/[^;]*$/.test(type) ? `${type}; charset=utf-8` : type;
}
