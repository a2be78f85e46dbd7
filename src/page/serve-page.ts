import { resetView } from './address.js';
import { DroppedCatalog } from './catalogs/dropped-catalog.js';
import { type Control, convert, Failure, request, setToken } from './catalogs/requests.js';
import { byId, save } from './components/dom.js';
import { showFile } from './components/file-facts.js';
import { chosenParameters } from './components/filter-form.js';
import { FormatChoices, type FormatInfo } from './components/format-choices.js';
import { announce, hideProgress, showProgress, showTrouble, showWarnings, troubleOf } from './components/notices.js';
import type { Catalog, Parameters } from './shared/catalog.js';
import { Viewer } from './viewer.js';

/** For these, the way out is under "How the file is read". */
const READING_TROUBLES = ['UNKNOWN_FORMAT', 'AMBIGUOUS', 'MALFORMED', 'TRUNCATED'];

/** The page of `serve`: the user brings the file, and each change of a filter sends it again. */
export class ServePage {
  readonly #viewer = new Viewer();
  readonly #formats = new FormatChoices();
  readonly #token = byId<HTMLInputElement>('token');
  #file: File | undefined;
  /** Stops the request that is under way. */
  #running: AbortController | undefined;

  start(): void {
    const input = byId<HTMLInputElement>('file');
    input.addEventListener('change', () => {
      this.#choose(input.files?.[0]);
      // Without this, choosing the same file again, after it was mended, would fire no event.
      input.value = '';
    });
    for (const example of byId('examples').querySelectorAll('button')) {
      example.addEventListener('click', () =>
        this.#attempt(async () => {
          const { blob } = await request('GET', `assets/examples/${example.value}`);
          this.#choose(new File([blob], example.value));
        }),
      );
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      document.addEventListener(type, (event) => {
        event.preventDefault();
        document.body.classList.toggle('dragging', type === 'dragover');
        if (type === 'drop') this.#choose(event.dataTransfer?.files[0]);
      });
    }
    this.#onSubmit('unlock', () => this.#unlock());
    this.#onSubmit('download', (control) => this.#download(control));
    byId('cancel').addEventListener('click', () => this.#running?.abort());
    this.#attempt(() => this.#connect());
  }

  #onSubmit(id: string, work: (control: Control) => Promise<void>): void {
    byId(id).addEventListener('submit', (event) => {
      event.preventDefault();
      this.#attempt(work);
    });
  }

  /** Runs one request in place of any earlier one, and shows what goes wrong. */
  async #attempt<T>(work: (control: Control) => Promise<T>): Promise<T | undefined> {
    this.#running?.abort();
    const own = new AbortController();
    this.#running = own;
    showTrouble(undefined);
    try {
      return await work({ signal: own.signal, onProgress: showProgress });
    } catch (error) {
      if (!own.signal.aborted) this.#fail(error);
      return undefined;
    } finally {
      if (this.#running === own) hideProgress();
    }
  }

  #fail(error: unknown): void {
    const trouble = troubleOf(error);
    if (error instanceof Failure && error.input && this.#file) this.#showInput(this.#file, error.input);
    if (READING_TROUBLES.includes(trouble.code ?? '')) byId<HTMLDetailsElement>('reading').open = true;
    if (trouble.status !== 401 || this.#token.value) showTrouble(trouble);
    if (trouble.status !== 401) return;
    byId('unlock').hidden = false;
    this.#token.focus();
  }

  async #connect(): Promise<void> {
    const { blob } = await request('GET', 'v1/formats');
    this.#formats.fill(JSON.parse(await blob.text()) as FormatInfo[]);
    byId('unlock').hidden = true;
  }

  async #unlock(): Promise<void> {
    setToken(this.#token.value.trim());
    await this.#connect();
    if (this.#file) this.#choose(this.#file);
    else byId('file').focus();
  }

  #choose(file: File | undefined): void {
    if (!file) return;
    this.#file = file;
    this.#showInput(file, undefined);
    resetView();
    this.#viewer.show({ open: (parameters) => this.#attempt((control) => this.#open(file, parameters, control)) });
  }

  async #open(file: File, parameters: Parameters, control: Control): Promise<Catalog> {
    const reply = await convert(file, { ...parameters, to: 'ndjson' }, control);
    const catalog = await DroppedCatalog.of(file, reply, control);
    this.#showInput(file, reply.input);
    return catalog;
  }

  #showInput({ name, size }: File, input: Failure['input']): void {
    showFile({ path: name, size, format: input?.name, kind: input?.kind });
    this.#formats.offerFor(input?.kind);
  }

  async #download(control: Control): Promise<void> {
    const [file, output] = [this.#file, this.#formats.chosen];
    if (!file || !output) return;
    const { blob, warnings } = await convert(file, { ...chosenParameters(), to: output.name }, control);
    const stem = file.name.replace(/\.(gz|bgz|bz2|xz|zst)$/i, '').replace(/(?<=.)\.[^.]*$/, '');
    save(blob, `${stem}.${output.suffixes[0]}`);
    showWarnings(warnings);
    announce(`${stem}.${output.suffixes[0]} was downloaded`);
  }
}
