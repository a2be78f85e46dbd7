import type { Annotation } from '../../../model/alignment/records.js';
import { oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import { writeWrapped } from '../../kit/alignment/write/wrapped-row.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';
import { COMMENT_TAG } from './reader.js';

const CODES = { protein: 'P1', dna: 'DL', rna: 'RL' };

const isRemark = ({ tag }: Annotation): boolean => tag === COMMENT_TAG || /^[A-Z]$/.test(tag);

/** Writes PIR. The description, such as MODELLER's `structureX:…`, has the second line of each entry. */
export const writer = writerFor({
  title: 'PIR',
  holds: { rowDescriptions: true, annotations: isRemark, rowAnnotations: isRemark },
  holdsRaggedRows: true,
  gap: '-',
  forbiddenSymbols: ';',
  lineWidth: 60,
  write({ alignment, rows, lineWidth }, { out }) {
    const code = CODES[alignment.detectAlphabet()];
    writeRemarks(out, alignment.annotations);
    for (const { name, text, record } of rows) {
      writeLine(out, `>${code};${name}\n${oneLine(record.description ?? '')}`);
      // The end mark stays on the last line, even if that is full.
      const lastLine = Math.max(0, Math.ceil(text.length / lineWidth) - 1) * lineWidth;
      writeWrapped(out, text.slice(0, lastLine), lineWidth);
      writeLine(out, `${text.slice(lastLine)}*`);
      writeRemarks(out, record.annotations);
    }
  },
});

function writeRemarks(out: Output, notes: readonly Annotation[] = []): void {
  for (const { tag, value } of notes.filter(isRemark)) writeLine(out, `${tag.charAt(0)}; ${oneLine(value)}`);
}
