import type { CommandOutline } from './outline.js';

/** The script for bash. Where it offers nothing, bash completes file names. */
export function bashScript(commands: readonly CommandOutline[]): string {
  return `_alignstream() {
  local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD-1]} offers=
  # Bash splits --to=tsv into three words.
  if [[ $word == = ]]; then word=; elif [[ $before == = ]]; then before=\${COMP_WORDS[COMP_CWORD-2]}; fi
  if ((COMP_CWORD == 1)); then
    offers='${commands.map(({ name }) => name).join(' ')} --help --version'
  else
    case \${COMP_WORDS[1]} in
${commands.map(commandCase).join('\n')}
    esac
  fi
  COMPREPLY=($(compgen -W "$offers" -- "$word"))
}
complete -o default -F _alignstream alignstream
`;
}

function commandCase({ name, flags, choices }: CommandOutline): string {
  const all = flags.flatMap(({ names }) => names).join(' ');
  return [
    `      ${name})`,
    '        case $before in',
    ...flags
      .filter(({ value }) => value !== undefined)
      .map((flag) => `          ${flag.names.join('|')}) offers='${flag.choices.join(' ')}' ;;`),
    `          *) if [[ $word == -* ]]; then offers='${all}'; else offers='${choices.join(' ')}'; fi ;;`,
    '        esac ;;',
  ].join('\n');
}
