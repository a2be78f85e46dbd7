// An application may bundle the library into a file of its own, which then runs without node_modules.

/** What the library would read from disk. scripts/embedded.ts writes it as a module that bundlers can follow. */
interface Embedded {
  /** By the name that `loadDependency` is given. */
  packages: Record<string, () => unknown>;
  /** The style sheets and scripts of the HTML reports, by file name. */
  assets: Record<string, string>;
  /** The WebAssembly inside a package, in base 64. */
  decoders: Record<string, string>;
}

/** The build puts the name of its own file here. */
const OWN_FILE = '/kit/embedding.ts';

/** Whether this code has been moved out of its file, and so away from its packages, assets and threads. */
export const IS_EMBEDDED: boolean = !String(import.meta.url).includes(OWN_FILE);

/** Only for when `IS_EMBEDDED`. Node never runs this call: a bundler has replaced it with the module. */
export function embedded(): Embedded {
  return require('./embedded.cjs') as Embedded;
}
