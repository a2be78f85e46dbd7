// The library words its messages for the command line. A client has parameters in place of flags, and not all of them.
import { listFormats } from '../formats/registry.js';
import type { OptionDefinition } from '../streams/options/definition.js';
import { flagOf, OPTIONS } from '../streams/options/definitions.js';
import { INPUT_LIMITS } from './settings.js';

/** Text in double quotes is the user's, and stays as it is. */
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const FLAG = new RegExp(String.raw`${QUOTED}|(?<![\w-])(--[a-z][a-z-]*)(?: ('[^']*'|\w[\w-]*))?`, 'g');
const CLAUSE = new RegExp(`(?:^|[.;] |, (?:or|and) )(?:${QUOTED}|(?![.;] |, (?:or|and) ).)*`, 'gs');

/** A message can quote a parameter, and a form's fields can be long. */
const LONGEST_MESSAGE = 2000;

const FOR_A_SERVER: [ofTheCommand: RegExp, replacement: string][] = [
  [/give Node more memory with NODE_OPTIONS=\S+/, 'start the server with a larger --max-job-memory'],
  [/,? or @FILE\b[^.;]*/, ''],
  [/\| alignstream …/, '| curl -T - …'],
];

/** A message with parameters in place of flags, and without advice that neither a client nor `serve` can follow. */
export function forClient(message: string): string {
  const short = message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message;
  const reworded = FOR_A_SERVER.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), short);
  const clauses = reworded.match(CLAUSE) ?? [];
  return clauses
    .filter((clause, index) => index === 0 || !namesUnsettable(clause))
    .join('')
    .replace(FLAG, asParameter);
}

function optionOf(flag: string | undefined): OptionDefinition | undefined {
  return OPTIONS.find((option) => flagOf(option) === flag || flagOf({ name: option.name }) === flag);
}

function namesUnsettable(clause: string): boolean {
  return [...clause.matchAll(FLAG)].some(([, flag]) => {
    const option = optionOf(flag);
    return option?.local && !INPUT_LIMITS.some((name) => name === option.name);
  });
}

/** `--to fasta` becomes `to=fasta`. The backticks set names such as `to` and `best` off from the sentence. */
function asParameter(text: string, flag: string | undefined, next: string | undefined): string {
  const option = optionOf(flag);
  if (!option || option.local) return text;
  if (next !== undefined && isValue(next, option)) return `\`${option.name}=${next.replaceAll("'", '')}\``;
  const name = option.negated && flag === flagOf(option) ? `${option.name}=false` : option.name;
  return next === undefined ? `\`${name}\`` : `\`${name}\` ${next}`;
}

function isValue(word: string, { type, value, choices }: OptionDefinition): boolean {
  if (value === 'FORMAT') return listFormats().some(({ name }) => name === word);
  return choices ? choices.includes(word) : type !== 'boolean' && /^(?:'|\d+$|std$)/.test(word);
}
