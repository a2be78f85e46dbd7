import { MajorityTally, type Summary } from '../../operations/alignment/consensus.js';
import type { AlignmentSink } from '../../operations/alignment/sink.js';
import type { Source } from '../../streams/input/source.js';
import { distinctNamer, readNamed, withOrigin } from '../../streams/named-alignments.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import type { Destination } from '../../streams/output/destination.js';
import { deliverLines } from '../../streams/output/lines.js';

/** Which consensus is made. */
export interface ConsensusSettings {
  /** The percentage of rows that must have a column's residue. */
  threshold?: number;
  /** Gives ambiguity codes, not the commonest residues. */
  iupac?: boolean;
}

const LINE_WIDTH = 60;

/** Writes a FASTA record with the consensus of each alignment. */
export async function writeConsensus(
  sources: readonly Source[],
  destination: Destination,
  options: ConvertOptions,
  { threshold = 0, iupac }: ConsensusSettings,
): Promise<void> {
  const distinct = distinctNamer();
  async function* records(): AsyncGenerator<Iterable<string>> {
    const sinkOf = (deliver: (summary: Summary) => void): AlignmentSink =>
      iupac
        ? { alignment: (alignment) => deliver({ id: alignment.id, consensus: () => alignment.consensusIupac() }) }
        : new MajorityTally(threshold, deliver);
    for await (const { alignment, name, origin } of readNamed(sources, options, sinkOf)) {
      const consensus = withOrigin(origin, alignment.consensus);
      yield fastaLines(`${distinct(name)} consensus`, consensus, options.lineWidth ?? LINE_WIDTH);
    }
  }
  await deliverLines(records(), destination, options);
}

function* fastaLines(title: string, sequence: string, lineWidth: number): Generator<string> {
  const width = lineWidth || sequence.length;
  yield `>${title}`;
  for (let at = 0; at < sequence.length; at += width) yield sequence.slice(at, at + width);
}
