import type { Lines } from '../../kit/scan/lines.js';
import { BANNER } from './dialects.js';

/** The lines that end a section of a report, wherever they stand, by how they begin. */
const LANDMARKS = {
  query: 'Query=',
  table: ' ?Sequences producing |Significant matches for ',
  hit: '>|Subject=',
  footer: 'Lambda +K|Gapped *$|Parameters: *$|Statistics: *$|CPU time:|Effective search space|Matrix:| +Database:',
  noHits: String.raw` *\*+ (?:No hits found|NONE) \*|No significant similarity found`,
  round: String.raw`Results from round \d{1,4} *$`,
  converged: '(?:Search has )?CONVERGED!',
  database: 'Database:',
  notice: String.raw`(?:WARNING|NOTE|FATAL|ERROR): |EXIT CODE |\[\w+(?: \d[\d.]*)?\] (?:FATAL )?ERROR: `,
  interlude: String.raw`RID: |Searching\b|Searchingdone|ALIGNMENTS *$|Alignments: *$|Significant alignments for |</?(?:PRE|pre|BODY|body|HTML|html)>`,
  webQuery: String.raw`Query(?: #\d+)?: .*ID: `,
  banner: BANNER,
} as const;

/** A kind of line that ends a section. */
export type Landmark = keyof typeof LANDMARKS;

const PATTERNS = Object.entries(LANDMARKS).map(([name, source]) => ({
  name: name as Landmark,
  pattern: new RegExp(source, 'my'),
}));
const ANY = new RegExp(Object.values(LANDMARKS).join('|'), 'my');

/** The landmark that the current line is, if any. */
export function landmarkOf(lines: Lines): Landmark | undefined {
  return lines.test(ANY) ? PATTERNS.find(({ pattern }) => lines.test(pattern))?.name : undefined;
}
