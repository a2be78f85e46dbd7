import { counted } from '../../formats/kit/html/phrases.js';
import type { Status } from '../shared/catalog.js';
import { byId, setText } from './dom.js';
import { showFieldsFor } from './filter-form.js';
import { hideProgress, showProgress, sizeText } from './notices.js';

/** What a file's records are called. */
export const NOUNS = { search: ['query', 'queries'], alignment: ['alignment', 'alignments'] } as const;

/** A number of records with their noun. */
export function countedRecords(count: number, kind: Status['kind']): string {
  return counted(count, NOUNS[kind][0], NOUNS[kind][1]);
}

/** Shows a file's name, size and format, and the fields that go with its kind. */
export function showFile({
  path,
  size,
  format,
  kind,
}: Pick<Status, 'path' | 'size' | 'format'> & Partial<Status>): void {
  const name = path.replace(/^.*[\\/]/s, '');
  document.title = `${name} · alignstream`;
  document.body.classList.add('has-file');
  setText(byId('file-name'), name);
  setText(byId('file-size'), sizeText(size));
  setText(byId('detected'), format ? `Read as ${format}` : '');
  showFieldsFor(kind);
}

/** Shows how far the server of `browse` has come. */
export function showGrowth({ isWhole, share, size, records, kind }: Status): void {
  if (!isWhole) showProgress(`Indexing, ${countedRecords(records, kind)} so far`, share * size, size);
  else if (document.body.classList.contains('browse')) hideProgress();
}
