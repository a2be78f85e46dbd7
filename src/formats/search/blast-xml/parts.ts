import type { SearchEvent } from '../../../model/search/events.js';
import type { ReportHit, ReportHsp, Search, Title } from '../../kit/blast/report.js';
import { failWithError } from '../../kit/blast/report-events.js';
import { ReportFlow } from '../../kit/blast/report-flow.js';
import type { ReadContext } from '../../reader.js';
import type { Part } from './elements.js';

type Context = Pick<ReadContext<SearchEvent>, 'emit' | 'warn' | 'fail'>;

/** The parts of a report that are open while its elements are read. A part that ends goes into the one around it. */
export class OpenParts {
  flow: ReportFlow | undefined;
  search: Search | undefined;
  readonly #context: Context;
  /** The values of each open part, the innermost last. */
  #values: object[] = [];
  #hit: (ReportHit & Title) | undefined;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Goes on inside a report, or with none outside all of them. */
  resume(flow: ReportFlow | undefined): void {
    this.flow = flow;
    this.#values = flow ? [flow.report] : [];
    this.search = undefined;
    this.#hit = undefined;
  }

  start(part: Part, line: number): void {
    if (part === 'report') this.resume(new ReportFlow(this.#context, {}));
    else if (part === 'search') {
      this.search = { line };
      this.#values.push(this.search);
    } else if (part === 'hit') {
      this.#hit = { line, description: [], hsps: [] };
      this.#values.push(this.#hit);
    } else this.#values.push(part === 'hsp' ? { line } : {});
  }

  /** Gives the innermost part a value, and returns false if it has that one already. */
  set(key: string, value: string | number | undefined): boolean {
    const values = this.#values.at(-1) as Record<string, unknown>;
    if (value === undefined) return true;
    if (values[key] !== undefined) return false;
    values[key] = value;
    return true;
  }

  end(part: Part, line: number): void {
    const values = this.#values.pop() ?? {};
    const { flow, search } = this;
    if (part === 'hsp') this.#hit?.hsps.push(values as ReportHsp);
    else if (part === 'title') this.#hit?.description.push(values);
    else if (part === 'hit' && search) flow?.hit(search, this.#takeHit() as ReportHit);
    else if (part === 'stat' && search) search.stat = values;
    else if (part === 'params' && flow) flow.report.params = values;
    else if (part === 'error') failWithError(this.#context, values, line);
    else if (part === 'search' && search) {
      this.search = undefined;
      flow?.endSearch(search);
    } else if (part === 'report') {
      flow?.end(line);
      this.flow = undefined;
    }
  }

  salvage(): void {
    this.flow?.salvage(this.search, this.#takeHit());
    this.search = undefined;
  }

  #takeHit(): ReportHit | undefined {
    const hit = this.#hit;
    this.#hit = undefined;
    if (!hit) return undefined;
    const { line, len, hsps, description, id, title, accession } = hit;
    return { line, len, description: description.length > 0 ? description : [{ id, title, accession }], hsps };
  }
}
