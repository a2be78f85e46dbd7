import type { Reading } from '../../reader.js';
import { BANNER, FOOTER, type Input, LAST_QUERY_END, type Program, QUERY_LINE, unexpected } from './program.js';
import { isQueryFile, readQuery } from './query.js';

/** Reads reports, one after another. */
export function* readReports(input: Input): Reading {
  const { carry } = input;
  while (!input.done) {
    const name = BANNER.exec(input.line)?.[1];
    if (name) {
      checkEnded(input);
      carry.program = yield* readHeader(input, name);
      yield* readQuery(input, carry.program);
    } else if (input.line === '' || input.line === LAST_QUERY_END || input.line.startsWith('#')) yield;
    else if (!carry.program) yield* skipCommandLine(input);
    else if (QUERY_LINE.test(input.line)) yield* readQuery(input, carry.program);
    else if (FOOTER.test(input.line)) yield* readFooter(input);
    else unexpected(input, 'a query');
  }
  checkEnded(input);
}

/** Under `-O`, version 35 echoes its command line without a `#`. */
function* skipCommandLine(input: Input): Reading {
  yield;
  if (!BANNER.test(input.line)) unexpected(input, 'the name of a FASTA program');
}

function* readHeader(input: Input, name: string): Reading<Program> {
  let version: string | undefined;
  for (; !QUERY_LINE.test(input.line) && !isQueryFile(input.line); yield) {
    if (input.line.startsWith('>>') || FOOTER.test(input.line)) unexpected(input, 'a query');
    version ??= / version (\d\S*)/.exec(input.line)?.[1];
  }
  return { name, version };
}

function* readFooter(input: Input): Reading {
  for (; !input.line.startsWith('Function used was'); yield) if (BANNER.test(input.line)) checkEnded(input);
  input.carry.program = undefined;
  yield;
}

function checkEnded({ carry, fail }: Input): void {
  const open = carry.program;
  carry.program = undefined;
  if (open) fail('TRUNCATED', 'the report lacks its last line, "Function used was", so queries may be missing');
}
