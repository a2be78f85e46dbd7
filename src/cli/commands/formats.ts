import { describeFormats, type FormatInfo } from '../../formats/catalog.js';
import { addExamples, type DefineCommand } from '../command.js';
import { printWhole } from '../messages.js';

const HEADINGS = { search: 'Search reports', alignment: 'Alignments (a search report gives one for each HSP)' };

function row({ name, read, write, description, suffixes }: FormatInfo): string {
  const abilities = `${read ? 'read' : '    '} ${write ? 'write' : '     '}`;
  const endings = suffixes.length === 0 ? '' : ` (${suffixes.map((suffix) => `.${suffix}`).join(' ')})`;
  return `  ${name.padEnd(13)} ${abilities}  ${description}${endings}\n`;
}

export const define: DefineCommand = (command) => {
  command.option('--json', 'Write JSON, with aliases');
  addExamples(command, ['alignstream formats', "alignstream formats --json | jq -r '.[] | select(.write).name'"]);
  command.action(({ json }: { json?: boolean }) => {
    const formats = describeFormats();
    const sections = Object.entries(HEADINGS).map(
      ([kind, heading]) =>
        `${heading}\n${formats
          .filter((format) => format.kind === kind)
          .map(row)
          .join('')}`,
    );
    printWhole(json ? `${JSON.stringify(formats)}\n` : sections.join('\n'));
  });
};
