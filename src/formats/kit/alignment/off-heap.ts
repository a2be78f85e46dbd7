/** Node keeps a string of this size outside the heap, where it fills nothing and the garbage collector does not copy it. */
export const OFF_HEAP_SIZE = 1 << 20;
