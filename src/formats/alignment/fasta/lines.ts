// The lines of a file with FASTA's titles that are neither titles nor residues.

import type { Context } from '../../kit/alignment/read/input.js';
import { TITLE as PIR_TITLE } from '../pir/reader.js';

/** The line after the end of an alignment in A3M, as MMseqs2 writes it. */
export const AFTER_NUL = /^\0(?:$|[>#])/;

/** Pearson's comments begin with `;`. HH-suite and ColabFold put a `#` line at the top. */
export function isComment(line: string): boolean {
  return line.startsWith(';') || line.startsWith('#');
}

/** Fails on the first title of a file in another format. */
export function refuseForeignTitle(context: Context, title: string): void {
  if (PIR_TITLE.test(`>${title}`)) context.fail('UNSUPPORTED', 'the input is PIR. Read it with --from pir');
}

/** Fails on a line by which another format gives itself away. It would be taken for residues. */
export function refuseForeignLine(context: Context, line: string, followsTitle: boolean): void {
  if (line === '//') context.fail('MALFORMED', 'FASTA has no "//". Take it out, or split the file there');
  if (/^=(?:$|\s)/.test(line)) context.fail('UNSUPPORTED', 'the input is XMFA. Read it with --from xmfa');
  if (AFTER_NUL.test(line)) {
    context.fail('UNSUPPORTED', 'a NUL byte ends an alignment only in A3M. Read the input with --from a3m');
  }
  if (/^&[A-Za-z]\w+$/.test(line)) {
    const advice = 'Take out each "&" line with the lines that belong to it';
    context.fail('UNSUPPORTED', `the input is meta-FASTA, which is not read. ${advice}`);
  }
  if (followsTitle && /^\s*\*(?:$|\s*iteration\b)/i.test(line)) {
    context.fail(
      'UNSUPPORTED',
      'the input is BLC, with a column on each line, which is not read. Save it as FASTA in Jalview',
    );
  }
}
