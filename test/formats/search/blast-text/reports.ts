// Parts of a BLAST+ report, for tests that change one line of it.

import { fixture } from '../../../support/library.js';

export const report = (name) => fixture(`blast-text/${name}.txt`).toString('latin1');

export const HSP = ` Score = 25.0 bits (53),  Expect = 1e-04
 Identities = 10/13 (77%), Positives = 11/13 (85%), Gaps = 1/13 (8%)

Query  1   MKWCHEYD-F  9
           MKWCH+YD F
Sbjct  21  MKWCHDYDGF  30

Query  10  RIN  12
           R  
Sbjct  31  RPA  33
`;

export const TABLE = 'Sequences producing significant alignments:                          (Bits)  Value\n\n';

export const query = (title, body) => `Query= ${title}\n\nLength=24\n${body}\n\nEffective search space used: 100\n\n`;

export const hit = (title, hsp = HSP) => `\n>${title}\nLength=40\n\n${hsp}\n`;

export const whole = (body, banner = 'BLASTP 2.12.0+') => `${banner}\n\n\n${body}\nMatrix: BLOSUM62\n`;

/** A report of one query and one hit. Its HSP begins on line 11. */
export const around = (hsp, banner) => whole(query('pep', hit('prot', hsp)), banner);
