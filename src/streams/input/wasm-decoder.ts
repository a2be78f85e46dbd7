// The packages for xz and zstd hold the reference decoders as WebAssembly. Their JavaScript is passed by: one lets only a
// single stream be open at a time, and the other takes an error for progress and never ends.
import { embedded, IS_EMBEDDED } from '../../formats/kit/embedding.js';
import { copyInto } from '../../formats/kit/scan/copy-into.js';
import { ParseError } from '../../model/errors.js';
import type { Chunks } from './chunks.js';
import { type DecoderPackage, installedDecoder } from './decoder-code.js';
import { CHUNK_SIZE } from './source.js';

/** Node's types lack WebAssembly. */
declare const WebAssembly:
  | {
      Module: new (bytes: Uint8Array) => object;
      Instance: new (module: object, imports: object) => { exports: unknown };
    }
  | undefined;

const modules = new Map<string, object>();

/** A decoder's state between pieces of input. What it yields is lent. */
export interface Decoder {
  write(bytes: Uint8Array): Iterable<Uint8Array>;
  end(): Iterable<Uint8Array>;
}

/** The exports of a new instance of a package's module. Its memory goes with it. */
export function instantiate<Exports>(name: DecoderPackage, program: string, imports: object = {}): Exports {
  if (typeof WebAssembly === 'undefined') {
    throw new ParseError('UNSUPPORTED', `${program} needs WebAssembly, which is turned off. ${pipeAdvice(program)}`);
  }
  let module = modules.get(name);
  if (!module) {
    const code = IS_EMBEDDED ? embedded().decoders[name] : installedDecoder(name);
    module = new WebAssembly.Module(Buffer.from(code ?? '', 'base64'));
    modules.set(name, module);
  }
  return new WebAssembly.Instance(module, imports).exports as Exports;
}

/** How to read what only the real program decodes. */
export function pipeAdvice(program: string, flags = ''): string {
  return `Use a pipe: ${program} -dc ${flags}FILE | alignstream …`;
}

/** Runs a decoder, and gathers its output into large chunks. All that it gave before an error is delivered. */
export async function* decoded(decoder: Decoder, compressed: Chunks): Chunks {
  const gathered = Buffer.allocUnsafeSlow(CHUNK_SIZE);
  async function* gather(parts: Iterable<Uint8Array>): Chunks {
    let length = 0;
    let failure: { error: unknown } | undefined;
    try {
      for (const part of parts) {
        if (length + part.length > gathered.length) {
          yield gathered.subarray(0, length);
          length = 0;
          // A few bytes can hold gigabytes, and signals and timers need their turn.
          await new Promise(setImmediate);
        }
        length = copyInto(gathered, length, part as Buffer);
      }
    } catch (error) {
      failure = { error };
    }
    if (length > 0) yield gathered.subarray(0, length);
    if (failure) throw failure.error;
  }
  for await (const chunk of compressed) yield* gather(decoder.write(chunk));
  yield* gather(decoder.end());
}
