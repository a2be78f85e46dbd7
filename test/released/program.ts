// A program written against release 0.1.0. It must go on compiling, strictly and against the installed package.
import { Readable } from 'node:stream';
import type * as A from 'alignstream';
import {
  convert,
  Hsp,
  LocatableSeq,
  readAlignments,
  readHits,
  readHsps,
  readResults,
  SimpleAlign,
  writeAlignments,
  writeResults,
} from 'alignstream';
import type { ServiceOptions } from 'alignstream/service';

export type Types = [
  A.Alias,
  A.AlignmentBuilderOptions,
  A.AlignmentEvent,
  A.AlignmentFormat,
  A.AlignmentHeader,
  A.AlignmentRecord,
  A.AlignmentSerializer,
  A.AlignmentWriterOptions,
  A.Alphabet,
  A.Annotation,
  A.Block,
  A.BlockContext<A.SearchEvent>,
  A.BlockReader<A.SearchEvent>,
  A.BlockTokenizer,
  A.ColumnLocation,
  A.ConvertOptions,
  A.Database,
  A.Destination,
  A.EditCosts,
  A.Extra,
  A.Format,
  A.FormatInfo,
  A.FormatReadOptions,
  A.FormatWriteOptions,
  A.Head,
  A.HitHeader,
  A.HitInContext,
  A.HitRecord,
  A.HspContext,
  A.HspInContext,
  A.HspInit,
  A.HspRecord,
  A.HspSide,
  A.HspSideRecord,
  A.Iteration,
  A.LineInput<A.SearchEvent>,
  A.LineReader<A.SearchEvent>,
  A.Logger,
  A.MatchLineMarks,
  A.MatchOptions,
  A.NamedValues,
  A.Output,
  A.ParseErrorCode,
  A.ParseHspOptions,
  A.Progress,
  A.Query,
  A.ReadAlignmentsOptions,
  A.ReadContext<A.SearchEvent>,
  A.Reader<A.SearchEvent>,
  A.Reading,
  A.ReadResultsOptions,
  A.RecordReader<A.Result>,
  A.ResidueClass,
  A.ResultBuilderOptions,
  A.ResultHeader,
  A.ResultRecord,
  A.ResultWriterOptions,
  A.SearchFilters,
  A.SearchFormat,
  A.SearchSerializer,
  A.SequenceLike,
  A.SequenceRecord,
  A.Side,
  A.SimilarityGroups,
  A.SliceOptions,
  A.Source,
  A.Span,
  A.Splitting,
  A.Strand,
  A.StrandedSpan,
  A.StrandTest,
  A.TokenizerOptions,
  A.Verdict,
  A.Warning,
  A.WriteAlignmentsOptions,
  A.WriteContext,
  A.Writer<A.SearchSerializer>,
  A.WriteResultsOptions,
];

export const service: ServiceOptions = {
  token: 't',
  spoolDir: '.',
  maxJobs: 1,
  maxBodySize: 1,
  maxInputSize: 1,
  maxSpoolSize: 1,
  maxJobMemory: 1,
  idleTimeout: 1,
};

export async function useEverything(signal: AbortSignal, logger: A.Logger): Promise<unknown[]> {
  const seen: unknown[] = [];
  const options: A.ReadResultsOptions = {
    format: 'blast-xml',
    sourceName: 'run.xml',
    signal,
    logger,
    onWarning: ({ code, message, source, format, line }) => seen.push(code, message, source, format, line),
    onFormat: ({ name, kind }) => seen.push(name, kind),
    onProgress: ({ source, bytesRead, totalBytes }) => seen.push(source, bytesRead, totalBytes),
    onEvent: (event) => seen.push(event.type === 'hsp' && event.hsp.lazyRows?.read().midline),
    hitFilter: (hit, result) => hit.name !== result.query.name,
    hspFactory: (init, context) => new Hsp(init, context),
  };
  const results = readResults(new URL('file:///run.xml'), options);
  for await (const { iterations } of results) seen.push(iterations[0]?.newHits, results.count, results.format);
  for await (const { hit } of readHits(Readable.from([]))) seen.push(hit.coverage('hit'), hit.fracIdentical('query'));
  for await (const { hsp } of readHsps(new Uint8Array())) {
    const { identical, conserved } = hsp.matches('hit', 1, 9);
    seen.push(
      identical + conserved,
      hsp.seqInds('query', 'conserved').length,
      hsp.seqRanges('hit')[0]?.end,
      hsp.seqStr('midline'),
    );
  }

  const row = new LocatableSeq({ id: 'a', sequence: 'AC-T', start: 1, strand: -1 });
  const alignment = new SimpleAlign([row], { id: 'x' }).addSeq(row.revcom(), 1).slice(1, 2, { keepGapOnly: true });
  seen.push(
    alignment.overallPercentageIdentity('short'),
    alignment.consensusString(50),
    row.locationFromColumn(3)?.type,
  );

  await writeAlignments([alignment], 'out.phy', { to: 'phylip', append: true });
  await writeAlignments(readAlignments('in.sto', { slice: '1-2' }), process.stdout);
  await writeResults(readResults('run.xml'), 'out.tsv', { fields: ['qseqid'], header: false });
  await convert(['a.xml', 'b.xml'], 'out.parquet', { threads: 2, shard: '1/2', maxEvalue: 1 });
  return seen;
}
