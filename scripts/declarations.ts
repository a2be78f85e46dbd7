// Finishes the type declarations that tsc has written.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ESTree, parseSync, Visitor } from 'rolldown/utils';

const FOLDER = 'dist/types';

/**
 * To the source, an optional property can be `undefined`: options are ignored then, and classes have such values. A
 * program under `exactOptionalPropertyTypes` has to be told so.
 */
function withExplicitUndefined(path: string, text: string): string {
  const insertions: [at: number, text: string][] = [];
  const widen = ({ optional, typeAnnotation }: ESTree.TSPropertySignature | ESTree.PropertyDefinition): void => {
    const type = typeAnnotation?.typeAnnotation;
    if (!optional || !type || text.endsWith('| undefined', type.end)) return;
    const bindsLoosely = /Function|Constructor|Conditional/.test(type.type);
    if (bindsLoosely) insertions.push([type.start, '(']);
    insertions.push([type.end, `${bindsLoosely ? ')' : ''} | undefined`]);
  };
  new Visitor({ TSPropertySignature: widen, PropertyDefinition: widen }).visit(parseSync(path, text).program);
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((all, [at, more]) => all.slice(0, at) + more + all.slice(at), text);
}

// They describe ES modules, though dist/ is CommonJS.
writeFileSync(join(FOLDER, 'package.json'), '{ "type": "module" }\n');
for (const name of readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })) {
  const path = join(FOLDER, name);
  if (name.endsWith('.d.ts')) writeFileSync(path, withExplicitUndefined(path, readFileSync(path, 'utf8')));
}
