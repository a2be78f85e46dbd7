import type { Annotation } from '../../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../../model/alignment/simple-align.js';
import type { WriteContext } from '../../../writer.js';
import { quote } from '../../text.js';
import type { Holdings, Target } from './target.js';

const MOST_TAGS = 6;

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
  const addTags = (what: string, held: Holdings['annotations'], lists: () => (Annotation[] | undefined)[]): void => {
    if (held === true) return;
    const tags = new Set<string>();
    for (const notes of lists()) for (const note of notes ?? []) if (!held?.(note)) tags.add(note.tag);
    const shown = [...tags].slice(0, MOST_TAGS).join(', ');
    if (tags.size > 0) lost.push(`${what} (${shown}${tags.size > MOST_TAGS ? ', …' : ''})`);
  };
  addTags('notes on the whole alignment', holds.annotations, () => [alignment.annotations]);
  addTags('annotation lines for the columns', holds.columnAnnotations, () => [alignment.columnAnnotations]);
  addTags('notes on rows', holds.rowAnnotations, () => rows.map((row) => row.annotations));
  addTags('annotation lines under rows', holds.residueAnnotations, () => rows.map((row) => row.residueAnnotations));
  return lost;
}

function lostSets({ charsets, datatypes }: SimpleAlign, holds: Holdings): string[] {
  if (holds.columnSets) return [];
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
