import type { Warning } from '../model/errors.js';
import { forClient } from './wording.js';

/** The first warning of one kind, and how many there were. */
export interface CountedWarning {
  code: string;
  message: string;
  line?: number;
  count: number;
}

/** Proxies refuse a reply whose headers are over 4 KB in all. */
const LONGEST_HEADER = 3000;
const LONGEST_MESSAGE = 300;

/** Keeps the first warning of each kind and counts the rest, as the command line does. */
export class WarningTally {
  readonly #byCode = new Map<string, CountedWarning>();

  add({ code, message, line }: Warning): void {
    const counted = this.#byCode.get(code) ?? { code, message: forClient(message), line, count: 0 };
    counted.count++;
    this.#byCode.set(code, counted);
  }

  list(): CountedWarning[] {
    return [...this.#byCode.values()];
  }
}

/** Warnings as a JSON array that a header can carry: ASCII only, and with messages cut until it fits. */
export function warningsHeader(warnings: CountedWarning[], room = LONGEST_MESSAGE): string {
  const cut = warnings.map(({ message, ...rest }) => {
    return { ...rest, message: message.length > room ? `${message.slice(0, room)}...` : message };
  });
  const header = JSON.stringify(cut).replace(/[^ -~]/g, (unit) => {
    return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  return header.length > LONGEST_HEADER && room > 0 ? warningsHeader(warnings, room >> 1) : header;
}
