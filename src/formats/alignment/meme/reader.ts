import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, Alphabet, SequenceRecord } from '../../../model/alignment/records.js';
import { annotate, type Input } from '../../kit/alignment/read/input.js';
import { parseSettings } from '../../kit/alignment/read/matrix-symbols.js';
import { readResidues } from '../../kit/alignment/read/residues.js';
import { wordsOf } from '../../kit/alignment/read/words.js';
import { readCount, readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineReader, Reading } from '../../reader.js';

const BANNER = /^MEME (?:- Motif discovery tool|version \d)/;
const RULE = /^[-*\s]*$/;
const MOTIF = /^MOTIF\s+(\S+)/;
const SITES = /sites sorted by position p-value$/;
const TRAINING_SET = /^Sequence name\s+Weight\s+Length/;
const ENDING = /^(?:Stopped because|CPU: )/;
const ALPHABETS = new Map<string, Alphabet>([
  ['ACGT', 'dna'],
  ['ACGU', 'rna'],
  ['ACDEFGHIKLMNPQRSTVWY', 'protein'],
]);

/** What the head of a report says about all its motifs. */
interface TrainingSet {
  alphabet?: Alphabet;
  /** MEME cuts names, so one name can stand for sequences of several lengths. It has none then. */
  lengths: Map<string, number | undefined>;
}

/** Reads the text report of MEME 3 to 5: the sites of each motif are an alignment. */
export const reader: LineReader<AlignmentEvent> = {
  detect: ({ lines }) => (BANNER.test(lines.find((line) => !RULE.test(line)) ?? '') ? 'sure' : 'no'),
  read: readReports,
};

/** A report is mostly prose and diagrams, so what is not one of its tables is passed over. */
function* readReports(input: Input): Reading {
  let training: TrainingSet = { lengths: new Map() };
  let isOpen = false;
  while (!input.done) {
    const { line } = input;
    if (MOTIF.test(line)) yield* readMotif(input, training);
    else if (TRAINING_SET.test(line)) yield* readLengths(input, training);
    else {
      if (BANNER.test(line)) [training, isOpen] = [{ lengths: new Map() }, true];
      else if (ENDING.test(line)) isOpen = false;
      else if (line.startsWith('ALPHABET=')) training.alphabet = ALPHABETS.get(wordsOf(line)[1] ?? '');
      else if (SITES.test(line)) input.fail('MALFORMED', 'a table of sites has no MOTIF line before it');
      yield;
    }
  }
  if (isOpen) input.fail('TRUNCATED', 'the report lacks its last lines, from "Stopped because" on');
}

function* readLengths(input: Input, { lengths }: TrainingSet): Reading {
  for (yield; input.line !== '' && !input.line.startsWith('***'); yield) {
    const words = RULE.test(input.line) ? [] : wordsOf(input.line);
    for (let at = 0; at < words.length; at += 3) {
      const [name = '', , text] = words.slice(at, at + 3);
      const length = readCount(input, text, 'the length of a sequence');
      lengths.set(name, !lengths.has(name) || lengths.get(name) === length ? length : undefined);
    }
  }
}

function* readMotif(input: Input, training: TrainingSet): Reading {
  const settings = parseSettings(input.line);
  if (!settings.get('width')) {
    input.fail(
      'UNSUPPORTED',
      'this is a MEME motif file, which has matrices but no sites. Give the meme.txt that MEME wrote',
    );
  }
  const width = readCount(input, settings.get('width'), 'the width');
  const expected = readCount(input, settings.get('sites'), 'the number of sites');
  const header = headerOf(input.line, settings, training);
  input.emit({ type: 'alignmentStart' });
  for (yield; !SITES.test(input.line); yield)
    if (MOTIF.test(input.line)) input.fail('MALFORMED', 'the motif before this line has no table of sites');
  for (yield; RULE.test(input.line); ) yield;
  const columns = wordsOf(input.line.replace('Sequence name', 'name'));
  for (yield; RULE.test(input.line); ) yield;
  let count = 0;
  for (; !RULE.test(input.line); count++, yield)
    input.emit({ type: 'row', row: readSite(input, columns, width, training) });
  if (count !== expected) input.fail('MALFORMED', `the motif has ${count} sites, but its header says ${expected}`);
  input.emit({ type: 'alignmentEnd', header });
}

function headerOf(line: string, settings: Map<string, string>, { alphabet }: TrainingSet): AlignmentHeader {
  const header: AlignmentHeader = alphabet ? { alphabet } : {};
  // From version 4.11 on, a motif is named by its consensus and then numbered, as in `MOTIF TTGACA MEME-1`.
  const [, id, alternative] = wordsOf(line);
  header.id = id;
  if (alternative?.startsWith('MEME-')) header.accession = alternative;
  for (const tag of ['llr', 'p-value', 'E-value']) {
    const value = settings.get(tag.toLowerCase());
    if (value) annotate(header, tag, value);
  }
  return header;
}

function readSite(input: Input, columns: readonly string[], width: number, { lengths }: TrainingSet): SequenceRecord {
  const words = wordsOf(input.line);
  const cell = (column: string): string | undefined => words[columns.indexOf(column)];
  const [id = ''] = words;
  const start = readCount(input, cell('Start'), 'the start');
  readNumber(input, cell('P-value'), 'the p-value');
  // The site stands between its flanks. At an end of the sequence, one is a dot or is left out.
  const texts = words.slice(columns.indexOf('Site'));
  const site = [texts[1], texts[0]].find((text) => text?.length === width);
  if (!site || start < 1)
    input.fail('MALFORMED', `expected a start from 1 and a site of ${width} letters: ${quote(input.line)}`);
  const row: SequenceRecord = {
    id,
    start,
    end: start + width - 1,
    strand: cell('Strand') === '-' ? -1 : 1,
    sequence: readResidues(input, site),
  };
  if (lengths.get(id)) row.sourceLength = lengths.get(id);
  annotate(row, 'p-value', cell('P-value') ?? '');
  return row;
}
