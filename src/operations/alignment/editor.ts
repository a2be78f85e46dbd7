import { type Passage, type Renaming, WHOLE } from '../../formats/kit/alignment/passage.js';
import type { ColumnChoice } from '../../model/alignment/column-choice.js';
import type { SequenceRecord } from '../../model/alignment/records.js';
import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import { ConversionError, OptionError } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import { AlignmentChoice } from './edits/alignment-choice.js';
import { slicing, trimming } from './edits/columns.js';
import { type Edit, type Findings, noFindings, type Shortfall } from './edits/edit.js';
import { droppingInsertions, markingMatches } from './edits/insertions.js';
import { cuttingToSpecies, makingNamesSafe, type Naming, renaming, withAbsentRows } from './edits/names.js';
import { Region } from './edits/region.js';
import { DroppedRows, KeptRows } from './edits/row-choice.js';
import { droppingGappyRows, replacingGaps } from './edits/rows.js';
import type { AlignmentAssembly } from './options.js';

/** The options that an editor follows, with their side files read. */
export interface EditorOptions extends Omit<AlignmentAssembly, 'onEvent'>, Renaming {
  /** What one shard lacks may be in another. */
  shard?: string;
}

/** Makes the edits of one run, which may have several inputs. */
export class AlignmentEditor {
  /** Whether A3M's insertions need not be aligned for these edits, given that the writer does not need that. */
  readonly takesUnexpanded: boolean;
  readonly choice: AlignmentChoice | undefined;
  readonly #options: EditorOptions;
  readonly #notify: Notify;
  readonly #edits: Edit[];
  readonly #rows: KeptRows | undefined;
  readonly #region: Region | undefined;
  readonly #insertions: Edit | undefined;

  /** Throws an `OptionError` for edits that cannot be made. */
  constructor(options: EditorOptions, notify: Notify, positionsApart = false) {
    const { alignments, region, rows, dropRows, slice, matchColumns, dropInsertions, species = false } = options;
    if (region !== undefined && slice !== undefined) throw new OptionError('--region and --slice exclude each other');
    const choice = alignments === undefined ? undefined : new AlignmentChoice(alignments);
    if (choice?.counts && options.shard !== undefined) {
      throw new OptionError('a shard does not know the numbers of its alignments. Give --alignments their ids');
    }
    this.choice = choice;
    this.#options = options;
    this.#notify = notify;
    this.#region = region === undefined ? undefined : new Region(region, species);
    this.#rows = rows === undefined ? undefined : new KeptRows(rows, species);
    this.#insertions = dropInsertions ? droppingInsertions(matchColumns) : matchColumns && markingMatches(matchColumns);
    const bySymbols = symbolEdits(options);
    this.takesUnexpanded =
      [region, slice, matchColumns].every((value) => value === undefined) && (dropInsertions || bySymbols.length === 0);
    this.#edits = present(
      choice,
      this.#region,
      this.#rows,
      dropRows !== undefined && new DroppedRows(dropRows, species),
      slice !== undefined && slicing(slice),
      this.#insertions,
      ...bySymbols,
      ...nameEdits(options, { ...options, positionsApart }),
    );
  }

  /** Whether the edits can be made on some rows of an alignment at a time. */
  takesParts(isUnexpanded: boolean): boolean {
    return this.#edits.every((edit) => edit.byRow || (isUnexpanded && edit === this.#insertions));
  }

  /** Whether there is nothing to edit. */
  get isIdle(): boolean {
    return this.#edits.length === 0;
  }

  /** Whether rows are asked for, so that `needs` can spare memory. */
  get choosesRows(): boolean {
    return this.#rows !== undefined;
  }

  /** Whether the row with this number can matter. If not, any row with a name that no list has can stand in for it. */
  needs(row: SequenceRecord, number: number): boolean {
    return (this.#rows?.mayName(row, number) ?? true) || (this.#region?.mayName(row) ?? false);
  }

  /**
   * Changes an alignment in place, and tells whether it is kept. With `leavesLastCut`, a last edit that chooses columns
   * is not made, and its choice is returned.
   */
  edit(alignment: SimpleAlign, passage: Passage = WHOLE, leavesLastCut = false): boolean | ColumnChoice {
    const { alphabet } = this.#options;
    if (alphabet) Object.assign(alignment, { alphabet, datatypes: undefined });
    // A part that has lost its rows still belongs to its alignment.
    const isWhole = passage.isFirst && passage.isLast;
    for (const edit of this.#edits) {
      if (leavesLastCut && edit.columnsOf && edit === this.#edits.at(-1)) return edit.columnsOf(alignment);
      if (edit.apply(alignment, passage) === false && isWhole) return false;
    }
    return true;
  }

  /** What was asked for, and has been in no alignment so far. */
  shortfalls(): Shortfall[] {
    return this.#edits.flatMap((edit) => edit.shortfall?.() ?? []);
  }

  /** In a thread: hands over what the edits have met since the last call. */
  takeFindings(): Findings[] {
    return this.#findings().map((findings) => {
      const taken = { ...findings };
      Object.assign(findings, noFindings());
      return taken;
    });
  }

  /** Takes the findings of a thread. */
  addFindings(found: readonly Findings[]): void {
    this.#findings().forEach((findings, index) => {
      const { met, alignments, mostRows, hasLeftRows } = found[index] as Findings;
      for (const name of met) findings.met.add(name);
      findings.alignments += alignments;
      findings.mostRows = Math.max(findings.mostRows, mostRows);
      findings.hasLeftRows ||= hasLeftRows;
    });
  }

  #findings(): Findings[] {
    return this.#edits.flatMap(({ findings }) => findings ?? []);
  }

  /** Tells of the shortfalls, once there are no more alignments. */
  end(): void {
    const isShard = this.#options.shard !== undefined;
    for (const [index, { message, isFatal }] of this.shortfalls().entries()) {
      if (isFatal && !isShard) throw new ConversionError('MISSING_VALUE', message);
      const warning = { code: `NOT_FOUND${index > 0 ? `_${index}` : ''}`, message };
      this.#notify({ type: 'once', warning: isShard ? { ...warning, message: `in this shard, ${message}` } : warning });
    }
  }
}

/** Whether the edits of an alignment depend on it alone, so that threads can share the work. */
export function editsEachAlone({ alignments, safeNames, onRename }: EditorOptions): boolean {
  return !safeNames && !onRename && !(alignments !== undefined && new AlignmentChoice(alignments).counts);
}

function symbolEdits({ maxRowGaps, purge, maxGaps, dropGapColumns, uppercase, gapChar }: EditorOptions): Edit[] {
  return present(
    maxRowGaps !== undefined && droppingGappyRows(maxRowGaps),
    purge !== undefined && { apply: (alignment) => alignment.purge(purge) },
    maxGaps !== undefined && trimming(maxGaps),
    dropGapColumns && { apply: (alignment) => alignment.dropGapColumns() },
    uppercase && { byRow: true, apply: (alignment) => alignment.uppercase() },
    gapChar !== undefined && replacingGaps(gapChar),
  );
}

function nameEdits({ species, rename, safeNames, sort }: EditorOptions, naming: Naming): Edit[] {
  const renamings = present(
    species && cuttingToSpecies(naming),
    typeof rename === 'object' && renaming(rename, naming),
    safeNames && makingNamesSafe(naming),
  );
  return present(
    ...(naming.positionsApart ? renamings.map(withAbsentRows) : renamings),
    sort && { apply: (alignment) => alignment.sortAlphabetically() },
  );
}

function present(...edits: (Edit | false | undefined)[]): Edit[] {
  return edits.filter((edit): edit is Edit => Boolean(edit));
}
