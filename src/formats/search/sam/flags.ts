/** The bits of SAM's second column that say something of a search. */
export const FLAG = {
  paired: 0x1,
  unmapped: 0x4,
  reversed: 0x10,
  firstMate: 0x40,
  lastMate: 0x80,
  secondary: 0x100,
  supplementary: 0x800,
} as const;
