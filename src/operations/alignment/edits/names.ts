// The edits of names.

import type { Renaming } from '../../../formats/kit/alignment/passage.js';
import { firstWord } from '../../../formats/kit/alignment/read/words.js';
import { namedRow } from '../../../formats/kit/alignment/row-syntax.js';
import { copyOf } from '../../../formats/kit/text.js';
import { LocatableSeq } from '../../../model/alignment/locatable-seq.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import { type Edit, noFindings } from './edit.js';

const UNSAFE = /[^\w.-]/gu;

/** How the output names rows, and who hears of changes. */
export interface Naming extends Renaming {
  flatNames?: boolean;
  /** The output has the positions somewhere else, so one name for several rows is no clash. */
  positionsApart?: boolean;
}

/** A name up to its first dot, as `hg38` of `hg38.chr1`. */
export function speciesOf(id: string): string {
  const dot = id.indexOf('.');
  return dot > 0 ? id.slice(0, dot) : id;
}

/** Cuts names at their first dot. */
export function cuttingToSpecies(naming: Naming): Edit {
  return eachRow(naming, (row) => {
    row.id = speciesOf(row.id);
  });
}

/** Gives rows new names. An old name is an id, which keeps its positions, or a whole `id/start-end`. */
export function renaming(pairs: Readonly<Record<string, string>>, naming: Naming): Edit {
  const names = new Map(Object.entries(pairs));
  const findings = noFindings();
  const edit = eachRow(naming, (row, alignment) => {
    const whole = names.get(alignment.displayName(row));
    const name = whole ?? names.get(row.id);
    if (name === undefined) return;
    findings.met.add('name');
    const { id, start, end, strand } = namedRow(name, '');
    const hadPositions = alignment.displayName(row) !== row.id;
    row.id = id;
    if (start !== undefined) Object.assign(row, { start, end, strand, bareName: undefined });
    else if (whole !== undefined && hadPositions) nameAlone(row, name);
  });
  const message = 'no row has a name of the first column of --rename';
  return { ...edit, findings, shortfall: () => (findings.met.size > 0 ? undefined : { message, isFatal: false }) };
}

/** Gives rows names that any program takes. One name becomes the same in all alignments, and two never become one. */
export function makingNamesSafe(naming: Naming): Edit {
  const safeNames = new Map<string, string>();
  const taken = new Set<string>();
  const lastNumbers = new Map<string, number>();
  const assign = (key: string, stem: string): string => {
    let [name, number] = [stem, lastNumbers.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem}_${++number}`;
    if (number > 1) lastNumbers.set(stem, number);
    name = copyOf(name);
    taken.add(name);
    safeNames.set(copyOf(key), name);
    return name;
  };
  return {
    apply(alignment) {
      const repeats = new Map<string, number>();
      const entries = alignment.sequences.map((row) => {
        const name = writtenName(alignment, row, naming);
        const repeat = naming.positionsApart ? 0 : (repeats.get(name) ?? 0);
        repeats.set(name, repeat + 1);
        return { row, name, key: `${repeat} ${name}`, stem: name.replace(UNSAFE, '_') || '_', repeat };
      });
      // The names that are safe as they are go first, so that they stay.
      for (const { name, key, stem, repeat } of entries) {
        if (stem === name && repeat === 0 && !safeNames.has(key)) assign(key, stem);
      }
      for (const { row, name, key, stem } of entries) {
        const safe = safeNames.get(key) ?? assign(key, stem);
        if (safe === name) continue;
        if (name === row.id) row.id = safe;
        else nameAlone(row, safe);
        naming.onRename?.(row, name, safe);
      }
    },
  };
}

/** Extends an edit of names to MAF's `e` lines, which stand for rows that have nothing in the block. */
export function withAbsentRows(edit: Edit): Edit {
  return {
    ...edit,
    apply(alignment, passage) {
      const { annotations, sequences } = alignment;
      if (!annotations?.some(({ tag }) => tag === 'e')) return edit.apply(alignment, passage);
      const standIns = annotations.map(({ tag, value }) =>
        tag === 'e' ? new LocatableSeq({ id: firstWord(value)[0], sequence: '' }) : undefined,
      );
      alignment.sequences = [...sequences, ...standIns.filter((row) => row !== undefined)];
      edit.apply(alignment, passage);
      alignment.sequences = sequences;
      alignment.annotations = annotations.map((note, index) => {
        // The line's words are told apart by their places.
        const name = standIns[index]?.id.replace(/\s/g, '_');
        return name === undefined ? note : { ...note, value: `${name} ${firstWord(note.value)[1]}` };
      });
      return true;
    },
  };
}

function eachRow(naming: Naming, change: (row: LocatableSeq, alignment: SimpleAlign) => void): Edit {
  const { onRename } = naming;
  return {
    byRow: true,
    apply(alignment) {
      for (const row of alignment.sequences) {
        const before = onRename && writtenName(alignment, row, naming);
        change(row, alignment);
        onRename?.(row, before ?? '', writtenName(alignment, row, naming));
      }
    },
  };
}

function writtenName(alignment: SimpleAlign, row: LocatableSeq, { flatNames, positionsApart }: Naming): string {
  return flatNames || positionsApart ? row.id : alignment.displayName(row);
}

/** The new name takes the place of the positions too. */
function nameAlone(row: LocatableSeq, id: string): void {
  Object.assign(row, { id, start: undefined, end: undefined, strand: undefined, sourceLength: undefined });
}
