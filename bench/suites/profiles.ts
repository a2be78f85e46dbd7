import { resolve } from 'node:path';
import { bareRead, type Digest, times, toPositions } from '../contenders.js';
import { compareRates, race } from '../measure.js';
import { made, renamedCopies, repeatedFile, shell } from '../workload.js';

const fixture = (name: string): string => resolve('test/fixtures', name);

/** The digest of the lines that an awk pattern picks, with their positions in the given fields. */
function digestByAwk(path: string, pattern: string, sum: string): Digest {
  const program = `${pattern} { rows++; sum += ${sum} } END { printf "%d %.0f", rows, sum }`;
  return shell(`awk '${program}' '${path}'`).split(' ').map(Number) as Digest;
}

function againstReading(input: string, digest: Digest): void {
  const figures = race({
    bare: bareRead(input),
    one: toPositions(input, 1, digest),
    two: toPositions(input, 2, digest),
  });
  compareRates(figures.one, figures.bare);
  compareRates(figures.two, figures.bare);
}

/** cmsearch's report, repeated. It must agree with the table of the same run. */
export function infernal(): void {
  const copies = 10_000;
  const digest = digestByAwk(fixture('infernal-tab/cmsearch-1.1.4.tblout'), '!/^#/', '$6 + $7 + $8 + $9');
  const hundred = repeatedFile(fixture('infernal/cmsearch-1.1.4.txt'), 'cmsearch-100.txt', 100);
  againstReading(repeatedFile(hundred, `cmsearch-${copies}.txt`, copies / 100), times(digest, copies));
}

/** cmscan's table, with its queries repeated under other names. */
export function infernalTable(): void {
  const copies = 50_000;
  const table = fixture('infernal-tab/cmscan-1.1.4-fmt2.tblout');
  const input = made(`cmscan-${copies}.tblout`, () => renamedCopies(table, /(?<=^\d+ +\S+ +\S+ +)(?=\S)/gm, copies));
  againstReading(input, times(digestByAwk(table, '!/^#/', '$8 + $9 + $10 + $11'), copies));
}

/** hhsearch's report, repeated. It must agree with its own hit list. */
export function hhr(): void {
  const copies = 20_000;
  const report = fixture('hhr/hhsearch-3.3.0.hhr');
  const listed = '/^ +[0-9]+ .*\\)$/ && gsub(/-/, " ")';
  const digest = digestByAwk(report, listed, '$(NF - 4) + $(NF - 3) + $(NF - 2) + $(NF - 1)');
  const hundred = repeatedFile(report, 'hhsearch-100.hhr', 100);
  againstReading(repeatedFile(hundred, `hhsearch-${copies}.hhr`, copies / 100), times(digest, copies));
}
