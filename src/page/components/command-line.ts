import type { View } from '../address.js';
import type { Status } from '../shared/catalog.js';
import { commandFor, type Subject } from '../shared/command.js';
import { byId, setText } from './dom.js';
import { announce, reported } from './notices.js';

/** Shows the command that gives what the pane has: the plots' numbers, or the record that has a name once it is open. */
export function showCommand(status: Status, view: View, name: string | undefined, showsPlots: boolean): void {
  const record: Subject | undefined =
    name === undefined ? undefined : status.kind === 'search' ? { query: name } : { alignment: view.record };
  const subject = showsPlots ? {} : record;
  byId('command').hidden = !subject;
  if (!subject) return;
  const command = commandFor(status.path, { ...status.reading, ...view.parameters }, subject, isDamaged(status));
  setText(byId('command-text'), command);
  const copy = byId('copy');
  // A browser gives the clipboard only to pages on loopback or HTTPS.
  copy.hidden = !navigator.clipboard;
  copy.onclick = () => reported(navigator.clipboard.writeText(command).then(() => announce('The command was copied')));
}

function isDamaged({ warnings }: Status): boolean {
  return warnings.some(({ code }) => code === 'DAMAGED_RECORD' || code === 'DATA_LOST');
}
