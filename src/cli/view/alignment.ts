import { printable } from '../../formats/kit/text.js';
import type { Alphabet, Annotation } from '../../model/alignment/records.js';
import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import type { Screen } from './screen.js';

/** A line that runs through all blocks: a row, or else a note on the columns. */
interface Track {
  label: string;
  text: string;
  alphabet?: Alphabet;
}

const RULER_STEP = 10;
/** A longer name is cut, so that most of the screen is left for the residues. */
const LARGEST_LABEL_SHARE = 0.4;

/** An alignment in blocks as wide as the screen, each under a ruler. */
export function* alignmentLines(alignment: SimpleAlign, screen: Screen): Generator<string> {
  const { id, description } = alignment;
  const [alphabet, length] = [alignment.detectAlphabet(), alignment.length()];
  if (id || description) yield screen.heading([id, description].filter(Boolean).join(' '));
  yield* screen.facts([
    `rows ${alignment.numSequences()}`,
    `columns ${length}`,
    alphabet,
    !alignment.isFlush() && 'not aligned',
  ]);
  yield '';

  const tracks = tracksOf(alignment, alphabet);
  const longest = tracks.reduce((most, { label }) => Math.max(most, printable(label).length), 0);
  const labelWidth = Math.min(longest, Math.floor(screen.width * LARGEST_LABEL_SHARE));
  const width = Math.floor((screen.width - labelWidth - 1) / RULER_STEP) * RULER_STEP;
  for (let at = 0; at < length; at += width) {
    yield `${' '.repeat(labelWidth)} ${screen.faint(ruler(at, Math.min(at + width, length)))}`;
    for (const track of tracks) {
      const text = track.text.slice(at, at + width).trimEnd();
      const shown = track.alphabet ? screen.residues(text, track.alphabet) : screen.faint(text);
      yield `${screen.fit(track.label, labelWidth).padEnd(labelWidth)} ${shown}`.trimEnd();
    }
    yield '';
  }
}

function tracksOf(alignment: SimpleAlign, alphabet: Alphabet): Track[] {
  const notes = (annotations: readonly Annotation[] = []): Track[] =>
    annotations.map(({ tag, value }) => ({ label: `  ${tag}`, text: value }));
  const rows = alignment.sequences.flatMap((row) => [
    { label: alignment.displayName(row), text: row.sequence, alphabet },
    ...notes(row.residueAnnotations),
  ]);
  const compared = alignment.numSequences() > 1 && alignment.isFlush();
  const conservation = compared ? [{ label: '', text: alignment.matchLine() }] : [];
  return [...rows, ...conservation, ...notes(alignment.columnAnnotations)];
}

/** Numbers the first column of each ten that come after `before` columns. */
function ruler(before: number, last: number): string {
  let line = '';
  for (let column = before + 1; column <= last; column += RULER_STEP) line += String(column).padEnd(RULER_STEP);
  return line.trimEnd();
}
