// The view lives in the address, after the #, so that it can be reloaded, bookmarked and gone back from.

import type { Parameters, Search } from './shared/catalog.js';

/** What is on the screen. */
export interface View extends Search {
  tab: 'record' | 'plots';
  /** The number of the open query or alignment. With 0, it is the first of the list. */
  record: number;
  /** The hit that is unfolded, from 1. */
  hit: number;
  /** The column that the hits are sorted by, with a minus for descending. */
  sort: string;
  /** The alignment's top left corner, from 1. */
  row: number;
  column: number;
  /** The filters, and for `serve` the edits and how the file is read. */
  parameters: Parameters;
}

const USUAL = {
  find: '',
  show: 'all',
  page: 1,
  tab: 'record',
  record: 0,
  hit: 0,
  sort: '',
  row: 1,
  column: 1,
} as const;
/** `sort` is also an edit of alignments. */
const keyOf = (name: string): string => (name === 'sort' ? 'order' : name);

let onChange = (): void => {};

/** The view that the address has. What is wrong in it counts as not given. */
export function currentView(): View {
  const given = new URLSearchParams(location.hash.slice(1));
  const own = Object.entries(USUAL).map(([name, usual]) => {
    const text = given.get(keyOf(name)) ?? '';
    given.delete(keyOf(name));
    return [name, typeof usual === 'number' ? (/^[1-9]\d{0,14}$/.test(text) ? Number(text) : usual) : text || usual];
  });
  const view = { ...Object.fromEntries(own), parameters: Object.fromEntries(given) } as View;
  return { ...view, show: view.show === 'with' || view.show === 'without' ? view.show : 'all' };
}

/** The address of the current view with some changes. */
export function addressOf(changes: Partial<View>): string {
  const { parameters, ...view } = { ...currentView(), ...changes };
  const own = Object.entries(view).filter(([name, value]) => value !== USUAL[name as keyof typeof USUAL]);
  return `#${new URLSearchParams([...own.map(([name, value]) => [keyOf(name), `${value}`]), ...Object.entries(parameters)])}`;
}

/** The changes that open another record. */
export function opening(record: number): Partial<View> {
  return { record, tab: 'record', hit: 0, row: 1, column: 1 };
}

/** Shows another view. One that `replaces` the last, as each letter of a search does, adds no step to the history. */
export function go(changes: Partial<View>, { replaces = false } = {}): void {
  history[replaces ? 'replaceState' : 'pushState'](null, '', addressOf(changes));
  onChange();
}

/** Puts a change that is already on the screen into the address. */
export function note(changes: Partial<View>): void {
  history.replaceState(null, '', addressOf(changes));
}

/** Forgets the view, for another file. */
export function resetView(): void {
  history.replaceState(null, '', location.pathname + location.search);
}

/** Tells the one listener of every change of the view. */
export function watchView(listener: () => void): void {
  onChange = listener;
  addEventListener('hashchange', listener);
}
