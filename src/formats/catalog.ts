import type { Format } from './format.js';
import { supports } from './lookup.js';
import { listFormats } from './registry.js';

/** What a user needs to know of a format. */
export interface FormatInfo {
  name: string;
  kind: Format['kind'];
  read: boolean;
  write: boolean;
  aliases: string[];
  suffixes: string[];
  description: string;
}

/** All formats as plain data: search reports first, each kind in alphabetical order. */
export function describeFormats(): FormatInfo[] {
  return listFormats()
    .map((format) => ({
      name: format.name,
      kind: format.kind,
      read: supports(format, 'read'),
      write: supports(format, 'write'),
      aliases: [...(format.aliases ?? [])],
      suffixes: [...format.suffixes],
      description: format.description,
    }))
    .sort((a, b) => b.kind.localeCompare(a.kind, 'en') || a.name.localeCompare(b.name, 'en'));
}
