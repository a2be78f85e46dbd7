// The kernel's entry points. This folder is AssemblyScript, which the build compiles to WebAssembly.
// A call makes V8 save every register, so the small functions in hot loops are marked `// @inline`.

export * from '../../model/batch/loops';
export { findAccessions } from './accessions.as';
export { foldBytes } from './checksum.as';
export { dropReturns } from './line-ends.as';
export { scanMappings } from './mapping.as';
export { collectTag } from './mapping-tags.as';
export { scanPairwise } from './pairwise.as';
export { joinRows } from './pairwise-hsps.as';
export { endOfOutput, printRows } from './print.as';
export { forgetReferences } from './sam-references.as';
export { scanStockholm } from './stockholm.as';
export { scanTable } from './table.as';
export { convertRows } from './table-decimals.as';
export { unwrapLines } from './unwrap.as';
export { scanXml } from './xml.as';
