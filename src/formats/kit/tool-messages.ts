import type { InputPosition, Warning } from '../../model/errors.js';
import type { ReadContext } from '../reader.js';

// genewise's warning about its bit scores is a part of every report.
const TOOL_MESSAGE =
  /^(?:Warning: (?!The bits scores)|Try shorter sequence first|\*\*\* Warning |\*\* FASTA warning|\*\* \([\w-]+:\d+\): WARNING|\[\w+(?: \d[\d.]*)?\] WARNING: |\[M::\w+[\]:]|CFastaReader: |FASTA-Reader: |Selenocysteine \(U\) at position |nohup: )/;

/** Whether a line is a warning that a tool wrote to standard error and `2>&1` put into its report. */
export function isToolMessage(line: string): boolean {
  return TOOL_MESSAGE.test(line);
}

/** The warning that passes such a line on to the user. */
export function toolMessageWarning(line: string, position: InputPosition = {}): Warning {
  return { code: 'TOOL_MESSAGE', message: `skipped a tool's message: ${line.slice(0, 200)}`, ...position };
}

/** Gives that warning as a reader. */
export function warnOfToolMessage(reader: Pick<ReadContext<never>, 'warn'>, text: string, line?: number): void {
  const { code, message } = toolMessageWarning(text);
  reader.warn(code, message, line);
}
