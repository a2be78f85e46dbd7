import { longestName, writeBlocks, writeLine } from '../../kit/alignment/write/layout.js';
import type { Sheet } from '../../kit/alignment/write/target.js';
import { writerFor } from '../../kit/alignment/write/writer.js';

/** Some programs take these for commands wherever they stand. */
const KEYWORD = /^(?:begin|end|endblock|matrix)$/i;
const PLAIN_WORD = /^[\w.|]+$/;

/** Writes a DATA block for each alignment. */
export const writer = writerFor({
  title: 'NEXUS',
  names: { unique: true, ignoresCase: true, quoted: true },
  gap: '-',
  forbiddenSymbols: ';\'"[](){}',
  lineWidth: 60,
  header: '#NEXUS\n',
  write(sheet, { out }) {
    const { rows, width, lineWidth } = sheet;
    const lines = rows.map(({ name, text }) => ({ name: asWord(name), text }));
    writeLine(out, '\nbegin data;');
    writeLine(out, `dimensions ntax=${rows.length} nchar=${width};`);
    writeLine(out, `format ${lineWidth < width ? 'interleave ' : ''}datatype=${datatypeOf(sheet)} missing=? gap=-;`);
    writeLine(out, 'matrix');
    writeBlocks(out, sheet, lines, longestName(lines) + 2);
    writeLine(out, ';\nend;');
  },
});

function asWord(name: string): string {
  return PLAIN_WORD.test(name) && !KEYWORD.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
}

/** Digits are the states of discrete characters, which have to be listed. */
function datatypeOf({ alignment, rows }: Sheet): string {
  if (!rows.some(({ text }) => /\d/.test(text))) return alignment.detectAlphabet();
  const symbols = new Set<string>();
  for (const { text } of rows) for (const symbol of text) symbols.add(symbol);
  return `standard symbols="${[...symbols].sort().join('').replace(/[-?]/g, '')}"`;
}
