// Patterns for hits and HSPs in the layout that BLAST gives them: known elements in a known order, one on a line.
// Every line with a value that is used has a group. The rows are left out: `indexOf` passes them ten times as fast.

const COUNT = '(\\d{1,15})';
const FRAME = '(-?\\d)';
const REAL = '(\\d{1,15}(?:\\.\\d{1,20})?(?:e-\\d{1,3}|e\\+\\d\\d)?)';
const STRAND = '(Plus|Minus)';
const TEXT = '([^<\\n]*)';
/** Printable ASCII that needs neither decoding nor trimming. */
const WORD = "([!-%'-;=-~]*)";
const UNUSED = '\\d+';

const line = (markup: string): string => `${markup}\\n *`;
const value = (name: string, content: string): string => line(`<${name}>${content}</${name}>`);
const optional = (name: string, content: string): string => `(?:${value(name, content)})?`;

/** A pattern, and how many lines a match of it has. */
export interface Layout {
  pattern: RegExp;
  /** The lines that are always there. */
  lines: number;
  /** The groups of the lines that may be absent. */
  optionalGroups: number[];
}

function layout(...lines: string[]): Layout {
  const isOptional = (source: string): boolean => source.startsWith('(?:');
  const withGroups = lines.filter((source) => source.includes('>('));
  const optionalGroups = withGroups.flatMap((source, index) => (isOptional(source) ? [index + 1] : []));
  return {
    pattern: new RegExp(lines.join(''), 'y'),
    lines: lines.filter((source) => source.includes('\\n')).length - optionalGroups.length,
    optionalGroups,
  };
}

/** -outfmt 5: a hit up to its HSPs. */
export const HIT_1 = layout(
  line('<Hit>'),
  value('Hit_num', UNUSED),
  value('Hit_id', WORD),
  value('Hit_def', TEXT),
  value('Hit_accession', WORD),
  value('Hit_len', COUNT),
  line('<Hit_hsps>'),
);

/** -outfmt 5: an HSP up to its first row. */
export const HSP_1 = layout(
  line('<Hsp>'),
  value('Hsp_num', UNUSED),
  value('Hsp_bit-score', REAL),
  value('Hsp_score', COUNT),
  value('Hsp_evalue', REAL),
  value('Hsp_query-from', COUNT),
  value('Hsp_query-to', COUNT),
  value('Hsp_hit-from', COUNT),
  value('Hsp_hit-to', COUNT),
  optional('Hsp_query-frame', FRAME),
  optional('Hsp_hit-frame', FRAME),
  value('Hsp_identity', COUNT),
  value('Hsp_positive', COUNT),
  optional('Hsp_gaps', COUNT),
  value('Hsp_align-len', COUNT),
  '<Hsp_qseq>',
);

/** -outfmt 5: a hit after its HSPs. */
export const HIT_END_1 = layout(line('</Hit_hsps>'), line('</Hit>'));

/** XML2: a hit up to its titles. */
export const HIT_2 = layout(line('<Hit>'), value('num', UNUSED), line('<description>'));

/** XML2: a title. */
export const TITLE_2 = layout(
  line('<HitDescr>'),
  value('id', WORD),
  optional('accession', WORD),
  optional('title', TEXT),
  optional('taxid', COUNT),
  optional('sciname', TEXT),
  line('</HitDescr>'),
);

/** XML2: a hit between its titles and its HSPs. */
export const TITLES_END_2 = layout(line('</description>'), value('len', COUNT), line('<hsps>'));

/** XML2: an HSP up to its first row. */
export const HSP_2 = layout(
  line('<Hsp>'),
  value('num', UNUSED),
  value('bit-score', REAL),
  value('score', COUNT),
  value('evalue', REAL),
  value('identity', COUNT),
  optional('positive', COUNT),
  value('query-from', COUNT),
  value('query-to', COUNT),
  optional('query-strand', STRAND),
  optional('query-frame', FRAME),
  value('hit-from', COUNT),
  value('hit-to', COUNT),
  optional('hit-strand', STRAND),
  optional('hit-frame', FRAME),
  value('align-len', COUNT),
  value('gaps', COUNT),
  '<qseq>',
);

/** XML2: a hit after its HSPs. */
export const HIT_END_2 = layout(line('</hsps>'), line('</Hit>'));

/** What follows each of the three rows of an HSP. */
export type RowEnds = readonly [query: Layout, hit: Layout, midline: Layout];

function rowEnds(prefix: string): RowEnds {
  return [
    layout(line(`</${prefix}qseq>`), `<${prefix}hseq>`),
    layout(line(`</${prefix}hseq>`), `<${prefix}midline>`),
    layout(line(`</${prefix}midline>`), line('</Hsp>')),
  ];
}

/** -outfmt 5: the rest of an HSP. */
export const ROW_ENDS_1 = rowEnds('Hsp_');

/** XML2: the rest of an HSP. */
export const ROW_ENDS_2 = rowEnds('');
