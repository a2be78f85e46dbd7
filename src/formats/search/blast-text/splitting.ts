import { isToolMessage } from '../../kit/tool-messages.js';
import type { Splitting } from '../../reader.js';
import { parseBanner, type ReportHeader } from './dialects.js';

const LF = 10;
const QUERY = '\nQuery=';
const ROUND = /^Results from round (\d+)$/;
/** Enough of a line to tell what it is. */
const LINE_HEAD = 200;

/** The line around an offset, unless the bytes begin inside it. */
function lineAt(bytes: Buffer, at: number): { start: number; text: string } | undefined {
  const start = at > 0 ? bytes.lastIndexOf(LF, at - 1) + 1 : 0;
  const end = bytes.indexOf(LF, at);
  if (start === 0 || end < 0) return undefined;
  return { start, text: bytes.toString('latin1', start, Math.min(end, start + LINE_HEAD)).trimEnd() };
}

/** Where the record of the `Query=` after this line end starts, or -1 if it is a later round or that is not known. */
function recordStart(bytes: Buffer, lineEnd: number): number {
  let line = lineAt(bytes, lineEnd);
  while (line && (line.text === '' || isToolMessage(line.text))) line = lineAt(bytes, line.start - 1);
  if (!line) return -1;
  const round = ROUND.exec(line.text)?.[1];
  if (round === undefined) return lineEnd + 1;
  return round === '1' ? line.start : -1;
}

/** A record starts at `Query=`, or in PSI-BLAST, which repeats that line, at the first round before it. */
export const splitting: Splitting<ReportHeader> = {
  nextRecord(bytes: Buffer, from: number): number {
    for (let at = bytes.indexOf(QUERY, Math.max(0, from - 1)); at >= 0; at = bytes.indexOf(QUERY, at + 1)) {
      const start = recordStart(bytes, at);
      if (start >= from) return start;
    }
    return -1;
  },

  lastHeader(bytes: Buffer): number {
    for (let at = bytes.lastIndexOf('BLAST'); at > 0; at = bytes.lastIndexOf('BLAST', at - 1)) {
      const line = lineAt(bytes, at);
      if (line && parseBanner(line.text)) return line.start;
      at = line?.start ?? at;
    }
    return -1;
  },
};
