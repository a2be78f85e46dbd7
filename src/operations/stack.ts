// All HSPs of a query as one alignment, the way that profile searches build theirs.

import { LocatableSeq } from '../model/alignment/locatable-seq.js';
import { reverseComplement } from '../model/alignment/nucleotides.js';
import type { SequenceRecord } from '../model/alignment/records.js';
import { SimpleAlign } from '../model/alignment/simple-align.js';
import { ONLY_AMINO_ACIDS } from '../model/alignment/symbols.js';
import { ConversionError } from '../model/errors.js';
import type { Hsp } from '../model/search/hsp.js';
import { countGaps, withoutFrameshifts } from '../model/search/pairwise.js';
import type { Span } from '../model/search/records.js';
import type { Result } from '../model/search/result.js';
import { spanLength } from '../model/search/spans.js';

/** An HSP by the residues of the query, which are the match columns. */
interface Layer {
  row: Omit<SequenceRecord, 'sequence'>;
  /** The first match column that it has, from 0. */
  offset: number;
  query: string;
  /** What faces each of the query's residues. */
  matches: string;
  /** What it inserts, by the match column that follows. */
  insertions: Map<number, string>;
}

/** The stretch of the query that the HSPs cover, and how its residues are read. */
interface Anchor extends Span {
  strand: SequenceRecord['strand'];
  translated: boolean;
  isNucleotide: boolean;
}

/**
 * The query and a row for each HSP, or nothing if there is none. Match columns are in upper case and marked in RF, and
 * insertions in lower case with dots. `checkSize` is told the number of cells before the rows are made.
 */
export function stack(result: Result, checkSize: (cells: number) => void): SimpleAlign | undefined {
  const hsps = result.hits.flatMap((hit) => hit.hsps);
  if (hsps.length === 0) return undefined;
  const anchor = anchorOf(hsps, result);
  const layers = hsps.map((hsp) => layerOf(hsp, anchor, result));
  const columns = spanLength(anchor) / (anchor.translated ? 3 : 1);
  const widths = insertionWidths(layers);
  checkSize(widths.reduce((sum, [, width]) => sum + width, columns) * (layers.length + 1));

  const spread = (matches: string, insertions?: Layer['insertions']): string => {
    const pieces: string[] = [];
    let done = 0;
    for (const [column, width] of widths) {
      pieces.push(matches.slice(done, column), (insertions?.get(column) ?? '').padEnd(width, '.'));
      done = column;
    }
    return pieces.join('') + matches.slice(done);
  };
  const { name, length: sourceLength } = result.query;
  const { start, end, strand, translated } = anchor;
  const sequence = spread(queryResidues(layers, columns, anchor.isNucleotide ? 'N' : 'X'));
  const id = name || 'query';
  const query = new LocatableSeq({
    id,
    start,
    end,
    strand,
    sequence,
    sourceLength,
    translated: translated || undefined,
  });
  const rows = layers.map(({ row, offset, matches, insertions }) => {
    const padded = ('-'.repeat(offset) + matches).padEnd(columns, '-');
    return new LocatableSeq({ ...row, sequence: spread(padded, insertions) });
  });
  return new SimpleAlign([query, ...rows], {
    id,
    columnAnnotations: [{ tag: 'RF', value: spread('x'.repeat(columns)) }],
  });
}

function anchorOf(hsps: readonly Hsp[], { query }: Result): Anchor {
  const [first] = hsps as [Hsp];
  const translated = first.isTranslated('query');
  let { start, end } = first.range();
  for (const hsp of hsps) {
    const range = hsp.range();
    const isInFrame = hsp.query.strand === first.query.strand && (range.start - start) % 3 === 0;
    if (translated && (!isInFrame || /[/\\]/.test(hsp.query.sequence ?? ''))) {
      const reason = `--stack needs one protein for each query, but ${query.name} is translated in several frames`;
      throw new ConversionError(
        'UNWRITABLE',
        `${reason}. Keep one frame, as with --where 'qframe = 1', or search with the protein`,
      );
    }
    [start, end] = [Math.min(start, range.start), Math.max(end, range.end)];
  }
  // A bare table gives proteins a strand too, so there the letters decide.
  const hasAminoAcids = hsps.some((hsp) => ONLY_AMINO_ACIDS.test(hsp.query.sequence ?? ''));
  const isNucleotide = !translated && Boolean(first.query.strand) && !hasAminoAcids;
  return { start, end, strand: isNucleotide ? 1 : first.query.strand, translated, isNucleotide };
}

function layerOf(hsp: Hsp, anchor: Anchor, result: Result): Layer {
  const [shown, { sequence, ...row }] = [hsp.seq('query').sequence, hsp.seq('hit').toJSON()];
  let [query, hit] = [
    withoutFrameshifts(shown, sequence).toUpperCase(),
    withoutFrameshifts(sequence, shown).toUpperCase(),
  ];
  if (anchor.isNucleotide && hsp.query.strand === -1) {
    const alphabet = (query + hit).includes('U') ? 'rna' : 'dna';
    [query, hit] = [reverseComplement(query, alphabet), reverseComplement(hit, alphabet)];
    row.strand = row.strand === -1 ? 1 : -1;
  }
  const range = hsp.range();
  const step = anchor.translated ? 3 : 1;
  if (query.length !== hit.length || (query.length - countGaps(query)) * step !== spanLength(range)) {
    const reason = `a row of ${result.query.name} is not the residues from ${range.start} to ${range.end}`;
    throw new ConversionError(
      'MISSING_VALUE',
      `--stack cannot place the HSP on ${row.id}: ${reason}. For a table, give --program`,
    );
  }
  const offset =
    (anchor.translated && anchor.strand === -1 ? anchor.end - range.end : range.start - anchor.start) / step;
  const insertions = new Map<number, string>();
  let [matches, done] = ['', 0];
  for (const { index, 0: gap } of query.matchAll(/-+/g)) {
    matches += hit.slice(done, index);
    done = index + gap.length;
    insertions.set(offset + matches.length, hit.slice(index, done).replaceAll('-', '').toLowerCase());
  }
  return { row, offset, query: query.replaceAll('-', ''), matches: matches + hit.slice(done), insertions };
}

/** The longest insertion before each match column that has any, in order. */
function insertionWidths(layers: readonly Layer[]): [column: number, width: number][] {
  const widths = new Map<number, number>();
  for (const { insertions } of layers) {
    for (const [column, { length }] of insertions) widths.set(column, Math.max(widths.get(column) ?? 0, length));
  }
  return [...widths].sort(([a], [b]) => a - b);
}

/** One HSP may show a residue that another has masked. */
function queryResidues(layers: readonly Layer[], columns: number, unknown: string): string {
  const residues = Buffer.alloc(columns, unknown);
  const code = unknown.charCodeAt(0);
  for (const { offset, query } of layers) {
    for (let at = 0; at < query.length; at++) {
      if (residues[offset + at] === code) residues[offset + at] = query.charCodeAt(at);
    }
  }
  return residues.toString('latin1');
}
