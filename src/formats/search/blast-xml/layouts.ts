// Hits and HSPs as BLAST lays them out. Any other order or content is read tag by tag.

import { COUNT, DECIMAL, INTEGER, ROW, TEXT } from '../../kit/xml/kernel/memory.js';
import { Layout } from '../../kit/xml/layout.js';

/** Where a layout puts each value. */
// biome-ignore format: one number each
export const SLOT = {
  unused: 0, id: 1, title: 2, accession: 3, taxid: 4, sciname: 5, len: 6,
  bit_score: 7, score: 8, evalue: 9, identity: 10, positive: 11, gaps: 12, align_len: 13,
  query_from: 14, query_to: 15, query_strand: 16, query_frame: 17,
  hit_from: 18, hit_to: 19, hit_strand: 20, hit_frame: 21,
  qseq: 22, hseq: 23, midline: 24,
} as const;

/** The parts of a hit in their order. Titles and HSPs repeat. */
export interface HitLayouts {
  beforeTitles: Layout;
  title: Layout;
  afterTitles: Layout;
  hsp: Layout;
  afterHsps: Layout;
}

/** -outfmt 5. */
export function firstXml(): HitLayouts {
  return {
    beforeTitles: new Layout('<Hit>', ['Hit_num', COUNT, SLOT.unused]),
    title: new Layout(
      ['Hit_id', TEXT, SLOT.id],
      ['Hit_def', TEXT, SLOT.title],
      ['Hit_accession', TEXT, SLOT.accession],
    ),
    afterTitles: new Layout(['Hit_len', COUNT, SLOT.len], '<Hit_hsps>'),
    hsp: new Layout(
      '<Hsp>',
      ['Hsp_num', COUNT, SLOT.unused],
      ['Hsp_bit-score', DECIMAL, SLOT.bit_score],
      ['Hsp_score', COUNT, SLOT.score],
      ['Hsp_evalue', DECIMAL, SLOT.evalue],
      ['Hsp_query-from', COUNT, SLOT.query_from],
      ['Hsp_query-to', COUNT, SLOT.query_to],
      ['Hsp_hit-from', COUNT, SLOT.hit_from],
      ['Hsp_hit-to', COUNT, SLOT.hit_to],
      ['Hsp_query-frame', INTEGER, SLOT.query_frame, 'optional'],
      ['Hsp_hit-frame', INTEGER, SLOT.hit_frame, 'optional'],
      ['Hsp_identity', COUNT, SLOT.identity],
      ['Hsp_positive', COUNT, SLOT.positive],
      ['Hsp_gaps', COUNT, SLOT.gaps, 'optional'],
      ['Hsp_align-len', COUNT, SLOT.align_len],
      ['Hsp_qseq', ROW, SLOT.qseq],
      ['Hsp_hseq', ROW, SLOT.hseq],
      ['Hsp_midline', ROW, SLOT.midline],
      '</Hsp>',
    ),
    afterHsps: new Layout('</Hit_hsps>', '</Hit>'),
  };
}

/** XML2. */
export function secondXml(): HitLayouts {
  return {
    beforeTitles: new Layout('<Hit>', ['num', COUNT, SLOT.unused], '<description>'),
    title: new Layout(
      '<HitDescr>',
      ['id', TEXT, SLOT.id],
      ['accession', TEXT, SLOT.accession, 'optional'],
      ['title', TEXT, SLOT.title, 'optional'],
      ['taxid', COUNT, SLOT.taxid, 'optional'],
      ['sciname', TEXT, SLOT.sciname, 'optional'],
      '</HitDescr>',
    ),
    afterTitles: new Layout('</description>', ['len', COUNT, SLOT.len], '<hsps>'),
    hsp: new Layout(
      '<Hsp>',
      ['num', COUNT, SLOT.unused],
      ['bit-score', DECIMAL, SLOT.bit_score],
      ['score', COUNT, SLOT.score],
      ['evalue', DECIMAL, SLOT.evalue],
      ['identity', COUNT, SLOT.identity],
      ['positive', COUNT, SLOT.positive, 'optional'],
      ['query-from', COUNT, SLOT.query_from],
      ['query-to', COUNT, SLOT.query_to],
      ['query-strand', TEXT, SLOT.query_strand, 'optional'],
      ['query-frame', INTEGER, SLOT.query_frame, 'optional'],
      ['hit-from', COUNT, SLOT.hit_from],
      ['hit-to', COUNT, SLOT.hit_to],
      ['hit-strand', TEXT, SLOT.hit_strand, 'optional'],
      ['hit-frame', INTEGER, SLOT.hit_frame, 'optional'],
      ['align-len', COUNT, SLOT.align_len],
      ['gaps', COUNT, SLOT.gaps],
      ['qseq', ROW, SLOT.qseq],
      ['hseq', ROW, SLOT.hseq],
      ['midline', ROW, SLOT.midline],
      '</Hsp>',
    ),
    afterHsps: new Layout('</hsps>', '</Hit>'),
  };
}
