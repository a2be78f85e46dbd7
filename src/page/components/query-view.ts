import { counted, facts, grouped } from '../../formats/kit/html/phrases.js';
import { SCORE_KEY } from '../../formats/search/html/scale.js';
import type { View } from '../address.js';
import type { Catalog, Download, QueryPage } from '../shared/catalog.js';
import { button, type Child, element, legend, save } from './dom.js';
import { HitTable } from './hit-table.js';
import { announce, reported } from './notices.js';

const DOWNLOADS: [what: Download, label: string, hint: string, suffix: string][] = [
  ['hits', 'Hits as a table', 'A row for each hit, with tabs between the columns', 'hits.tsv'],
  ['hsps', 'HSPs as a table', "A row for each HSP, in BLAST's twelve columns", 'hsps.tsv'],
  ['fasta', 'Sequences as FASTA', 'The aligned parts of the hits, without gaps', 'hits.fasta'],
];

/** One query: what it is, its hits, and their downloads. */
export function queryView(catalog: Catalog, view: View, page: QueryPage): HTMLElement {
  const { header, hits } = page;
  const { query, algorithm, algorithmVersion, database, message, incomplete } = header;
  const isFiltered = Object.keys(view.parameters).length > 0;
  const about = facts(
    query.length !== undefined && `Length ${grouped(query.length)}`,
    counted(hits.length, 'hit'),
    algorithm && `${algorithm} ${algorithmVersion ?? ''}`.trim(),
    database?.name && `against ${database.name}`,
  );
  return element(
    'article',
    'query',
    element('header', {}, element('h2', {}, query.name || '(no name)'), element('p', 'description', query.description)),
    element('p', 'about', about),
    message && element('p', 'notice warning', message),
    incomplete &&
      element('p', 'notice warning', 'The file ends or is damaged inside this query, so hits may be missing.'),
    hits.length === 0
      ? element('p', 'empty card', isFiltered ? 'No hit of this query passes the filters.' : 'This query has no hits.')
      : [
          element(
            'div',
            'toolbar',
            legend(hits.some(({ bits }) => bits !== undefined) ? 'Bit score' : 'Score', SCORE_KEY),
            downloads(catalog, view.record, query.name),
          ),
          new HitTable(catalog, view, page).element,
        ],
  );
}

function downloads(catalog: Catalog, record: number, name: string): Child {
  const stem =
    name
      .replace(/[^\w.-]+/g, '_')
      .replace(/^\./, '_')
      .slice(0, 100) || 'query';
  const download = async (what: Download, file: string): Promise<void> => {
    const blob = await catalog.download(record, what);
    if (blob.size === 0) throw new Error('This report holds no sequences, only the positions and scores of its hits.');
    save(blob, file);
    announce(`${file} was downloaded`);
  };
  const buttons = DOWNLOADS.map(([what, label, title, suffix]) =>
    button(label, () => reported(download(what, `${stem}.${suffix}`)), { title }),
  );
  return element('p', { class: 'downloads', role: 'group', 'aria-label': 'Download' }, 'Save', buttons);
}
