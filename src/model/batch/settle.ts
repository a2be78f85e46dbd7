const DECIDING_INSTANCE = 7;

/**
 * Has V8 settle the size of a class's objects now. It does that at the seventh, by the fields of those still alive.
 * Where each batch makes a few, a garbage collection can come just before, and leave room for no field. Node 20 then
 * crashes if it is compiling a function that makes one. So call this for such a class if a function with a long loop makes it.
 */
export function settle(make: () => object): void {
  for (let count = 0; count < DECIDING_INSTANCE; count++) make();
}
