import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { eachAlignment, endAlignment, type Input } from '../../kit/alignment/read/input.js';
import { InterleavedRows } from '../../kit/alignment/read/interleaved-rows.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';

const PROGRAM =
  /^(?:CLUSTAL(?:[ _]?[WXO]2?|2)?|MUSCLE|PROBCONS|MSAPROBS|Kalign|MAFFT|T-COFFEE|PRANK|Biopython)(?: \S|\(|$)/i;
/** A row may have the name of a program, as `muscle` has. */
const ROW = /^(?!CLUSTAL )\S+(?: | \S+ {2,})(?!alignment$)[A-Za-z.~*?-]+(?:\s+\d+)?$/i;
const ANY_BANNER = /^\w.{0,80} multiple sequence alignment/i;
const CONSERVATION = /^\s[\s*:.+]*$/;
/** Clustal X's masks and PROMALS's summaries stand among the rows, and so do LocARNA's structures and anchors. */
const ANNOTATION = /^(?:!(?:SS|GM)_\S*|Conservation:|Consensus_(?:aa|ss):|#(?:F?S|A\d+))(?=\s|$)/;
const COUNT = /^\d+$/;

/** Reads Clustal's layout under the banner of any program that writes it. */
export const reader: LineReader<AlignmentEvent> = {
  detect: ({ lines }) => (isBanner(lines[0] ?? '') ? 'sure' : 'no'),
  read: eachAlignment(readAlignment),
};

function isBanner(line: string): boolean {
  return (PROGRAM.test(line) && !ROW.test(line)) || ANY_BANNER.test(line);
}

function* readAlignment(input: Input): Reading {
  if (!isBanner(input.line)) input.fail('MALFORMED', `expected a banner such as "CLUSTAL W": ${quote(input.line)}`);
  input.emit({ type: 'alignmentStart' });
  const rows = new InterleavedRows();
  const skipped = new Set<string>();
  for (yield; !input.done && !isBanner(input.line); yield) {
    if (input.line === '' || CONSERVATION.test(input.line)) rows.endWholeBlock(input);
    else if (ANNOTATION.test(input.line)) skipped.add(firstWord(input.line)[0]);
    else rows.add(...readRow(input));
  }
  rows.endWholeBlock(input);
  if (rows.firstName === undefined) input.fail('MALFORMED', 'the alignment has no rows');
  if (skipped.size > 0)
    input.warn('ANNOTATION_SKIPPED', `skipped lines that are no sequences: ${[...skipped].join(' ')}`);
  rows.warnOfMergedBlocks(input);
  endAlignment(input, rows.list());
}

/** A name may have spaces, and so may a row that is set in groups, so the last wide space divides them. */
function readRow(input: Input): [name: string, residues: string] {
  const line = withoutCount(input.line.replaceAll('\t', '  ').trim());
  const wide = line.lastIndexOf('  ');
  const divide = wide < 0 ? line.lastIndexOf(' ') : wide;
  if (divide < 0) input.fail('MALFORMED', `expected a name and a row: ${quote(input.line)}`);
  return [line.slice(0, divide).trimEnd(), readGroups(input, line.slice(divide).trimStart())];
}

function withoutCount(line: string): string {
  const space = line.lastIndexOf(' ');
  const before = line.slice(0, space).trimEnd();
  return COUNT.test(line.slice(space + 1)) && before.includes(' ') ? before : line;
}
