import { currentView, type View, watchView } from './address.js';
import { AlignmentView } from './components/alignment-view.js';
import { showCommand } from './components/command-line.js';
import { byId, element } from './components/dom.js';
import { showFile, showGrowth } from './components/file-facts.js';
import { showParameters, watchFilters } from './components/filter-form.js';
import { announce, showTrouble, showWarnings, troubleOf } from './components/notices.js';
import { PlotsView } from './components/plots-view.js';
import { queryView } from './components/query-view.js';
import { RecordList } from './components/record-list.js';
import { showTabs } from './components/tabs.js';
import type { Catalog, Listing, Parameters, Status } from './shared/catalog.js';

/** How often a file that is still being read is asked about, in milliseconds. */
const POLL_INTERVAL = 200;

/** A file that can be opened under any filters. It gives nothing if it has shown why it cannot. */
export interface Source {
  open(parameters: Parameters): Promise<Catalog | undefined>;
}

/** Keeps the list and the pane beside it in step with the address, and with a file that is still being read. */
export class Viewer {
  readonly #list = new RecordList();
  readonly #plots = new PlotsView();
  readonly #pane = byId('pane');
  #source: Source | undefined;
  #opened: { key: string; catalog: Promise<Catalog | undefined> } | undefined;
  /** What the pane shows, or is about to, and the name of its query. */
  #shown: { key: string; name?: string } | undefined;
  /** Counts the changes of the view, so that work for an earlier one can stop. */
  #turn = 0;

  constructor() {
    watchView(() => void this.#follow());
    watchFilters(() => {
      this.#opened = undefined;
    });
  }

  show(source: Source): void {
    this.#source = source;
    this.#opened = undefined;
    byId('welcome').hidden = true;
    byId('options').hidden = false;
    void this.#follow();
  }

  async #follow(): Promise<void> {
    const turn = ++this.#turn;
    const isLate = (): boolean => turn !== this.#turn;
    try {
      const catalog = await this.#catalogFor(currentView().parameters);
      while (catalog && !isLate()) {
        const view = currentView();
        const status = await catalog.status(view.tab === 'plots');
        if (isLate()) return;
        this.#showStatus(status, view);
        // A record that the address names need not wait for the list.
        if (view.record > 0 || view.tab === 'plots') this.#showPane(catalog, status, view, undefined);
        const listing = await catalog.list(view);
        if (isLate()) return;
        const record = view.record || listing.entries[0]?.number || 0;
        this.#list.show(listing, status, { ...view, record });
        this.#showPane(catalog, status, { ...view, record }, listing);
        if (status.isSettled) return;
        await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
      }
    } catch (error) {
      if (!isLate()) showTrouble(troubleOf(error));
    }
  }

  #catalogFor(parameters: Parameters): Promise<Catalog | undefined> | undefined {
    const key = JSON.stringify(parameters);
    if (this.#source && this.#opened?.key !== key) {
      // What earlier filters gave must not pass for the answer to these.
      byId('workspace').hidden = true;
      this.#shown = undefined;
      this.#pane.replaceChildren();
      this.#list.clear();
      showTrouble(undefined);
      showWarnings([]);
      showParameters(parameters);
      this.#opened = { key, catalog: this.#source.open(parameters) };
    }
    return this.#opened?.catalog;
  }

  #showStatus(status: Status, view: View): void {
    byId('workspace').hidden = false;
    byId('workspace').classList.toggle('single', status.kind === 'alignment' && status.records <= 1);
    showFile(status);
    showGrowth(status);
    showTabs(status, view);
    showWarnings(status.warnings);
    if (status.trouble) showTrouble(status.trouble);
  }

  #showPane(catalog: Catalog, status: Status, view: View, listing: Listing | undefined): void {
    const showsPlots = view.tab === 'plots' && status.kind === 'search';
    const key = showsPlots ? 'plots' : `${view.record || (listing?.isComplete ? 'none' : 'waiting')}`;
    if (showsPlots) this.#plots.update(status);
    if (this.#shown?.key !== key) {
      this.#shown = { key };
      if (showsPlots) this.#pane.replaceChildren(this.#plots.element);
      else if (view.record > 0) void this.#showRecord(catalog, status, view);
      else this.#pane.replaceChildren(element('p', 'empty', key === 'none' ? 'There is nothing to show.' : 'Reading…'));
    }
    showCommand(status, view, this.#shown.name, showsPlots);
  }

  async #showRecord(catalog: Catalog, status: Status, view: View): Promise<void> {
    const shown = this.#shown as { name?: string };
    const { record } = view;
    this.#pane.setAttribute('aria-busy', 'true');
    if (!this.#pane.hasChildNodes()) this.#pane.append(element('p', 'empty', 'Reading…'));
    try {
      const page = await (status.kind === 'search' ? catalog.query(record) : catalog.outline(record));
      if (shown !== this.#shown) return;
      shown.name = 'header' in page ? page.header.query.name : page.name;
      const content =
        'header' in page ? queryView(catalog, view, page) : new AlignmentView(catalog, view, page).element;
      this.#pane.replaceChildren(content);
      this.#pane.scrollTop = 0;
      showCommand(status, view, shown.name, false);
      announce(`${shown.name} is shown`);
    } catch (error) {
      if (shown !== this.#shown) return;
      this.#pane.replaceChildren();
      showTrouble(troubleOf(error));
    } finally {
      if (shown === this.#shown || !this.#shown?.key.match(/^\d/)) this.#pane.removeAttribute('aria-busy');
    }
  }
}
