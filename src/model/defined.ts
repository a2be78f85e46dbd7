/** A copy without the keys whose value is `undefined`: records leave out what is not known. */
export function defined<T extends object>(record: T): T {
  const copy: Partial<T> = {};
  for (const key in record) if (record[key] !== undefined) copy[key] = record[key];
  return copy as T;
}
