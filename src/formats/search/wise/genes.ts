import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { Block, Span, Strand } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import { frameAt } from '../../kit/hsp/frames.js';
import { extentOf, pairedColumns } from '../../kit/mapping/blocks.js';
import { between, checked } from '../../kit/mapping/positions.js';
import { quote } from '../../kit/text.js';
import type { LineInput, Reading } from '../../reader.js';

type Input = LineInput<SearchEvent>;

/** An exon of a predicted gene. */
export interface Exon {
  span: Span;
  phase: number;
  /** Counted from 1. genewise starts a further gene at each frameshift. */
  gene: number;
  strand: Strand;
  /** The gapless stretches of whole codons. */
  blocks: Block[];
}

/** A line of a gene structure that has positions. The raw one of `-gener` differs by a dash between its positions. */
export const GENE_LINE = /^(?:Gene| +Exon| +Supporting) \d+ \d/;
const GENE_NUMBER = /^Gene \d+$/;
const GENE = /^Gene (\d+) (\d+)(?: +\[pseudogene\])?$/;
const EXON = /^ +Exon (\d+) (\d+) phase (-?\d)$/;
const SUPPORTING = /^ +Supporting (\d+) (\d+) (\d+) (\d+)$/;

/** Reads a gene structure up to its divider. Exons without a whole codon of support are left out. */
export function* readGenes(input: Input): Reading<Exon[]> {
  const exons: Exon[] = [];
  for (let gene = 1; input.line !== '//'; gene++) {
    if (GENE_NUMBER.test(input.line)) yield;
    const [, from, to] = GENE.exec(input.line) ?? input.fail('MALFORMED', `not part of a gene: ${quote(input.line)}`);
    yield;
    while (EXON.test(input.line)) exons.push(yield* readExon(input, gene, Number(from) > Number(to) ? -1 : 1));
  }
  return exons.filter(({ blocks }) => blocks.length > 0);
}

function* readExon(input: Input, gene: number, strand: Strand): Reading<Exon> {
  const [, from = 0, to = 0, phase = 0] = (EXON.exec(input.line) ?? []).map(Number);
  const exon: Exon = { span: checked(input, between(from, to)), phase, gene, strand, blocks: [] };
  for (yield; SUPPORTING.test(input.line); yield) {
    const [, hitFrom = 0, hitTo = 0, start = 0, end = 0] = (SUPPORTING.exec(input.line) ?? []).map(Number);
    const block = { query: checked(input, { start, end }), hit: checked(input, between(hitFrom, hitTo)) };
    const last = exon.blocks.at(-1);
    if (last && !follows(block, last, strand))
      input.fail('MALFORMED', 'this stretch does not follow the one before it');
    exon.blocks.push(block);
  }
  return exon;
}

function follows({ query, hit }: Block, last: Block, strand: Strand): boolean {
  return query.start > last.query.end && (strand === 1 ? hit.start > last.hit.end : hit.end < last.hit.start);
}

/** The HSP of an exon, on a target of `size` bases. */
export function exonHsp({ span, phase, gene, strand, blocks }: Exon, size: number | undefined): HspInit {
  const query = extentOf(blocks, 'query');
  const hit = extentOf(blocks, 'hit');
  const hsp: HspInit = {
    query: { ...query, strand: 0 },
    hit: { ...hit, strand, frame: frameAt({ ...hit, strand }, size) },
    extra: { exonStart: span.start, exonEnd: span.end, phase, gene },
  };
  // With -pseudo, a stretch runs on through a frameshift.
  const inFrame = blocks.every((block) => spanLength(block.hit) === 3 * spanLength(block.query));
  if (!inFrame || spanLength(hit) % 3 !== 0) return hsp;
  const paired = pairedColumns(blocks);
  const gaps = spanLength(query) + spanLength(hit) / 3 - 2 * paired;
  return { ...hsp, length: paired + gaps, gaps, blocks };
}
