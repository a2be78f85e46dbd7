import type { SearchEvent } from '../../../model/search/events.js';
import { Grouping } from '../../kit/mapping/grouping.js';
import type { ReadContext } from '../../reader.js';
import { type Alignment, FORMS, type Stretch } from './alignment.js';
import { exonsOf } from './exons.js';

/** Makes one hit of the forms in which exonerate shows an alignment, one after another. */
export class Collector {
  readonly #context: ReadContext<SearchEvent>;
  readonly #grouping: Grouping;
  /** The most telling form of the alignment that may still go on. */
  #best: Alignment | undefined;
  #lastForm = 0;

  constructor(context: ReadContext<SearchEvent>) {
    this.#context = context;
    this.#grouping = new Grouping(context);
  }

  /** Says which form comes next, so that the alignment before is out even if that one is damaged. */
  expect(form: Alignment['form']): void {
    if (FORMS.indexOf(form) <= this.#lastForm) this.flush();
  }

  /** Starts the result of an alignment's query, unless it is open. */
  open({ query: { name, description }, model }: Alignment): void {
    const parameters = model === undefined ? undefined : { model };
    this.#grouping.result({ algorithm: 'EXONERATE', query: { name, description }, parameters });
  }

  /** Takes a whole form. */
  add(alignment: Alignment): void {
    if (this.#best && !isSame(this.#best, alignment)) this.flush();
    this.open(alignment);
    if (this.#best?.form === 'display') {
      // Old displays do not mark a reversed sequence, and only their summary lines tell.
      for (const side of ['query', 'hit'] as const) if (alignment[side].strand === -1) this.#best[side].strand = -1;
    } else this.#best = alignment;
    this.#lastForm = FORMS.indexOf(alignment.form);
    if (alignment.form === 'vulgar') this.flush();
  }

  /** Emits the alignment that was waiting for further forms. */
  flush(): void {
    const alignment = this.#best;
    this.#best = undefined;
    if (!alignment) return;
    const { hit, score } = alignment;
    this.#grouping.splicedHit(
      { name: hit.name, description: hit.description, score },
      exonsOf(this.#context, alignment),
    );
  }

  /** Ends the open result. */
  end(): void {
    this.flush();
    this.#grouping.end();
  }
}

function isSame(a: Alignment, b: Alignment): boolean {
  const same = (x: Stretch, y: Stretch): boolean => x.name === y.name && x.from === y.from && x.to === y.to;
  return a.score === b.score && same(a.query, b.query) && same(a.hit, b.hit);
}
