// How the HTML reports and the page word numbers and lists.

/** A whole number with commas between its thousands, in any locale. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

/** A number and its noun, such as `1 hit` or `2,000 hits`. */
export function counted(value: number, one: string, many = `${one}s`): string {
  return `${grouped(value)} ${value === 1 ? one : many}`;
}

/** The facts that are known, with dots between them. */
export function facts(...items: (string | false | undefined)[]): string {
  return items.filter(Boolean).join(' · ');
}
