// What the kernel asks of JavaScript. wasm/host.as.ts declares these.

import { GREATEST_POWER, LEAST_POWER, POWERS, SMALL_POWER_BITS, SMALL_POWER_SCALE, SMALL_POWERS } from './layout.js';

/** Gives a number's text in a style of the printer's. */
export type NumberForm = (value: number, style: number, mode: number) => string;

/** The kernel's imports, once it has a memory. */
export class Host {
  /** The reference for the numbers that the kernel's arithmetic cannot print. The printer sets it. */
  numberForm: NumberForm = String;
  /** The length of a reference of SAM. Its scanner sets it. */
  lengthOf: (name: string) => number | undefined = () => undefined;
  #bytes: Buffer = Buffer.alloc(0);

  readonly imports = {
    exactDecimal: (digits: number, exponent: number): number => Number(`${digits}e${exponent}`),
    learnSmallPower: (places: number): void => this.#learnSmallPower(places),
    printNumber: (to: number, value: number, style: number, mode: number): number =>
      to + this.#bytes.write(this.numberForm(value, style, mode), to, 'latin1'),
    statedLength: (start: number, end: number): number =>
      this.lengthOf(this.#bytes.toString('latin1', start, end)) ?? Number.NaN,
  };

  attach(bytes: Buffer): void {
    this.#bytes = bytes;
    const powers = new Float64Array(bytes.buffer, POWERS);
    for (let power = LEAST_POWER; power <= GREATEST_POWER; power++) powers[power - LEAST_POWER] = Number(`1e${power}`);
  }

  /** Scaled up, so that the small terms of a product with it do not underflow. */
  #learnSmallPower(places: number): void {
    const bits = Math.ceil(places * Math.log2(10)) + 128;
    const exact = (1n << BigInt(bits)) / 10n ** BigInt(places);
    const dropped = BigInt(exact.toString(2).length - SMALL_POWER_BITS);
    const first = (exact >> dropped) << dropped;
    const unit = 2 ** (SMALL_POWER_SCALE - bits);
    this.#bytes.writeDoubleLE(Number(first) * unit, SMALL_POWERS + 16 * places);
    this.#bytes.writeDoubleLE(Number(exact - first) * unit, SMALL_POWERS + 16 * places + 8);
  }
}
