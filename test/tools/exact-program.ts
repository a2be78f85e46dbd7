// A user's program, which install.test.ts compiles under exactOptionalPropertyTypes.
import {
  type ConvertOptions,
  convert,
  type ReadResultsOptions,
  readResults,
  type WriteResultsOptions,
} from 'alignstream';
import { LocatableSeq, type Result } from 'alignstream/model';
import type { ServiceOptions } from 'alignstream/service';

export async function first(blob: Blob, from: string, top?: number, signal?: AbortSignal): Promise<Result | undefined> {
  await convert(blob, 'out.tsv', { from, to: 'a-registered-format', top, signal });
  for await (const result of readResults(blob)) return result;
  return undefined;
}

export const copy = ({ id, sequence, start, end }: LocatableSeq) => new LocatableSeq({ id, sequence, start, end });

export const service: ServiceOptions = { token: process.env.ALIGNSTREAM_TOKEN };

/** What an editor offers for a type: the literals in it. */
type Offered<Type> = Type extends string ? (string extends Type ? never : Type) : never;

export const offered: [
  Offered<ConvertOptions['from']>,
  Offered<ConvertOptions['to']>,
  Offered<ReadResultsOptions['format']>,
  Offered<WriteResultsOptions['format']>,
] = ['hmmer', 'parquet', 'blast-xml', 'gff3'];

// @ts-expect-error: HTML is not read.
export const notOffered: Offered<ConvertOptions['from']> = 'html';
