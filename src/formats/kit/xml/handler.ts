/** Where a scanner is between two tags, as plain data. */
export interface XmlPlace {
  /** The names of the open elements, as written, if there are any. */
  open: string[] | undefined;
  encoding: string | undefined;
}

/** What gives meaning to the elements that a scanner finds. Names come without their prefix, and text comes raw. */
export interface XmlHandler {
  open(name: string): void;
  /** Ends the innermost element, with the text since the last tag. */
  close(text: string): void;
  /** Takes the text before a start tag, or outside the documents. */
  text(text: string): void;
  /** What to do about an end tag that does not match: drop it, close all up to its element, or else fail. */
  repair(name: string): 'drop' | 'close' | undefined;
  /** Passes on what is whole, since an error comes next. */
  salvage(): void;
  /** After damage: if reading can go on with this element, goes back to its parent and returns that one's depth. */
  restart(name: string): number | undefined;
  /** As a block tokenizer's `pause`. */
  pause(): boolean;
  /** The input has ended outside any document. */
  end(): void;
}
