import { createRequire } from 'node:module';

/** Loads a package on first use and synchronously, so that a format's library costs nothing until it is needed. */
export function loadDependency<T>(name: string): T {
  return createRequire(import.meta.url)(name) as T;
}
