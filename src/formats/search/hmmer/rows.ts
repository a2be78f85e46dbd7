import { countGaps } from '../../../model/search/pairwise.js';

const SPACE = 32;
const PLUS = 43;

/** The rows of a domain's alignment, joined and counted block by block so that no joined row is ever scanned. */
export class DomainRows {
  /** With `-` where HMMER prints `.`. */
  model = '';
  midline = '';
  sequence = '';
  modelGaps = 0;
  sequenceGaps = 0;
  identical = 0;
  similar = 0;
  /** hmmsearch and hmmscan take DNA too without saying so, and then the first block tells. */
  showsBases = false;

  /** Adds a block. Its match line, which has a letter for an identity and `+` for a positive score, may be short. */
  add(model: string, midline: string, sequence: string): void {
    if (this.model === '') this.showsBases = isDna(model) && !/[EFILPQ]/i.test(sequence);
    const dashed = model.includes('.') ? model.replaceAll('.', '-') : model;
    if (dashed !== model) this.modelGaps += countGaps(dashed);
    this.sequenceGaps += countGaps(sequence);
    let blank = 0;
    let similar = 0;
    for (let column = 0; column < midline.length; column++) {
      const mark = midline.charCodeAt(column);
      blank += Number(mark === SPACE);
      similar += Number(mark === PLUS);
    }
    this.identical += midline.length - blank - similar;
    this.similar += similar;
    this.model += dashed;
    this.midline += midline.length < model.length ? midline.padEnd(model.length) : midline;
    this.sequence += sequence;
  }
}

/** A protein's run of G, A or T lacks one of the four letters. */
function isDna(row: string): boolean {
  return /^[acgtunx.]+$/i.test(row) && [/a/i, /c/i, /g/i, /[tu]/i].every((base) => base.test(row));
}
