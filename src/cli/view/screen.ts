import { printable } from '../../formats/kit/text.js';
import type { Alphabet } from '../../model/alignment/records.js';
import { type ResidueGroup, residueGroup } from '../../model/alignment/residue-groups.js';

/** What the user says of the screen. */
export interface ScreenFlags {
  width?: number;
  color?: boolean;
}

/** The least width that has room for a name, two positions and some residues. */
export const NARROWEST = 40;
const USUAL_WIDTH = 80;

/** Pale backgrounds of the 256-colour palette. With black letters, they read on dark and light terminals alike. */
const BACKGROUNDS: Record<ResidueGroup, number> = {
  hydrophobic: 111,
  positive: 210,
  negative: 177,
  polar: 114,
  aromatic: 80,
  glycine: 215,
  proline: 227,
  adenine: 114,
  cytosine: 111,
  guanine: 215,
  thymine: 210,
};
const BOLD = '1';
const DIM = '2';

/** Fits and colours text. Everything that comes from a file goes through it, and is made safe for a terminal. */
export class Screen {
  readonly width: number;
  readonly #colored: boolean;

  constructor(width: number, colored: boolean) {
    this.width = width;
    this.#colored = colored;
  }

  /** Text cut to a width, with `…` in the place of its end. */
  fit(text: string, width = this.width): string {
    const safe = printable(text);
    return safe.length <= width ? safe : `${safe.slice(0, width - 1).replace(/\p{Cs}$/u, '')}…`;
  }

  /** Indented lines that hold the facts which are there, broken only between facts. */
  facts(facts: readonly (string | false | undefined)[], indent = ''): string[] {
    const lines: string[] = [];
    for (const fact of facts) {
      if (!fact) continue;
      const longer = `${lines.at(-1)}  ${fact}`;
      if (lines.length > 0 && longer.length <= this.width) lines[lines.length - 1] = longer;
      else lines.push(indent + fact);
    }
    return lines.map((line) => this.fit(line));
  }

  /** A line that stands out. */
  heading(text: string): string {
    return this.#styled(this.fit(text), BOLD);
  }

  /** Text that stands back. */
  faint(text: string): string {
    return this.#styled(printable(text), DIM);
  }

  /** A stretch of a row, coloured by residue. */
  residues(text: string, alphabet: Alphabet): string {
    const safe = printable(text);
    if (!this.#colored) return safe;
    let line = '';
    let current: ResidueGroup | undefined;
    for (const letter of safe) {
      const group = residueGroup(letter, alphabet);
      if (group !== current) line += group ? `\x1b[38;5;16;48;5;${BACKGROUNDS[group]}m` : '\x1b[0m';
      line += letter;
      current = group;
    }
    return current ? `${line}\x1b[0m` : line;
  }

  #styled(text: string, style: string): string {
    return this.#colored && text ? `\x1b[${style}m${text}\x1b[0m` : text;
  }
}

/** The screen for an output that is a `terminal` or not. Flags go before the environment. */
export function screenOf(
  flags: ScreenFlags,
  terminal: { columns: number } | undefined,
  env: NodeJS.ProcessEnv,
): Screen {
  const width = flags.width ?? (terminal?.columns || Math.floor(Number(env.COLUMNS)) || USUAL_WIDTH);
  return new Screen(Math.max(width, NARROWEST), flags.color ?? wantsColor(terminal !== undefined, env));
}

function wantsColor(isTerminal: boolean, { NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal && TERM !== 'dumb';
}
