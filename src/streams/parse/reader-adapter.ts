import type { BlockContext, BlockReader, KernelScanner } from '../../formats/reader.js';

/** Runs one kind of reader over blocks of bytes. */
export interface ReaderAdapter {
  /** The line being read, or between blocks the next one, counted from 1 at the first block. */
  readonly line: number;
  block(bytes: Buffer): void;
  piece?(bytes: Buffer): void;
  /** As a block tokenizer's `pause`. */
  pause(): boolean;
  end(): void;
  breakOff?(): void;
  readonly kernelScanner?: KernelScanner;
}

/** Runs a reader that scans blocks itself. */
export function blockReaderAdapter<Event>(reader: BlockReader<Event>, context: BlockContext<Event>): ReaderAdapter {
  const tokenizer = reader.tokenizer(context);
  const block = (bytes: Buffer): void => tokenizer.write(bytes);
  return {
    get line() {
      return tokenizer.line;
    },
    block,
    piece: reader.blocks === 'anywhere' ? block : undefined,
    pause: () => tokenizer.pause?.() ?? false,
    end: () => tokenizer.end(),
    breakOff: () => tokenizer.breakOff?.(),
    kernelScanner: tokenizer.kernelScanner,
  };
}
