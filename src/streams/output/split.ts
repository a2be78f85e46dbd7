// A file for each query or alignment.

import { existsSync, mkdirSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Format } from '../../formats/format.js';
import type { SearchSerializer, WriteContext } from '../../formats/writer.js';
import { ConversionError } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import type { AlignmentSink } from '../../operations/alignment/sink.js';
import { NameTable } from '../../operations/name-table.js';
import type { ConvertOptions } from '../options/types.js';
import { removeAtExit } from '../traces.js';
import { hiddenBeside } from './draft.js';
import { OutputEncoder } from './encoder.js';

/** In bytes. File systems take 255. */
const LONGEST_NAME = 200;
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

/** The same format, but with each record written to a file of its own in the folder `split`. `inputs` are never replaced. */
export function splitting(format: Format, options: ConvertOptions, inputs: readonly string[], notify: Notify): Format {
  const serializer = ({ warn }: WriteContext): SearchSerializer | AlignmentSink => {
    const like = new OutputEncoder(format, options, notify).serializer;
    const folder = new Folder(
      options.split as string,
      `.${format.suffixes[0] ?? format.name}${options.gzip ? '.gz' : ''}`,
      inputs,
    );
    // Only the whole output knows whether its alignments were made from hits, which bears on the warnings.
    const passOn: Notify = (notice) =>
      notice.type === 'once' ? warn(notice.warning.code, notice.warning.message) : notify(notice);
    const write = (name: string, fill: (encoder: OutputEncoder) => void): void => {
      const encoder = new OutputEncoder(format, options, passOn);
      encoder.begin();
      fill(encoder);
      const bytes = Buffer.concat(Array.from(encoder.finish(), (batch) => Buffer.concat(batch)));
      folder.write(name, options.gzip ? gzipSync(bytes) : bytes);
    };
    if (!('alignment' in like))
      return {
        isRowByRow: like.isRowByRow,
        result: (result) => write(result.query.name || 'query', (encoder) => encoder.writeResult(result)),
      };
    let count = 0;
    return {
      positionsApart: (like as AlignmentSink).positionsApart,
      alignment(alignment): void {
        count++;
        const pair = alignment.sequences.length === 2 ? alignment.sequences.map(({ id }) => id).join('-') : undefined;
        const name = alignment.id ?? alignment.accession ?? pair ?? `alignment${count}`;
        write(name, (encoder) => encoder.writeAlignment(alignment));
      },
    };
  };
  return { ...format, writer: { serializer } } as Format;
}

/** Names files safely, and distinctly also where a file system ignores case. */
class Folder {
  readonly #path: string;
  readonly #suffix: string;
  readonly #inputs: Set<string>;
  readonly #used = new NameTable();
  /** For a name that has come again, the number that it got last. */
  readonly #repeats = new Map<string, number>();

  constructor(path: string, suffix: string, inputs: readonly string[]) {
    mkdirSync(path, { recursive: true });
    this.#path = path;
    this.#suffix = suffix;
    this.#inputs = new Set(
      inputs.filter((input) => existsSync(input)).map((input) => relative(realpathSync(path), realpathSync(input))),
    );
  }

  /** The file appears whole. Renaming replaces a link of that name, where writing would follow it out of the folder. */
  write(name: string, bytes: Buffer): void {
    const file = this.#distinct(safe(name)) + this.#suffix;
    const path = join(this.#path, file);
    if (this.#inputs.has(file))
      throw new ConversionError('UNWRITABLE', `--split would replace the input ${path}. Name another folder`);
    const draft = hiddenBeside(join(this.#path, 'split'), `${process.pid}.tmp`);
    const remove = removeAtExit(draft);
    try {
      writeFileSync(draft, bytes, { flag: 'wx' });
      renameSync(draft, path);
    } finally {
      remove();
    }
  }

  #distinct(name: string): string {
    const key = name.toLowerCase();
    const before = this.#used.size;
    if (this.#used.addName(key) === before) return name;
    let count = this.#repeats.get(key) ?? 1;
    while (this.#used.addName(`${key}_${++count}`) < before);
    this.#repeats.set(key, count);
    return `${name}_${count}`;
  }
}

function safe(name: string): string {
  let plain = name
    .slice(0, LONGEST_NAME)
    .normalize()
    .replace(/[^\p{L}\p{N}._+-]|^[.-]/gu, '_');
  while (Buffer.byteLength(plain) > LONGEST_NAME) plain = plain.replace(/.$/u, '');
  return plain === '' || DEVICE.test(plain) ? `_${plain}` : plain;
}
