import type { CommandOutline, FlagOutline } from './outline.js';

/** The script for zsh. It can be sourced, or saved as `_alignstream` in a folder of `fpath`. */
export function zshScript(commands: readonly CommandOutline[]): string {
  return `#compdef alignstream
_alignstream() {
  if ((CURRENT == 2)); then
    local -a subcommands=(
${commands.map(({ name, description }) => `      ${quoted(`${name}:${description}`)}`).join('\n')}
    )
    if [[ $PREFIX == -* ]]; then compadd -- --help --version; else _describe command subcommands; fi
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${commands.map(commandCase).join('\n')}
  esac
}
if [[ $funcstack[1] == _alignstream ]]; then _alignstream "$@"; else compdef _alignstream alignstream; fi
`;
}

function commandCase({ name, flags, choices }: CommandOutline): string {
  const specs = [...flags.flatMap(flagSpecs), choices.length > 0 ? `:name:(${choices.join(' ')})` : '*:file:_files'];
  return `    ${name}) _arguments -S \\\n${specs.map((spec) => `      ${quoted(spec)}`).join(' \\\n')} ;;`;
}

function flagSpecs(flag: FlagOutline): string[] {
  const description = `[${flag.description.replace(/[\\[\]:]/g, '\\$&')}]`;
  return flag.names.map((name) =>
    flag.value === undefined
      ? name + description
      : `${name}${name.startsWith('--') ? '=' : '+'}${description}:${flag.value.replaceAll(':', '\\:')}:${valueAction(flag)}`,
  );
}

function valueAction({ value, choices }: FlagOutline): string {
  if (choices.length > 0) return `(${choices.join(' ')})`;
  return value === 'FILE' ? '_files' : value === 'DIR' ? '_files -/' : ' ';
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
