// Writes what is generated: the tables in the README and docs/, the chart, the API reference and the types of format names.
// With --check it only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { chartOf, FIGURE_HEADINGS, headlineFigures } from '../bench/chart.js';
import { usageOf } from '../src/cli/flags.js';
import { describeFormats } from '../src/formats/catalog.js';
import { FIELDS } from '../src/formats/kit/table/fields.js';
import { type Direction, formatsThat, nameList } from '../src/formats/lookup.js';
import { OPTIONS } from '../src/streams/options/definitions.js';
import { apiReference } from './api-reference.js';

const code = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(' ');

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('');
}

function formats(kind: string): string {
  const rows = describeFormats()
    .filter((format) => format.kind === kind)
    .map(({ name, aliases, read, write, suffixes, description }) => [
      code([name, ...aliases]),
      read && write ? 'read, write' : read ? 'read' : 'write',
      suffixes.join(' '),
      description,
    ]);
  return table(['Name, aliases', 'Does', 'Suffixes', 'What it is'], rows);
}

function flags(group: string): string {
  const rows = OPTIONS.filter((option) => option.group === group).map((option) => [
    code([usageOf(option)]),
    option.description,
  ]);
  return table(['Flag', 'Meaning'], rows);
}

function fields(): string {
  const at = (level: string): string =>
    code([...FIELDS.values()].filter((field) => field.level === level).map(({ name }) => name));
  return table(
    ['Of the', 'Fields'],
    [
      ['query', at('result')],
      ['hit', at('hit')],
      ['HSP', at('hsp')],
    ],
  );
}

const figures = (): string => table(FIGURE_HEADINGS, headlineFigures());

const TABLES: Record<string, (argument: string) => string> = { formats, flags, fields, figures };

function formatNames(): string {
  const union = (name: string, verb: string, direction: Direction): string => {
    const members = nameList(formatsThat(direction)).map((format) => `  | '${format}'\n`);
    return `/** The name of a format that can be ${verb}. Any other string passes too, for aliases and registered formats. */
export type ${name} =\n${members.join('')}  | (string & {});\n`;
  };
  return [
    '// Written by `npm run docs` from the registry, so that an editor completes the names.\n',
    union('InputFormatName', 'read', 'read'),
    union('OutputFormatName', 'written', 'write'),
  ].join('\n');
}

function update(path: string, text: string): void {
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (text !== readFileSync(path, 'utf8')) throw new Error(`${path} is out of date. Run: npm run docs`);
}

for (const path of ['README.md', 'docs/formats.md', 'docs/command-line.md', 'docs/tables.md']) {
  const filled = readFileSync(path, 'utf8').replace(
    /(<!-- (\w+) ?(\w*) -->\n)(?:\|.*\n)*/g,
    (_, mark, name, argument) => mark + TABLES[name]?.(argument),
  );
  update(path, filled);
}
update('src/formats/names.ts', formatNames());
update('docs/speed.svg', chartOf(headlineFigures()));
update('docs/api.md', apiReference());
