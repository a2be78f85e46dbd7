import { ConversionError } from '../../../model/errors.js';
import { blastSides } from '../../../model/search/programs.js';
import type { Result } from '../../../model/search/result.js';
import { type Feature, featuresOf, lengthOfSequence, type Placement } from '../../kit/features/feature.js';
import { SeenNames } from '../../kit/seen-names.js';
import { copyOf } from '../../kit/text.js';
import type { SearchSerializer, WriteContext, Writer } from '../../writer.js';
import { FLAG } from './flags.js';
import { failOnProteins, mappedLine, unmappedLine } from './write-record.js';

/** Writes SAM: a line for each HSP or spliced alignment, with the query as the read. */
export const samWriter: Writer<SearchSerializer> = { takes: [], singleDocument: true, serializer };

/** The header lists all references, and so has to wait for the last result. */
function serializer(context: WriteContext): SearchSerializer {
  const references = new Map<string, number>();
  const queries = new SeenNames();
  let program: string | undefined;
  return {
    result(result): void {
      const kinds = blastSides(result.algorithm);
      if (kinds && kinds.query !== 'nucleotide') failOnProteins(result.algorithm);
      program ??= programLine(result);
      const features = result.hits.flatMap((hit) => featuresOf(context, result, hit, 'hit'));
      const isNew = queries.add(result.query.name);
      if (isNew && result.hits.length === 0) context.defer(unmappedLine(result.query.name));
      if (!isNew && features.length > 0) context.warn('LATE_HSPS', lateMessage(result.query.name));
      const primary = isNew ? primaryOf(features) : undefined;
      for (const feature of features) {
        context.defer(mappedLine(feature, feature === primary ? 0 : lesserFlag(feature)));
        addReference(references, feature.on);
      }
    },
    end(): void {
      context.out.text('@HD\tVN:1.6\tSO:unsorted\n');
      for (const [name, length] of references) context.out.text(`@SQ\tSN:${name}\tLN:${length}\n`);
      context.out.text(program ?? '');
    },
  };
}

function lateMessage(query: string): string {
  return `${query} has come before, so none of its later HSPs can be primary. --group joins all that a query has`;
}

function programLine({ algorithm, algorithmVersion }: Result): string | undefined {
  if (!algorithm) return undefined;
  const plain = (text: string): string => text.replace(/[^ -~]/g, ' ');
  const name = plain(algorithm.toLowerCase());
  return copyOf(`@PG\tID:${name}\tPN:${name}${algorithmVersion ? `\tVN:${plain(algorithmVersion)}` : ''}\n`);
}

/** The flag that a feature had, if it was read from SAM. */
function statedFlag({ hsps: [{ extra }] }: Feature): number | undefined {
  return typeof extra?.flag === 'number' ? extra.flag & (FLAG.secondary | FLAG.supplementary) : undefined;
}

/** The best of those that were primary before, else of all. The first wins a tie. */
function primaryOf(features: readonly Feature[]): Feature | undefined {
  const stated = features.filter((feature) => statedFlag(feature) === 0);
  const [first, ...rest] = stated.length > 0 ? stated : features;
  const merit = ({ bits, score }: Feature): number => bits ?? score ?? -Infinity;
  return first && rest.reduce((best, feature) => (merit(feature) > merit(best) ? feature : best), first);
}

function lesserFlag(feature: Feature): number {
  return statedFlag(feature) || FLAG.secondary;
}

function addReference(references: Map<string, number>, reference: Placement): void {
  const length = lengthOfSequence(reference, 'SAM');
  const known = references.get(reference.name);
  if (known === undefined) references.set(copyOf(reference.name), length);
  else if (known !== length) {
    const reason = `two hits are named ${reference.name}, of lengths ${known} and ${length}`;
    throw new ConversionError('UNWRITABLE', `SAM needs a name of its own for each reference, but ${reason}`);
  }
}
