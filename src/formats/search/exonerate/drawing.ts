import type { SearchEvent } from '../../../model/search/events.js';
import { countGaps, isSameResidue } from '../../../model/search/pairwise.js';
import type { Side } from '../../../model/search/records.js';
import { nucleotideMidline } from '../../kit/mapping/rows.js';
import { quote } from '../../kit/text.js';
import type { ReadContext } from '../../reader.js';
import { type Alignment, type Step, translatedSide, translatedStep } from './alignment.js';

type Context = ReadContext<SearchEvent>;

/** The lines of a display, joined over its blocks. */
export interface Drawing extends Record<Side, string> {
  marks: string;
  /** The amino acids of the translated side, in a comparison of DNA and protein. */
  translation: string;
}

/** Columns that interrupt the rows. The one at `to` is not included. */
interface Break {
  from: number;
  to: number;
  step: Step;
}

/** Before version 2, an intron is always in the target and is not labelled so. */
const INTRON = /[<>]{4} (?:(Target|Query|Joint) )?Intron \d+ [<>]{4}/g;
const INTRON_LENGTHS = /(\d{1,15}) bp(?: \/\/ (\d{1,15}) bp)?/;
const SPLICE_SITE_WIDTH = 2;
const UNALIGNED = /--< +NER \d+ +>--/g;
const SPLIT_CODON_OR_FRAMESHIFT = /\{[^{}]{1,2}\}|#+/g;

const THREE_LETTERS =
  'Ala Arg Asn Asp Cys Gln Glu Gly His Ile Leu Lys Met Phe Pro Ser Thr Trp Tyr Val Asx Glx Sec Pyl Xle Unk Xaa *** --- <->';
const ONE_LETTER = 'ARNDCQEGHILKMFPSTWYVBZUOJXX*--';
const RESIDUES = new Map(THREE_LETTERS.split(' ').map((name, index) => [name, ONE_LETTER[index]]));

/** The steps of a drawn alignment: its rows, cut wherever letters of a sequence are left out of them. */
export function drawnSteps(context: Context, drawing: Drawing, alignment: Alignment): Step[] {
  const translated = translatedSide(alignment);
  const breaks = [
    ...introns(context, drawing),
    ...unalignedRegions(context, drawing),
    ...(translated ? brokenCodons(drawing, translated) : []),
  ].sort((a, b) => a.from - b.from);
  const steps: Step[] = [];
  let column = 0;
  const addRows = (to: number): void => {
    if (to < column) context.fail('MALFORMED', "the alignment's introns overlap");
    if (to > column) steps.push(rowsStep(context, slice(drawing, column, to), alignment));
  };
  for (const { from, to, step } of breaks) {
    addRows(from);
    steps.push(step);
    column = to;
  }
  addRows(drawing.marks.length);
  return steps;
}

/** The label stands in the row of the sequence that lacks the intron, and in both if both have one. */
function introns(context: Context, { query, marks, hit }: Drawing): Break[] {
  const labels = [...query.matchAll(INTRON), ...[...hit.matchAll(INTRON)].filter((label) => label[1] === 'Query')];
  return labels.map(({ 0: label, 1: where = 'Target', index }) => {
    const [, first, second = first] =
      INTRON_LENGTHS.exec(marks.slice(index, index + label.length)) ??
      context.fail('MALFORMED', `no length stands with ${quote(label)}`);
    return {
      from: index - SPLICE_SITE_WIDTH,
      to: index + label.length + SPLICE_SITE_WIDTH,
      step: {
        kind: 'skip',
        query: where === 'Target' ? 0 : Number(first),
        hit: where === 'Query' ? 0 : Number(second),
      },
    };
  });
}

function unalignedRegions(context: Context, drawing: Drawing): Break[] {
  return [...drawing.marks.matchAll(UNALIGNED)].map(({ 0: label, index: from }) => {
    const to = from + label.length;
    const length = (side: Side): number =>
      Number(/\d{1,15}/.exec(drawing[side].slice(from, to)) ?? context.fail('MALFORMED', `${label} has no length`));
    return { from, to, step: { kind: 'skip', query: length('query'), hit: length('hit') } };
  });
}

/** The two parts of a split codon stand in braces. Its amino acid counts with the second. */
function brokenCodons({ marks }: Drawing, translated: Side): Break[] {
  let parts = 0;
  return [...marks.matchAll(SPLIT_CODON_OR_FRAMESHIFT)].map(({ 0: text, index: from }) => ({
    from,
    to: from + text.length,
    step: text.startsWith('#')
      ? translatedStep('frameshift', translated, text.length, 0)
      : translatedStep('splitCodon', translated, text.length - 2, parts++ % 2),
  }));
}

function slice({ query, marks, hit, translation }: Drawing, from: number, to: number): Drawing {
  const cut = (line: string): string => line.slice(from, to);
  return { query: cut(query), marks: cut(marks), hit: cut(hit), translation: cut(translation) };
}

function rowsStep(context: Context, drawing: Drawing, alignment: Alignment): Step {
  const translated = translatedSide(alignment);
  const rowOf = (side: Side): string =>
    translated
      ? oneLetterRow(context, side === translated ? drawing.translation : drawing[side])
      : plainRow(context, drawing[side]);
  const [query, hit] = [rowOf('query'), rowOf('hit')];
  if (query.length !== hit.length) context.fail('MALFORMED', "the alignment's rows do not fit together");
  const letters = (row: string, side: Side): number => (row.length - countGaps(row)) * (side === translated ? 3 : 1);
  const isProtein = alignment.query.strand === 0 || translated;
  const midline = isProtein ? proteinMidline(query, hit, drawing.marks) : nucleotideMidline(query, hit);
  return { kind: 'drawn', query: letters(query, 'query'), hit: letters(hit, 'hit'), rows: { query, hit, midline } };
}

/** The coding models put braces around split codons, and draw the gap of a whole codon as `<->`. */
function plainRow(context: Context, text: string): string {
  const row = text.replace(/[{}]/g, '').replaceAll('<->', '---');
  const stray = row.search(/[^A-Za-z*-]/);
  return stray < 0 ? row : context.fail('MALFORMED', `unexpected text in a row: ${quote(row.slice(stray))}`);
}

/** With `--useaatla no`, an amino acid is one letter between blanks. */
function oneLetterRow(context: Context, text: string): string {
  let row = '';
  for (let at = 0; at < text.length; at += 3) {
    const name = text.slice(at, at + 3);
    row +=
      RESIDUES.get(name) ??
      /^ ([A-Za-z*]) $/.exec(name)?.[1] ??
      context.fail('MALFORMED', `not an amino acid: ${quote(name)}`);
  }
  return row;
}

/** A match line as BLAST draws it. exonerate marks a positive score with colons, one to three for each column. */
function proteinMidline(query: string, hit: string, marks: string): string {
  const width = marks.length / query.length;
  let midline = '';
  for (let column = 0; column < query.length; column++) {
    if (isSameResidue(query, hit, column)) midline += query.charAt(column).toUpperCase();
    else midline += marks.slice(column * width, (column + 1) * width).includes(':') ? '+' : ' ';
  }
  return midline;
}
