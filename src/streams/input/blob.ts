/** Whether a source is a `Blob` or a `File`, be it Node's own or a package's. */
export function isBlob(source: unknown): source is Blob {
  const { stream, size } = Object(source) as Partial<Blob>;
  return typeof stream === 'function' && typeof size === 'number';
}

/** What messages call a blob: a `File` has a name. */
export function nameOfBlob(blob: Blob): string {
  return (blob as Partial<File>).name || '<blob>';
}
