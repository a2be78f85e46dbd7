// The kernel's entry points. This folder is AssemblyScript, which the build compiles to WebAssembly.

export { dropReturns } from './line-ends.as';
export { scanMappings } from './mapping.as';
export { collectTag } from './mapping-lines.as';
export { scanPairwise } from './pairwise.as';
export { joinRows } from './pairwise-hsps.as';
export { endOfOutput, printRows } from './print.as';
export { hasPlaceholder, scanTable } from './table.as';
export { convertRows, outgrowsSides } from './table-checks.as';
export { scanXml } from './xml.as';
