import { convert, Failure, listFormats, loadExample, setToken } from './client.js';
import { announce, element, hideProgress, showProblem, showProgress, showWarnings, sizeText } from './notices.js';

const KINDS = { search: 'Search reports', alignment: 'Alignments' };
const DEFAULT_OUTPUTS = { search: 'tsv', alignment: 'fasta' };
/** For these, the way out is under "How the file is read". */
const READING_PROBLEMS = ['UNKNOWN_FORMAT', 'AMBIGUOUS', 'MALFORMED', 'TRUNCATED'];

const byId = (id) => document.getElementById(id);

let formats = [];
let file;
/** The kind of the file, once the service has told it. */
let kind;
/** Stops the request that is under way. */
let running;

/** Runs one request in place of any earlier one, and shows what goes wrong. */
async function attempt(work) {
  running?.abort();
  const own = new AbortController();
  running = own;
  showWarnings([]);
  try {
    await work({ signal: own.signal, onProgress: showProgress });
  } catch (error) {
    if (!own.signal.aborted) fail(error instanceof Failure ? error : new Failure({ detail: error.message }));
  } finally {
    if (running === own) hideProgress();
  }
}

function fail({ problem, input }) {
  if (input) showInput(input);
  if (READING_PROBLEMS.includes(problem.code)) byId('reading').open = true;
  if (problem.status !== 401) return showProblem(problem);
  const form = byId('unlock');
  if (form.elements.token.value) showProblem(problem);
  form.hidden = false;
  form.elements.token.focus();
}

async function connect() {
  formats = await listFormats();
  byId('unlock').hidden = true;
  const readable = (kind) => formats.filter((format) => format.read && format.kind === kind);
  byId('from').replaceChildren(
    new Option('Detect', ''),
    ...Object.keys(KINDS).map((kind) => group(kind, readable(kind))),
  );
  const lists = Object.entries(KINDS).map(([kind, title]) => [
    element('dt', title),
    ...readable(kind).map(({ name }) => element('dd', name)),
  ]);
  byId('readable').replaceChildren(...lists.flat());
}

function group(kind, members) {
  const options = members.map(({ name }) => new Option(name, name));
  return Object.assign(element('optgroup', ...options), { label: KINDS[kind] });
}

function choose(chosen) {
  if (!chosen) return;
  file = chosen;
  byId('file-name').textContent = file.name;
  byId('file-facts').textContent = sizeText(file.size);
  byId('options').reset();
  byId('options').hidden = false;
  showInput(undefined);
  attempt(showReport);
}

/** Shows the format that was detected, with the filters and the outputs that go with its kind. */
function showInput(input) {
  byId('detected').hidden = byId('download').hidden = !input;
  byId('detected').textContent = input ? `Read as ${input.name}` : '';
  for (const fields of document.querySelectorAll('[data-kind]')) {
    fields.hidden = fields.disabled = fields.dataset.kind !== input?.kind;
  }
  if (input && input.kind !== kind) offerOutputs(input.kind);
  kind = input?.kind;
}

/** A search report can also be written as alignments, but not the other way round. */
function offerOutputs(inputKind) {
  const own = formats.filter((format) => format.write && format.kind === inputKind);
  const further = formats.filter(({ write, name }) => write && !own.some((format) => format.name === name));
  byId('to').replaceChildren(group(inputKind, own), ...(inputKind === 'search' ? [group('alignment', further)] : []));
  byId('to').value = DEFAULT_OUTPUTS[inputKind];
  describeOutput(inputKind);
}

function chosenOutput(inputKind) {
  const named = formats.filter(({ write, name }) => write && name === byId('to').value);
  return named.find((format) => format.kind === inputKind) ?? named[0];
}

function describeOutput(inputKind) {
  byId('about-format').textContent = chosenOutput(inputKind).description;
}

function chosenOptions() {
  const entries = [...new FormData(byId('options'))].map(([name, value]) => [name, value.trim()]);
  return Object.fromEntries(entries.filter(([, value]) => value !== ''));
}

async function showReport(control) {
  // An earlier report must not pass for that of this file or these filters.
  byId('report')?.remove();
  byId('welcome').hidden = true;
  const { blob, input, warnings } = await convert(file, { ...chosenOptions(), to: 'html' }, control);
  const report = await blob.text();
  control.signal.throwIfAborted();
  showInput(input);
  // The report says this itself.
  showWarnings(warnings.filter(({ code }) => code !== 'PARTIAL_REPORT'));
  // A new frame each time: one that is used again adds to the history, and Chromium can leave it blank.
  const frame = document.importNode(byId('frame').content.firstElementChild);
  byId('frame').before(Object.assign(frame, { srcdoc: report }));
  announce(`The report of ${file.name} is shown`);
}

async function download(control) {
  const { name, suffixes } = chosenOutput(kind);
  const { blob, warnings } = await convert(file, { ...chosenOptions(), to: name }, control);
  const stem = file.name.replace(/\.(gz|bgz|bz2|xz|zst)$/i, '').replace(/(?<=.)\.[^.]*$/, '');
  const link = Object.assign(element('a'), { href: URL.createObjectURL(blob), download: `${stem}.${suffixes[0]}` });
  link.click();
  // Some browsers fetch the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  showWarnings(warnings);
  announce(`${link.download} was downloaded`);
}

async function unlock(control) {
  setToken(byId('unlock').elements.token.value.trim());
  await connect();
  if (file) await showReport(control);
  else byId('file').focus();
}

for (const [id, work] of Object.entries({ unlock, options: showReport, download })) {
  byId(id).addEventListener('submit', (event) => {
    event.preventDefault();
    attempt(work);
  });
}
byId('file').addEventListener('change', ({ target }) => {
  choose(target.files[0]);
  // Without this, choosing the same file again, after it was mended, would fire no event.
  target.value = '';
});
byId('examples').addEventListener('click', ({ target }) => {
  if (target.value) attempt(async () => choose(await loadExample(target.value)));
});
byId('to').addEventListener('change', () => describeOutput(kind));
byId('cancel').addEventListener('click', () => running.abort());

for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') choose(event.dataTransfer.files[0]);
  });
}

attempt(connect);
