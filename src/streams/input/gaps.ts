// Going on after a stretch of compressed data was lost, and telling the user what that cost.
import type { Format } from '../../formats/format.js';
import type { Splitting } from '../../formats/reader.js';
import type { Notify } from '../../model/notices.js';
import { type Chunks, prepend } from './chunks.js';
import { Gap } from './damage.js';
import type { Input, Resume } from './input.js';
import { countLines, LF } from './line-ends.js';
import type { Part } from './parts.js';

/** Enough of the bytes already searched to prove a record start that lay across their end. */
const OVERLAP = 1 << 16;

/** Says which bytes of a file were lost, and why. */
export function tellLoss(gap: Gap, resumesAt: number | undefined, { name, size }: Part, notify: Notify): void {
  const lost = (resumesAt ?? size ?? Number.NaN) - gap.soundEnd;
  const share = size && lost > 0 ? ` (${Number(((100 * lost) / size).toPrecision(2))}% of the file)` : '';
  const what =
    resumesAt !== undefined
      ? `bytes ${gap.soundEnd + 1} to ${resumesAt}${share} were skipped, with the records in them`
      : gap.soundEnd > 0
        ? `the rest of the file, from byte ${gap.soundEnd + 1} on${share}, was not read, and its records are lost`
        : 'no record is read from it, since any of them could be wrong';
  notify({ type: 'input', warning: { code: 'DATA_LOST', message: `${gap.reason}, so ${what}`, source: name } });
}

/** The chunks from their second line on. The first has lost its start. */
export function fromNextLine(chunks: Chunks): Chunks {
  return fromFound(chunks, (bytes) => bytes.indexOf(LF) + 1 || -1);
}

/** Makes an input tell of its gaps, and go on after each if its format shows where a record begins. */
export function bridgeGaps(
  input: Input,
  part: Part,
  asText: ((bytes: Chunks) => Chunks) | undefined,
  notify: Notify,
): void {
  const { splitting, groupsRows } = input.format.reader ?? ({} as Partial<NonNullable<Format['reader']>>);
  const canResume = asText !== undefined && splitting !== undefined;
  const mayResume = canResume && part.mayHaveGaps;
  let line = input.start.line;
  let hasComments: boolean | undefined;

  async function* watched(chunks: Chunks): Chunks {
    try {
      for await (const chunk of chunks) {
        hasComments ??= chunk.toString('latin1', 0, 1) === '#';
        if (mayResume) line += countLines(chunk);
        yield chunk;
      }
    } catch (error) {
      if (error instanceof Gap) tellLoss(error, canResume ? error.next?.offset : undefined, part, notify);
      throw error;
    }
  }

  input.chunks = watched(input.chunks);
  if (!mayResume) return;
  input.resume = (failure, carry): Resume | undefined => {
    if (!(failure instanceof Gap) || !failure.next) return undefined;
    const rest = asText(failure.next.chunks());
    // A row of a plain table stands alone. Elsewhere the lost lines may have said whose it is.
    input.chunks = watched(groupsRows && !hasComments ? fromNextLine(rest) : fromNextRecord(rest, splitting, carry));
    return { line: ++line, carry };
  };
}

function fromNextRecord(chunks: Chunks, splitting: Splitting, carry: string): Chunks {
  return fromFound(chunks, (bytes) => splitting.nextRecord(bytes, 1, JSON.parse(carry)));
}

async function* fromFound(chunks: Chunks, find: (bytes: Buffer) => number): Chunks {
  let bytes = Buffer.alloc(0);
  for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
    bytes = Buffer.concat([bytes.subarray(-OVERLAP), next.value]);
    const start = find(bytes);
    if (start >= 0) return yield* prepend(bytes.subarray(start), chunks);
  }
}
