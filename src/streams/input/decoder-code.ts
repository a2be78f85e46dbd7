import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** The packages that hold a decoder as WebAssembly. */
export const DECODER_PACKAGES = ['xz-decompress', 'zstddec/stream'] as const;
export type DecoderPackage = (typeof DECODER_PACKAGES)[number];

/** A module's magic number, and all that follows it, in base 64. */
const MODULE_IN_TEXT = /AGFzbQ[\w+/=]+/;

/** The WebAssembly in an installed package's JavaScript, in base 64. */
export function installedDecoder(name: DecoderPackage): string {
  return MODULE_IN_TEXT.exec(readFileSync(createRequire(import.meta.url).resolve(name), 'latin1'))?.[0] ?? '';
}
