// What the bundles of the library and of the program have in common.
import { build, type MinifyOptions, type Plugin } from 'rolldown';

/** All imports but those of our own files. */
export const PACKAGES = /^(?![./]|src\/|[A-Z]:)/;

/** Less text is less to compile. Functions and classes keep their names. */
export const MINIFY: MinifyOptions = {
  compress: false,
  mangle: { toplevel: false, keepNames: { function: false, class: true } },
  codegen: { removeWhitespace: true, asciiOnly: true },
};

/** Before minifying, these changes move nothing to another line, so a source map still holds. */
export const forV8: Plugin = {
  name: 'for-v8',
  renderChunk: (code) => ({ code: toAscii(withConstantClasses(code)), map: null }),
};

/** V8 compiles a top-level `const` into hot loops, and `var` costs a tenth of the speed. Rolldown uses it for classes. */
function withConstantClasses(code: string): string {
  return code.replace(/^var(?= [\w$]+ = class\b)/gm, 'const');
}

/** One character beyond Latin-1 makes V8 hold a whole file as UTF-16, and compile it more slowly. */
function toAscii(code: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\x80-\uffff]/g, escaped);
}

/** Bundles a script into one file. */
export async function bundleScript(input: string, file: string): Promise<void> {
  const format = file.endsWith('.mjs') ? 'esm' : 'cjs';
  await build({ input, platform: 'node', output: { file, format, strict: true, comments: false } });
}
