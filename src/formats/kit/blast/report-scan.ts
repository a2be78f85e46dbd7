import { encodeTexts } from '../../../kernel/encode-texts.js';
import type { Kernel, Tally } from '../../../kernel/kernel.js';
import * as layout from '../../../kernel/layout.js';
import { arena } from '../../../model/batch/arena.js';
import type { Column } from '../../../model/batch/columns.js';
import { known, TextColumn, valuesOf } from '../../../model/batch/columns.js';
import type { FixedColumns, Level, RowIds, Scan } from '../../../model/batch/scan.js';
import type { HspInit } from '../../../model/search/events.js';
import type { SideKinds } from '../../../model/search/programs.js';
import type { HspSideRecord, Strand } from '../../../model/search/records.js';
import { titleOf } from '../table/identifiers.js';
import { fixedColumnsOf, identitiesOf, NUMBER_COLUMNS, TEXT_COLUMNS } from './report-columns.js';

/** What differs between the scans of XML and of pairwise text. */
export interface ReportParts extends Pick<Scan, 'resultHeader' | 'resultTrailer' | 'hitHeader'> {
  isFromBlast: boolean;
  /** Gives an HSP's record its rows. */
  addRows(hsp: HspInit, id: number): void;
  /** Fills the columns of an HSP's rows, if the scan has not. */
  joinRows?(id: number): void;
}

const [POINT, LOWER_G, BAR] = Buffer.from('.g|');

const KINDS = { protein: layout.PROTEIN, nucleotide: layout.NUCLEOTIDE, translated: layout.TRANSLATED };

/** Tells the next scan what the sides of its search are, and whether it is inside a result. */
export function setSearch({ settings }: Kernel, sides: SideKinds | undefined, isInsideResult: boolean): void {
  settings[layout.SET_QUERY_KIND] = sides ? KINDS[sides.query] : layout.UNKNOWN_KIND;
  settings[layout.SET_HIT_KIND] = sides ? KINDS[sides.hit] : layout.UNKNOWN_KIND;
  settings[layout.SET_INSIDE_RESULT] = Number(isInsideResult);
}

const ROWS = new Map([
  ['qseq', layout.QUERY_SIDE + layout.SIDE_ROW],
  ['sseq', layout.HIT_SIDE + layout.SIDE_ROW],
  ['midline', layout.MIDLINE],
]);

/** The records that the kernel found in a block of BLAST's XML or pairwise text. */
export class ReportScan implements Scan {
  readonly hitBounds: Int32Array;
  readonly hspBounds: Int32Array;
  readonly isInsideResult: boolean;
  readonly fixed: FixedColumns | undefined;
  readonly resultHeader: Scan['resultHeader'];
  readonly resultTrailer: Scan['resultTrailer'];
  readonly hitHeader: Scan['hitHeader'];
  readonly #kernel: Kernel;
  readonly #parts: ReportParts;
  #isJoined: Uint8Array | undefined;

  constructor(kernel: Kernel, tally: Tally, isInsideResult: boolean, parts: ReportParts) {
    ({ hitBounds: this.hitBounds, hspBounds: this.hspBounds } = kernel.bounds(tally, isInsideResult));
    this.isInsideResult = isInsideResult;
    this.fixed = isInsideResult ? undefined : fixedColumnsOf(kernel, parts.isFromBlast);
    this.resultHeader = parts.resultHeader;
    this.resultTrailer = parts.resultTrailer;
    this.hitHeader = parts.hitHeader;
    this.#kernel = kernel;
    this.#parts = parts;
  }

  hspInit(id: number): HspInit {
    const kernel = this.#kernel;
    const hsp: HspInit = {
      evalue: kernel.number(layout.EVALUE, id),
      n: known(kernel.number(layout.SUMMED, id)),
      bits: kernel.number(layout.BITS, id),
      score: kernel.number(layout.SCORE, id),
      length: kernel.number(layout.LENGTH, id),
      identical: kernel.number(layout.IDENTICAL, id),
      conserved: known(kernel.number(layout.CONSERVED, id)),
      gaps: kernel.number(layout.GAPS, id),
      query: this.#side(layout.QUERY_SIDE, id),
      hit: this.#side(layout.HIT_SIDE, id),
      midline: undefined,
      lazyRows: undefined,
      gapOpens: kernel.number(layout.GAP_OPENS, id),
    };
    this.#parts.addRows(hsp, id);
    return hsp;
  }

  column(key: string, rows: RowIds): Column | undefined {
    const numbers = NUMBER_COLUMNS.get(key);
    if (numbers) return this.#kernel.numbers(numbers[1], rows.ids(numbers[0]));
    const texts = TEXT_COLUMNS.get(key);
    if (texts) return this.#kernel.texts(texts[1], rows.ids(texts[0]));
    const aligned = ROWS.get(key);
    if (aligned) return this.#alignedRows(aligned, rows.ids('hsp'));
    switch (key) {
      case 'isFromBlast':
        return arena.numbers(rows.length).fill(Number(this.#parts.isFromBlast));
      case 'pvalue':
        return arena.numbers(rows.length).fill(Number.NaN);
      case 'identity':
        return identitiesOf(this.#kernel, rows.ids('hsp'));
      case 'stitle':
        return this.#titles(rows.ids('hit'));
      case 'qdescription':
        return this.#descriptions(
          layout.QUERY_DESCRIPTION,
          layout.QUERY_IS_RICH,
          rows.ids('result'),
          (id) => this.resultHeader(id).query,
        );
      case 'sdescription':
        return this.#descriptions(layout.HIT_DESCRIPTION, layout.HIT_IS_RICH, rows.ids('hit'), this.hitHeader);
      default:
        return undefined;
    }
  }

  /** Only XML2 has any `extra`: the species of a hit. */
  extra(level: Level, name: string): null | undefined {
    return level === 'hit' && name === 'sscinames' ? undefined : null;
  }

  #side(first: number, id: number): HspSideRecord {
    const kernel = this.#kernel;
    return {
      start: kernel.number(first + layout.SIDE_START, id),
      end: kernel.number(first + layout.SIDE_END, id),
      strand: (kernel.number(first + layout.SIDE_STRAND, id) | 0) as Strand,
      frame: known(kernel.number(first + layout.SIDE_FRAME, id)),
      sequence: undefined,
    };
  }

  #alignedRows(column: number, ids: Int32Array): Column {
    const { joinRows } = this.#parts;
    if (joinRows) {
      this.#isJoined ??= new Uint8Array(this.hspBounds.at(-1) as number);
      for (const id of ids) {
        if (this.#isJoined[id] !== 0) continue;
        this.#isJoined[id] = 1;
        joinRows(id);
      }
    }
    return this.#kernel.texts(column, ids);
  }

  /** Unless BLAST has parsed the names, a title is the name and the description, which mostly stand together. */
  #titles(ids: Int32Array): Column {
    const kernel = this.#kernel;
    const spansOf = (column: number): Int32Array => kernel.texts(column, ids).spans;
    const [names, descriptions] = [spansOf(layout.HIT_NAME), spansOf(layout.HIT_DESCRIPTION)];
    const [rawIds, accessions] = [spansOf(layout.HIT_RAW_ID), spansOf(layout.HIT_ACCESSION)];
    const [spans, isOdd] = [arena.indices(names.length), arena.numbers(ids.length)];
    spans.set(descriptions);
    isOdd.set(kernel.numbers(layout.HIT_IS_RICH, ids));
    for (let entry = 0; entry < spans.length; entry += 2) {
      const [start, end, description] = [names[entry] as number, names[entry + 1] as number, spans[entry] as number];
      if (start < 0 || accessions[entry] !== -1) continue;
      const mayBeParsed = rawIds[entry] === -1 && mayHaveVersionOrGi(kernel.bytes, start, end);
      if (mayBeParsed || (description >= 0 && description !== end + 1)) isOdd[entry >> 1] = 1;
      spans[entry] = start;
      if (description < 0) spans[entry + 1] = end;
    }
    return this.#mended(new TextColumn(kernel.bytes, spans), isOdd, ids, (id) => titleOf(this.hitHeader(id)));
  }

  #descriptions(column: number, mark: number, ids: Int32Array, read: (id: number) => { description?: string }): Column {
    const kernel = this.#kernel;
    return this.#mended(kernel.texts(column, ids), kernel.numbers(mark, ids), ids, (id) => read(id).description);
  }

  /** The kernel's texts, but those of the reference reader in the rows that are beyond it. */
  #mended(plain: TextColumn, isOdd: Float64Array, ids: Int32Array, read: (id: number) => string | undefined): Column {
    if (!isOdd.includes(1)) return plain;
    const odd = encodeTexts(Array.from(ids, (id, row) => (isOdd[row] === 1 ? read(id) : undefined)));
    if (!this.#kernel.reaches(odd.bytes))
      return valuesOf(ids.length, (row) => (isOdd[row] === 1 ? odd : plain).at(row));
    for (let entry = 0; entry < odd.spans.length; entry++)
      if (isOdd[entry >> 1] !== 1) odd.spans[entry] = plain.spans[entry] as number;
    return odd;
  }
}

function mayHaveVersionOrGi(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === POINT) return true;
  return bytes[start + 2] === BAR && bytes[start] === LOWER_G;
}
