import type { AlignmentHeader, Annotation, SequenceRecord } from '../../../../model/alignment/records.js';
import { quote } from '../../text.js';
import type { Context } from './input.js';

type Owner = AlignmentHeader | SequenceRecord;

/** Joins the pieces of notes that have one character a column. */
export class Tracks {
  /** Tags are few and rows many, so this way round takes few maps. */
  readonly #byTag = new Map<string, Map<Owner, Annotation>>();

  /** Adds a piece to the note with this tag on a row or on the whole alignment. */
  extend(owner: Owner, tag: string, piece: string): void {
    const byOwner = this.#byTag.get(tag) ?? new Map<Owner, Annotation>();
    if (byOwner.size === 0) this.#byTag.set(tag, byOwner);
    const known = byOwner.get(owner);
    if (known) {
      known.value += piece;
      return;
    }
    const track = { tag, value: piece };
    byOwner.set(owner, track);
    if ('sequence' in owner) owner.residueAnnotations = appended(owner.residueAnnotations, track);
    else owner.columnAnnotations = appended(owner.columnAnnotations, track);
  }

  /** Fails unless each note has `width` characters. */
  checkLengths(context: Context, width: number): void {
    for (const byOwner of this.#byTag.values()) {
      for (const [owner, { tag, value }] of byOwner) {
        if (value.length === width) continue;
        const name = 'sequence' in owner ? `${tag} of ${quote(owner.id)}` : tag;
        context.fail('MALFORMED', `the annotation ${name} has ${value.length} columns, but the rows have ${width}`);
      }
    }
  }
}

function appended(tracks: Annotation[] | undefined, track: Annotation): Annotation[] {
  tracks?.push(track);
  return tracks ?? [track];
}
