import { TextBuffer } from '../../model/batch/buffers.js';
import type { Notice, QueriesNotice } from '../../model/notices.js';

/** The notices of a piece, until the main thread can pass them on. Queries that follow each other share one. */
export class KeptNotices {
  readonly #notices: Notice[] = [];
  #queries: QueriesNotice | undefined;
  readonly #names = new TextBuffer();
  #lines: number[] = [];

  add(notice: Notice): void {
    if (notice.type === 'queries') {
      this.#queries = notice;
      this.#names.append(notice);
      for (const line of notice.lines) this.#lines.push(line + (notice.line ?? 1) - 1);
    } else if (
      notice.type !== 'once' ||
      !this.#notices.some((other) => other.type === 'once' && other.warning.code === notice.warning.code)
    ) {
      this.#endQueries();
      this.#notices.push(notice);
    }
  }

  /** Hands over all since the last call. */
  take(): Notice[] {
    this.#endQueries();
    return this.#notices.splice(0);
  }

  #endQueries(): void {
    if (this.#queries)
      this.#notices.push({
        ...this.#queries,
        ...this.#names.copy(),
        lines: Int32Array.from(this.#lines),
        line: this.#queries.line && 1,
      });
    this.#queries = undefined;
    this.#names.clear();
    this.#lines = [];
  }
}
