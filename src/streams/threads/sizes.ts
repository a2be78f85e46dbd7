/** In bytes of text. Tests make these small, so that small files meet every case. */
export const SIZES = {
  /** Below this, no job takes long enough for threads. */
  smallInput: 24 << 20,
  /** From this size on, they pay even for the quickest. In between, `Pace` decides. */
  largeInput: 1536 << 20,
  /** A piece is cut at a record that starts after this many bytes. */
  piece: 4 << 20,
  /** Where the kernel makes little output of a file, its pieces grow to this. */
  pieceForKernel: 32 << 20,
  /** Towards the end of a file the pieces shrink to this, so that all threads finish together. */
  smallestPiece: 1 << 20,
  /** An index has a stretch for about this many bytes, which a lookup reads. The kernel gets further in that time. */
  stretch: 1 << 17,
  stretchForKernel: 1 << 19,
};
