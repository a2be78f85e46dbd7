import { copyInto } from '../scan/copy-into.js';
import { type Kernel, loadKernel } from './kernel/index.js';

/** Zeros after the text end every scan, and let the kernel read ahead without asking where the text ends. */
const PADDING = 512;

/** The input that an XML scanner has yet to read. */
export class TextWindow {
  /** As of the last `open`, with one character per byte. */
  text = '';
  /** The kernel, if its window has the same text. It has no room for a huge token. */
  kernel: Kernel | undefined;
  /** The bytes that wait for more to come. */
  length = 0;
  #waiting: Buffer[] = [];

  /** Keeps a block for a later `open`. */
  hold(block: Buffer): void {
    this.#waiting.push(Buffer.from(block));
    this.length += block.length;
  }

  /** Makes what was waiting, and a block after it, ready for reading. */
  open(block: Buffer): string {
    const parts = [...this.#waiting, block];
    const kernel = loadKernel();
    this.kernel = kernel && this.length + block.length + PADDING <= kernel.window.length ? kernel : undefined;
    this.#waiting = [];
    this.length = 0;
    if (this.kernel) {
      const bytes = this.kernel.window;
      const end = parts.reduce((at, part) => copyInto(bytes, at, part), 0);
      this.text = bytes.fill(0, end, end + PADDING).toString('latin1', 0, end);
    } else this.text = Buffer.concat(parts).toString('latin1');
    return this.text;
  }

  /** Keeps the text from an offset on for the next `open`. */
  close(offset: number): void {
    if (offset < this.text.length) this.hold(Buffer.from(this.text.slice(offset), 'latin1'));
  }
}
