import { ONLY_AMINO_ACIDS } from '../../../model/alignment/symbols.js';
import { countGaps } from '../../../model/search/pairwise.js';

const SPACE = 32;
const PLUS = 43;

/** The rows of a domain's alignment, joined and counted block by block so that no joined row is ever scanned. */
export class DomainRows {
  /** With `-` where HMMER prints `.`. */
  model = '';
  midline = '';
  sequence = '';
  /** HMMER 3's `PP` line. */
  probabilities = '';
  modelGaps = 0;
  sequenceGaps = 0;
  identical = 0;
  similar = 0;
  /** hmmsearch and hmmscan take DNA too without saying so, and then the first block tells. */
  showsBases = false;

  /** Adds a block. Its match line may be short. */
  add(model: string, midline: string, sequence: string): void {
    if (this.model === '') this.showsBases = isDna(model) && !ONLY_AMINO_ACIDS.test(sequence);
    const dashed = model.includes('.') ? model.replaceAll('.', '-') : model;
    if (dashed !== model) this.modelGaps += countGaps(dashed);
    this.sequenceGaps += countGaps(sequence);
    this.model += dashed;
    this.midline += midline.length < model.length ? midline.padEnd(model.length) : midline;
    this.sequence += sequence;
  }

  /** Counts a match line between two offsets. It has a letter for an identity and `+` for a positive score. */
  countMarks(bytes: Buffer, from = 0, to: number = bytes.length): void {
    let blank = 0;
    let similar = 0;
    // Without branches, which the processor could not predict.
    for (let at = from; at < to; at++) {
      blank += (((bytes[at] as number) ^ SPACE) - 1) >>> 31;
      similar += (((bytes[at] as number) ^ PLUS) - 1) >>> 31;
    }
    this.identical += Math.max(0, to - from) - blank - similar;
    this.similar += similar;
  }
}

/** A protein's run of G, A or T lacks one of the four letters. */
function isDna(row: string): boolean {
  return /^[acgtunx.]+$/i.test(row) && [/a/i, /c/i, /g/i, /[tu]/i].every((base) => base.test(row));
}
