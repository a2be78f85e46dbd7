import type { Alphabet } from '../../../model/alignment/records.js';
import { legend } from '../../kit/html/document.js';
import { type Content, html } from '../../kit/html/markup.js';
import { AMINO_ACID_KEY, BASE_KEY, paintedRuns } from './paints.js';

/** A row with each run of one colour in an element. */
export function coloured(row: string, alphabet: Alphabet): Content {
  return paintedRuns(row, alphabet).map(({ letters, className }) =>
    className ? html`<i class="${className}">${letters}</i>` : letters,
  );
}

/** The keys to the colours of these alphabets. */
export function residueLegend(alphabets: ReadonlySet<Alphabet>): Content {
  return [
    alphabets.has('protein') && legend('Residues', AMINO_ACID_KEY),
    (alphabets.has('dna') || alphabets.has('rna')) && legend('Bases', BASE_KEY),
  ];
}
