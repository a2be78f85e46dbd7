import { counted, facts, grouped } from '../../formats/kit/html/phrases.js';
import { alignmentBlocks, hspFacts } from '../../formats/search/html/hsp-text.js';
import type { Hit } from '../../model/search/hit.js';
import type { Hsp } from '../../model/search/hsp.js';
import type { Query } from '../../model/search/records.js';
import { button, type Child, element } from './dom.js';
import { dotPlot } from './dot-plot.js';

/** So many HSPs are shown at once. */
const STEP = 20;

/** An unfolded hit: its whole title, its HSPs with their alignments, and a dot plot if there are several. */
export function hitDetails(hit: Hit, query: Query): Child {
  const { name, description, length, aliases = [], hsps } = hit;
  const list = element('div', 'hsps');
  let shown = 0;
  const showMore = (): void => {
    more.before(...hsps.slice(shown, shown + STEP).map((hsp, index) => hspSection(hsp, shown + index, hsps.length)));
    shown += STEP;
    more.hidden = shown >= hsps.length;
    more.textContent = `Show more HSPs (${grouped(hsps.length - shown)} left)`;
  };
  const more = button('', showMore, { class: 'further' });
  list.append(more);
  showMore();
  return [
    element(
      'p',
      'title',
      element('b', {}, name),
      ' ',
      facts(description, length !== undefined && `length ${grouped(length)}`),
    ),
    aliases.length > 0 &&
      element(
        'details',
        {},
        element('summary', {}, `${counted(aliases.length, 'other name')} for this sequence`),
        aliases.map((alias) => element('p', {}, facts(alias.name, alias.description))),
      ),
    hsps.length === 0 && element('p', 'note', 'The report lists this hit without an alignment.'),
    element('div', 'details', list, hsps.length > 1 && dotPlot(hit, query)),
  ];
}

function hspSection(hsp: Hsp, index: number, count: number): HTMLElement {
  const blocks = alignmentBlocks(hsp);
  return element(
    'section',
    {},
    element('p', 'hsp', count > 1 && element('b', {}, `HSP ${index + 1} `), hspFacts(hsp)),
    blocks.length > 0 && element('pre', {}, blocks.map((lines) => lines.join('\n')).join('\n\n')),
  );
}
