import { createRequire } from 'node:module';
import { embedded, IS_EMBEDDED } from './embedding.js';

/**
 * Loads a package on first use and synchronously, so that a format's library costs nothing until it is needed.
 * The name must be written out in the call, where the build finds it for applications that bundle us.
 */
export function loadDependency<T>(name: string): T {
  if (name.startsWith('node:')) return process.getBuiltinModule(name) as T;
  return (IS_EMBEDDED ? loadEmbedded(name) : createRequire(import.meta.url)(name)) as T;
}

/** In an ES bundle, a CommonJS package finds Node's own modules only through a global `require`, which it is lent. */
function loadEmbedded(name: string): unknown {
  const load = embedded().packages[name];
  if (!load) throw new Error(`a bundle does not hold the package ${name}. Keep alignstream external`);
  if ('require' in globalThis) return load();
  Reflect.set(globalThis, 'require', process.getBuiltinModule);
  try {
    return load();
  } finally {
    Reflect.deleteProperty(globalThis, 'require');
  }
}
