import type { Command, Help, HelpConfiguration } from 'commander';
import { examplesOf } from '../command.js';

const USUAL_WIDTH = 80;
/** A longer flag has its description on the next line. */
const LONGEST_TERM = 26;
const INDENT = '  ';

/** Help that begins with examples, and that fits the terminal however long a flag is. */
export const HELP_LAYOUT: HelpConfiguration = {
  minWidthToWrap: 1,
  subcommandTerm: (command) => command.name(),

  formatHelp(command, help) {
    const usual: string = Object.getPrototypeOf(help).formatHelp.call(help, command, help);
    // The usage and the description are a paragraph each.
    const paragraphs = usual.split('\n\n');
    paragraphs.splice(2, 0, ...exampleSection(command, widthOf(help)));
    return paragraphs.join('\n\n');
  },

  formatItem(term, termWidth, description, help) {
    const width = widthOf(help);
    const column = Math.min(termWidth, LONGEST_TERM, Math.floor(width / 3));
    const margin = ' '.repeat(column + 2 * INDENT.length);
    const text = help.boxWrap(description, width - margin.length).replaceAll('\n', `\n${margin}`);
    return INDENT + (term.length <= column ? term.padEnd(column) + INDENT : `${term}\n${margin}`) + text;
  },
};

function widthOf(help: Help): number {
  return help.helpWidth || USUAL_WIDTH;
}

function exampleSection(command: Command, width: number): string[] {
  const lines = examplesOf(command).flatMap((example) => shellLines(example, width));
  return lines.length === 0 ? [] : [['Examples:', ...lines].join('\n')];
}

/** A command on lines that a shell joins again. Quoted text stays whole, and a flag stays with its value. */
function shellLines(example: string, width: number): string[] {
  const [first = '', ...parts] = example.match(/(?:-\S+ (?![-|]))?(?:'[^']*'|"[^"]*"|\S)+/g) ?? [];
  const lines: string[] = [];
  let line = INDENT + first;
  for (const [index, part] of parts.entries()) {
    const room = index === parts.length - 1 ? width : width - ' \\'.length;
    if (line.length + 1 + part.length <= room) line += ` ${part}`;
    else {
      lines.push(`${line} \\`);
      line = INDENT.repeat(3) + part;
    }
  }
  return [...lines, line];
}
