import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runTool } from './processes.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The path of a program that a development dependency brings. */
export const binary = (name) => join(ROOT, 'node_modules/.bin', name);

/** Fails unless these files of a user's project pass the strictest TypeScript, our declarations included. */
export function typeCheck(folder, files, moreOptions = {}) {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', noEmit: true, ...moreOptions };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  // tsc tells of errors on standard output.
  return runTool('sh', ['-c', `'${binary('tsc')}' >&2`], { cwd: folder });
}
