/** One request that is over. */
export interface Finished {
  route: string;
  /** Absent if the client left before there was one. */
  status: number | undefined;
  code: string;
  bytesIn: number;
  bytesOut: number;
  seconds: number;
}

/** Prometheus's text format. */
export const METRICS_MEDIA_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

const BUCKETS = [0.01, 0.1, 0.5, 1, 5, 15, 60, 300, Infinity];

/** The values of one metric, by what follows its name: a suffix and labels. */
type Series = Map<string, number>;

/** Counts requests for Prometheus. Labels are routes and codes, never anything that a client chose. */
export class Metrics {
  readonly #requests: Series = new Map();
  readonly #durations: Series = new Map();
  #bytesIn = 0;
  #bytesOut = 0;

  count({ route, status, code, bytesIn, bytesOut, seconds }: Finished): void {
    const label = `route=${JSON.stringify(route)}`;
    add(this.#requests, `{${label},status="${status ?? 'none'}",code="${code}"}`, 1);
    for (const bound of BUCKETS) {
      add(this.#durations, `_bucket{${label},le="${bound === Infinity ? '+Inf' : bound}"}`, seconds <= bound ? 1 : 0);
    }
    add(this.#durations, `_sum{${label}}`, seconds);
    add(this.#durations, `_count{${label}}`, 1);
    this.#bytesIn += bytesIn;
    this.#bytesOut += bytesOut;
  }

  text(jobs: { running: number; most: number }): string {
    return [
      metric('alignstream_requests_total', 'counter', 'Requests that are over', this.#requests),
      metric('alignstream_request_duration_seconds', 'histogram', 'Time to the end of the reply', this.#durations),
      metric('alignstream_received_bytes_total', 'counter', 'Bytes of the bodies that were read', this.#bytesIn),
      metric('alignstream_reply_bytes_total', 'counter', 'Bytes of the replies that were made', this.#bytesOut),
      metric('alignstream_jobs_running', 'gauge', 'Jobs whose reply has not ended', jobs.running),
      metric('alignstream_jobs_limit', 'gauge', 'The most jobs at once', jobs.most),
      metric('process_resident_memory_bytes', 'gauge', 'Resident memory', process.memoryUsage.rss()),
    ].join('');
  }
}

function add(series: Series, key: string, amount: number): void {
  series.set(key, (series.get(key) ?? 0) + amount);
}

function metric(name: string, type: string, help: string, values: Series | number): string {
  const samples = typeof values === 'number' ? [['', values]] : [...values];
  const lines = samples.map(([key, value]) => `${name}${key} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}
