import type { ReadContext } from '../../../reader.js';
import { HspColumns } from './hsps.js';
import type { Row } from './row.js';
import { HitColumns, QueryColumns } from './sequences.js';

/** The readers of one layout's columns, around the row that they share. */
export class Columns<R extends Row = Row> {
  readonly row: R;
  readonly query: QueryColumns;
  readonly hit: HitColumns;
  readonly hsp: HspColumns;
  readonly iteration: number;
  readonly hspCount: number;
  readonly namesHits: boolean;
  /** Whether rows in a run with one name are the HSPs of one hit. In our table of hits, each is a hit. */
  readonly groupsHsps: boolean;

  constructor(row: R, context: Pick<ReadContext<never>, 'fail' | 'options'>) {
    const { layout } = row;
    this.row = row;
    this.query = new QueryColumns(this.row, context.options);
    this.hit = new HitColumns(this.row, context.options);
    this.hsp = new HspColumns(this.row, context);
    this.iteration = this.row.indexOf('iteration');
    this.hspCount = this.row.indexOf('hsps');
    this.namesHits = this.hit.key < layout.columns.length;
    const { columns } = layout;
    this.groupsHsps = this.namesHits && (!columns.includes('hsps') || columns.includes('qstart'));
  }
}
