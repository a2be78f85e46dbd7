import { counted, grouped } from '../../formats/kit/html/phrases.js';
import type { Status } from '../shared/catalog.js';
import { type Census, EVALUE_STEPS, emptyCensus, PERCENT_STEP } from '../shared/census.js';
import { type Child, element, fill, setText } from './dom.js';

/** A bar's label on the axis, and the values that it stands for. */
type Class = [label: string, range: string];

const evalueText = (value: number): string => (value > 0 && value < 0.01 ? value.toExponential() : `${value}`);

const EVALUE_CLASSES = EVALUE_STEPS.map((upper, index): Class => {
  const lower = EVALUE_STEPS[index + 1];
  if (lower === undefined) return ['0', '0'];
  if (upper === Infinity) return [`> ${lower}`, `above ${lower}`];
  return [`≤ ${evalueText(upper)}`, `above ${evalueText(lower)}, up to ${evalueText(upper)}`];
});

const PERCENT_CLASSES = Array.from({ length: 100 / PERCENT_STEP }, (_, index): Class => {
  const lower = index * PERCENT_STEP;
  return [lower % 10 === 0 ? `${lower}` : '', `${lower} to ${lower + PERCENT_STEP}%`];
});

/** The whole file: its counts, and how e-value, identity and coverage are spread. */
export class PlotsView {
  readonly element: HTMLElement;
  readonly #about = element('p', 'about');
  readonly #counts = element('dl', 'counts');
  readonly #plots = element('div', 'plots');
  #census = emptyCensus();
  #of: 'ofAll' | 'ofBest' = 'ofAll';

  constructor() {
    const choice = (of: 'ofAll' | 'ofBest', label: string): HTMLElement => {
      const input = element('input', { type: 'radio', name: 'plotted', checked: of === this.#of && 'checked' });
      input.addEventListener('change', () => {
        this.#of = of;
        this.#draw();
      });
      return element('label', {}, input, label);
    };
    const choices = [choice('ofAll', 'All hits'), choice('ofBest', 'The best hit of each query')];
    this.element = element(
      'article',
      {},
      element('header', {}, element('h2', {}, 'The whole file')),
      this.#about,
      this.#counts,
      element('div', 'toolbar', element('fieldset', { class: 'segments', 'aria-label': 'What is plotted' }, choices)),
      this.#plots,
    );
  }

  update({ census = emptyCensus(), isSettled, isWhole, records, trouble }: Status): void {
    const counting = `Counting… ${grouped(census.queries)} of ${grouped(records)}${isWhole ? '' : ' or more'} queries`;
    const done = trouble ? 'The counting has stopped early, so these are not all.' : 'Counted after the filters.';
    setText(this.#about, isSettled ? done : counting);
    this.#census = census;
    this.#draw();
  }

  #draw(): void {
    const { evalue, identity, coverage } = this.#census[this.#of];
    fill(this.#counts, countsOf(this.#census));
    fill(
      this.#plots,
      histogram('E-value', 'The strongest are on the right', evalue, EVALUE_CLASSES),
      histogram('Identity, %', "Of each hit's best HSP", identity, PERCENT_CLASSES),
      histogram('Query cover, %', 'The share of the query that lies in HSPs', coverage, PERCENT_CLASSES),
    );
  }
}

function countsOf({ queries, withHits, hits }: Census): Child {
  const counts = { Queries: queries, 'With hits': withHits, 'Without hits': queries - withHits, Hits: hits };
  return Object.entries(counts).map(([title, count]) =>
    element('div', 'card', element('dt', {}, title), element('dd', {}, grouped(count))),
  );
}

function histogram(title: string, hint: string, counts: number[], classes: Class[]): HTMLElement {
  const most = Math.max(...counts);
  const bars = classes.map(([label, range], index) => {
    const count = counts[index] ?? 0;
    const text = `${range}: ${counted(count, 'hit')}`;
    const bar = element('i', {}, count > 0 && element('span', {}, shortNumber(count)));
    bar.style.height = count === 0 ? '0' : `max(2px, ${(100 * count) / most}%)`;
    return element(
      'li',
      { title: text, 'aria-label': text, class: index === counts.indexOf(most) && 'tallest' },
      bar,
      element('small', {}, label),
    );
  });
  return element(
    'figure',
    'card',
    element('figcaption', {}, element('b', {}, title), ' ', hint),
    most === 0
      ? element('p', 'empty', 'No hit has this value.')
      : element('ol', classes === PERCENT_CLASSES ? 'bars continuous' : 'bars', bars),
  );
}

function shortNumber(count: number): string {
  return count.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 3 });
}
