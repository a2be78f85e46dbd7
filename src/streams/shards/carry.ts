// A shard starts in the middle of a file. These find what the reader would remember there, by reading a little before.

import { HeadReader } from '../input/head.js';
import type { Input } from '../input/input.js';
import { openSource } from '../input/source.js';
import type { InputOptions } from '../options/types.js';
import { StretchParser, type Tally } from '../parse/stretch-parser.js';

const STEP = 1 << 12;
/** A report's header is surely over by then, even if its first record is not. */
const LONGEST_HEADER = 1 << 22;

/** Reads for the state alone. Damage is for the shard that owns the text to report. */
function rehearsal({ source, format, start }: Input, options: InputOptions, tally: Tally): StretchParser {
  const sink = { holds: 'hit', handle: () => {} } as const;
  return new StretchParser(
    { source, format, options: { ...options, lenient: true }, sink, notify: () => {}, tally },
    start,
  );
}

/** The reader's `carry` after the header at the top of a file. */
export async function carryAtTop(top: Input, options: InputOptions): Promise<string> {
  const tally = { records: 0, damaged: 0 };
  const parser = rehearsal(top, options, tally);
  let size = 0;
  for await (const chunk of top.chunks) {
    for (let at = 0; at < chunk.length; at += STEP, size += STEP) {
      parser.write(chunk.subarray(at, at + STEP));
      if (tally.records > 0 || size > LONGEST_HEADER) return parser.carry;
    }
  }
  return parser.carry;
}

/** The reader's `carry` after a text that runs from a report's header to the start of a record. */
export async function carryAfter(lead: Buffer, top: Input, options: InputOptions): Promise<string> {
  const head = new HeadReader((await openSource(lead)).chunks);
  if (!(await head.skipPreamble(() => {}))) return top.start.carry;
  const parser = rehearsal(top, options, { records: 0, damaged: 0 });
  for await (const chunk of head.content()) parser.write(chunk);
  return (parser.pause() ?? parser).carry;
}
