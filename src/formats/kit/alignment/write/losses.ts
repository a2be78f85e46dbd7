import type { Annotation } from '../../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../../model/alignment/simple-align.js';
import type { WriteContext } from '../../../writer.js';
import { quote } from '../../text.js';
import type { Holdings, Target } from './target.js';

const MOST_TAGS = 6;

/** Absent rather than empty, since this is asked of every block of a genome. */
type Tags = Set<string> | undefined;

/** Tells of the data in an alignment that a format has no place for, and returns whether there was any. */
export function tellOfLosses(alignment: SimpleAlign, { title, holds = {} }: Target, { warn }: WriteContext): boolean {
  const notes = lostNotes(alignment, holds);
  const sets = lostSets(alignment, holds);
  if (notes.length + sets.length === 0) return false;
  const lost = [...notes, ...sets];
  warn('DATA_LOST', messageOf(title, lost, sets.length === 0 ? 'stockholm' : notes.length === 0 ? 'nexus' : 'ndjson'));
  return true;
}

/** The same for the score and the lengths of sequences, whose loss is no reason to fail under `strict`. */
export function tellOfLostNumbers(
  alignment: SimpleAlign,
  { title, holds = {} }: Target,
  context: WriteContext,
): boolean {
  const lost = lostNumbers(alignment, holds);
  if (lost.length > 0) context.warn('NOTE_DATA_LOST', messageOf(title, lost, 'ndjson'));
  return lost.length > 0;
}

function messageOf(title: string, lost: readonly string[], keeper: string): string {
  const kept = `all rows are written with their names, but ${title} has no place for some of the rest`;
  return `${kept}. Left out: ${lost.join('; ')}. --to ${keeper} keeps ${keeper === 'ndjson' ? 'all of it' : 'more'}`;
}

function lostNotes(alignment: SimpleAlign, holds: Holdings): string[] {
  const { id, accession, description, sequences: rows } = alignment;
  const lost: string[] = [];
  if (!holds.id && id !== undefined) lost.push(`the title of the whole alignment (${quote(id)})`);
  if (!holds.accession && accession !== undefined) lost.push(`its accession (${quote(accession)})`);
  if (!holds.description && description !== undefined) lost.push('the description of the whole alignment');
  if (!holds.rowDescriptions && rows.some((row) => row.description !== undefined)) {
    lost.push('the descriptions after the names');
  }
  addTags(lost, 'notes on the whole alignment', lostTags(alignment.annotations, holds.annotations));
  addTags(lost, 'annotation lines for the columns', lostTags(alignment.columnAnnotations, holds.columnAnnotations));
  let ofRows: Tags;
  let ofResidues: Tags;
  for (const row of rows) {
    ofRows = lostTags(row.annotations, holds.rowAnnotations, ofRows);
    ofResidues = lostTags(row.residueAnnotations, holds.residueAnnotations, ofResidues);
  }
  addTags(lost, 'notes on rows', ofRows);
  addTags(lost, 'annotation lines under rows', ofResidues);
  return lost;
}

/** Adds to some tags those of the notes that are not held. */
function lostTags(notes: readonly Annotation[] | undefined, held: Holdings['annotations'], tags?: Tags): Tags {
  if (!notes || held === true) return tags;
  for (const note of notes) if (!held?.(note)) tags = (tags ?? new Set<string>()).add(note.tag);
  return tags;
}

function addTags(lost: string[], what: string, tags: Tags): void {
  if (tags) lost.push(`${what} (${[...tags].slice(0, MOST_TAGS).join(', ')}${tags.size > MOST_TAGS ? ', …' : ''})`);
}

function lostSets({ charsets, datatypes }: SimpleAlign, holds: Holdings): string[] {
  if (holds.columnSets || !(charsets || datatypes)) return [];
  return [charsets?.length ? 'the charsets' : [], datatypes?.length ? 'which columns have which datatype' : []].flat();
}

function lostNumbers({ score, sequences }: SimpleAlign, holds: Holdings): string[] {
  const lost: string[] = [];
  if (!holds.score && score !== undefined) lost.push('the score');
  if (!holds.sourceLengths && sequences.some((row) => row.sourceLength !== undefined)) {
    lost.push('the lengths of the whole sequences');
  }
  return lost;
}
