// Lists, maps and sizes that an option names by their file. They may be saved in any form that an input may have.

import { decodeText } from '../formats/kit/text.js';
import { placed } from '../model/errors.js';
import type { SearchFilters } from '../operations/search/options.js';
import { parseExpression } from '../operations/search/where/syntax.js';
import { toBytewiseText } from './input/encoding.js';
import { withLfEnds } from './input/line-ends.js';
import { partsOf } from './input/parts.js';
import { sideFileOf } from './options/definition.js';
import { OPTIONS } from './options/definitions.js';
import { namesIn } from './options/file-values.js';

/** The lines of a side file, decoded and trimmed. */
async function* sideFileLines(path: string): AsyncGenerator<string, void, void> {
  const decoded = (raw: string): string => decodeText(raw).trim();
  try {
    for await (const { chunks } of partsOf(path, {}, () => {})) {
      let rest = '';
      for await (const chunk of withLfEnds(await toBytewiseText(chunks))) {
        const lines = chunk.toString('latin1').split('\n');
        lines[0] = rest + lines[0];
        rest = lines.pop() ?? '';
        for (const line of lines) yield decoded(line);
      }
      if (rest !== '') yield decoded(rest);
    }
  } catch (error) {
    throw placed(error, { source: path });
  }
}

/** The same options, with what each side file holds in place of its name. */
export async function withSideFiles<Options extends object>(options: Options): Promise<Options> {
  const read = { ...options } as Record<string, unknown>;
  for (const option of OPTIONS) {
    const path = sideFileOf(option, read[option.name]);
    if (path !== undefined) read[option.name] = await option.fromFile?.(sideFileLines(path), path);
  }
  const { where, whereLists } = options as SearchFilters;
  if (where !== undefined && !whereLists) {
    const lists = parseExpression(where).files.map(async (path) => [path, await namesIn(sideFileLines(path))]);
    read.whereLists = Object.fromEntries(await Promise.all(lists));
  }
  return read as Options;
}
