import { TempFile } from '../../streams/temp-file.js';

/** Where some bytes are in a scratch file. */
export interface Extent {
  start: number;
  length: number;
}

/** A temporary file that only grows. It has no name, so no one else can open it, and it is gone however we end. */
export class Scratch {
  readonly #file: TempFile;
  #size = 0;

  /** By default it is in the system's folder for such files. */
  constructor(folder: string | undefined) {
    this.#file = new TempFile(folder);
  }

  add(bytes: Uint8Array): Extent {
    const start = this.#size;
    this.#file.write(bytes, start);
    this.#size += bytes.length;
    return { start, length: bytes.length };
  }

  read({ start, length }: Extent): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    this.#file.read(bytes, start);
    return bytes;
  }

  close(): void {
    this.#file.close();
  }
}
