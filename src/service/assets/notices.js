// What the page says while it works and afterwards. All of it is set as text, never as HTML.

const TITLES = {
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
};

const notices = document.getElementById('notices');
const progress = document.getElementById('progress');

export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function sizeText(bytes) {
  if (bytes < 1000) return `${bytes} bytes`;
  const power = Math.min(3, Math.floor(Math.log10(bytes) / 3));
  return `${(bytes / 1000 ** power).toFixed(1)} ${['kB', 'MB', 'GB'][power - 1]}`;
}

export function showProgress(step, done, total) {
  const bar = progress.querySelector('progress');
  if (total) bar.value = done / total;
  else bar.removeAttribute('value');
  const text = total ? `${step}: ${sizeText(done)} of ${sizeText(total)}` : `${step}…`;
  document.getElementById('progress-text').textContent = text;
  progress.hidden = false;
}

export function hideProgress() {
  progress.hidden = true;
}

/** Tells a screen reader what others can see. */
export function announce(text) {
  document.getElementById('status').textContent = text;
}

export function showWarnings(warnings) {
  const lines = warnings.map(({ message, line, count }) => {
    const more = count > 1 ? ` (and ${count - 1} more like it)` : '';
    return notice('warning', sentence(`${line ? `line ${line}: ` : ''}${message}${more}`));
  });
  notices.replaceChildren(...lines);
}

export function showProblem({ status, code, detail }) {
  const title = TITLES[code] ?? (status === 413 ? 'This is too large for the server' : 'That did not work');
  notices.replaceChildren(notice('error', element('strong', title), sentence(detail)));
  notices.scrollIntoView({ block: 'nearest' });
}

function notice(kind, ...children) {
  return Object.assign(element('p', ...children), { className: `notice ${kind}` });
}

/** Messages name parameters in backticks. Where the page has a field for one, its label is of more use. */
function sentence(message) {
  const text = message.replace(/`(\w+)(?:=([^`]*))?`/g, (parameter, name, value) => {
    const label = document.querySelector(`#options label:has([name="${name}"])`);
    const own = [...(label?.childNodes ?? [])].find((node) => node instanceof Text && node.data.trim());
    return own ? `“${own.data.trim()}”${value ? ` ${value}` : ''}` : parameter;
  });
  return text.replace(/^line \d/, (start) => `L${start.slice(1)}`);
}
