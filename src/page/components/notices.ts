// What the page says while it works and afterwards.

import { grouped } from '../../formats/kit/html/phrases.js';
import { Failure } from '../catalogs/requests.js';
import type { Caution, Trouble } from '../shared/catalog.js';
import { byId, element, fill } from './dom.js';

const TITLES: Record<string, string | undefined> = {
  UNKNOWN_FORMAT: 'The format is not known',
  UNSUPPORTED: 'This kind of file cannot be read',
  AMBIGUOUS: 'The file can be read in two ways',
  MALFORMED: 'The file is damaged',
  TRUNCATED: 'The file is cut short',
  INVALID_OPTION: 'A setting does not fit',
  MISSING_VALUE: 'The file lacks a value',
  UNWRITABLE: 'That format cannot hold this data',
  UNAUTHORIZED: 'The token was not accepted',
  BUSY: 'The server is busy',
  DAMAGED_RECORD: 'The file is cut short or damaged. What is whole is shown',
};

const SPLIT_ADVICE =
  '. To see each query once, first run: alignstream convert FILE --group -o NEW.ndjson (or, for a BLAST-style table, --group --fields input -o NEW.tsv)';

/** What each of the two boxes says, so that asking the server again does not have it read out again. */
const said = new Map<string, string>();

export function sizeText(bytes: number): string {
  if (bytes < 1000) return `${bytes} bytes`;
  const power = Math.min(4, Math.floor(Math.log10(bytes) / 3));
  return `${(bytes / 1000 ** power).toFixed(1)} ${['kB', 'MB', 'GB', 'TB'][power - 1]}`;
}

export function showProgress(step: string, done = 0, total = 0): void {
  const bar = byId<HTMLProgressElement>('progress-bar');
  if (total) bar.value = done / total;
  else bar.removeAttribute('value');
  byId('progress-text').textContent = total ? `${step}: ${sizeText(done)} of ${sizeText(total)}` : `${step}…`;
  byId('progress').hidden = false;
}

export function hideProgress(): void {
  byId('progress').hidden = true;
}

/** Tells a screen reader what others can see. */
export function announce(text: string): void {
  byId('status').textContent = text;
}

export function showWarnings(warnings: readonly Caution[]): void {
  const lines = warnings.map(({ code, message, line, count }) => {
    const more = count > 1 ? ` (and ${grouped(count - 1)} more like it)` : '';
    // The page cannot follow the advice to group, but a command can.
    const text = code === 'SPLIT_QUERY' ? message.replace(/\. `group`.*/, SPLIT_ADVICE) : message;
    return notice('warning', TITLES[code], `${line ? `line ${line}: ` : ''}${text}${more}`);
  });
  say('warnings', lines);
}

/** What any error means for the user. */
export function troubleOf(error: unknown): Trouble {
  return error instanceof Failure ? error.trouble : { detail: error instanceof Error ? error.message : String(error) };
}

/** Shows what went wrong, or takes that away. */
export function showTrouble(trouble: Trouble | undefined): void {
  const usual = trouble?.status === 413 ? 'This is too large for the server' : 'That did not work';
  say('trouble', trouble ? [notice('error', TITLES[trouble.code ?? ''] ?? usual, trouble.detail)] : []);
}

/** Shows the error of some work that nothing waits for. */
export function reported(work: Promise<unknown>): void {
  work.catch((error) => showTrouble(troubleOf(error)));
}

function say(id: string, notices: HTMLElement[]): void {
  const text = notices.map(({ textContent }) => textContent).join('\n');
  if (said.get(id) === text) return;
  said.set(id, text);
  fill(byId(id), notices);
  if (id === 'trouble') notices[0]?.scrollIntoView({ block: 'nearest' });
}

function notice(kind: string, title: string | undefined, message: string): HTMLElement {
  return element('p', `notice ${kind}`, title && element('strong', {}, title), sentence(message));
}

/** Messages name parameters in backticks. Where the page has a field for one, its label is of more use. */
function sentence(message: string): string {
  const text = message.replace(/`(\w+)(?:=([^`]*))?`/g, (parameter, name: string, value?: string) => {
    const label = document.querySelector(`#options label:has([name="${name}"])`);
    const own = [...(label?.childNodes ?? [])].find((node) => node instanceof Text && node.data.trim());
    return own ? `“${own.textContent?.trim()}”${value ? ` ${value}` : ''}` : parameter;
  });
  return text.replace(/^line \d/, (start) => `L${start.slice(1)}`);
}
