// Prints the consensus's length and the average identity of an alignment.
import { readAlignments } from 'alignstream';

for await (const alignment of readAlignments(process.argv[2] ?? '')) {
  console.log(alignment.consensusString().length, alignment.averagePercentageIdentity());
}
