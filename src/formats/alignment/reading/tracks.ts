import type { AlignmentHeader, Annotation, SequenceRecord } from '../../../model/alignment/records.js';
import { quote } from '../../text.js';
import type { Context } from './input.js';

/** Joins the pieces of notes that have one character a column. */
export class Tracks {
  readonly #byOwner = new Map<AlignmentHeader | SequenceRecord, Map<string, Annotation>>();

  /** Adds a piece to the note with this tag on a row or on the whole alignment. */
  extend(owner: AlignmentHeader | SequenceRecord, tag: string, piece: string): void {
    const byTag = this.#byOwner.get(owner);
    const track = byTag?.get(tag);
    if (track) track.value += piece;
    else this.#byOwner.set(owner, (byTag ?? new Map()).set(tag, { tag, value: piece }));
  }

  /** Hands the notes to their owners, and fails unless each has `width` characters. */
  finish(context: Context, width: number): void {
    for (const [owner, byTag] of this.#byOwner) {
      const tracks = [...byTag.values()];
      const ragged = tracks.find(({ value }) => value.length !== width);
      if (ragged) {
        const name = 'sequence' in owner ? `${ragged.tag} of ${quote(owner.id)}` : ragged.tag;
        context.fail(
          'MALFORMED',
          `the annotation ${name} has ${ragged.value.length} columns, but the rows have ${width}`,
        );
      }
      if ('sequence' in owner) owner.residueAnnotations = tracks;
      else owner.columnAnnotations = tracks;
    }
  }
}
