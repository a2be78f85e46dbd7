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
/** A group of residues with the space before it. Only a row's last is shorter, and all are in one case. */
const GROUP_WIDTH = 11;
const [UPPER_GROUP, LOWER_GROUP] = [/^ [A-Z.~*?-]+$/, /^ [a-z.~*?-]+$/];
/** A number that is a part of a name has only one space before it. */
const POSITION = / {2}\d+ +$/;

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
    else rows.add(...readRow(input, rows));
  }
  rows.endWholeBlock(input);
  if (rows.firstName === undefined) input.fail('MALFORMED', 'the alignment has no rows');
  if (skipped.size > 0)
    input.warn('ANNOTATION_SKIPPED', `skipped lines that are no sequences: ${[...skipped].join(' ')}`);
  rows.warnOfMergedBlocks(input);
  endAlignment(input, rows.list());
}

function readRow(input: Input, rows: InterleavedRows): [name: string, residues: string] {
  const line = withoutCount(input.line.replaceAll('\t', '  ').trim());
  const divide = endOfName(line, rows);
  if (divide < 0) input.fail('MALFORMED', `expected a name and a row: ${quote(input.line)}`);
  return [line.slice(0, divide).trimEnd(), readGroups(input, line.slice(divide).trimStart())];
}

/** A name may have spaces, and so may a row that is set in groups, so the last wide space divides them if there is one. */
function endOfName(line: string, rows: InterleavedRows): number {
  const wide = line.lastIndexOf('  ');
  if (wide >= 0) return POSITION.exec(line.slice(0, wide + 2))?.index ?? wide;
  const last = line.lastIndexOf(' ');
  if (line.length - last > GROUP_WIDTH || rows.find(line.slice(0, last))) return last;
  return Math.min(startOfGroups(line, last, UPPER_GROUP), startOfGroups(line, last, LOWER_GROUP));
}

function startOfGroups(line: string, last: number, group: RegExp): number {
  let start = last;
  if (!group.test(line.slice(last))) return start;
  while (start > GROUP_WIDTH && group.test(line.slice(start - GROUP_WIDTH, start))) start -= GROUP_WIDTH;
  return start;
}

function withoutCount(line: string): string {
  const space = line.lastIndexOf(' ');
  const before = line.slice(0, space).trimEnd();
  return COUNT.test(line.slice(space + 1)) && before.includes(' ') ? before : line;
}
