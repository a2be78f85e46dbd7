// A format of your own, registered from outside the package: npx tsx examples/own-format.ts
//
//   @pairs pep1
//   protA 120.5
//   //
import { convert, type LineInput, type Reading, registerFormat, type SearchEvent } from 'alignstream';

type Input = LineInput<SearchEvent>;

/** A reader looks at `input.line`, and a bare `yield` moves on to the next line. */
function* readFile(input: Input): Reading {
  while (!input.done) {
    if (input.line !== '') yield* readQuery(input);
    yield;
  }
}

function* readQuery(input: Input): Reading {
  const name = /^@pairs (\S+)$/.exec(input.line)?.[1] ?? input.fail('MALFORMED', 'expected @pairs and a name');
  input.emit({ type: 'resultStart', result: { query: { name } } });
  for (yield; input.line !== '//'; yield) readHit(input);
  input.emit({ type: 'resultEnd' });
}

function readHit(input: Input): void {
  const [, name, bits] = /^(\S+) (\d+(?:\.\d+)?)$/.exec(input.line) ?? [];
  if (name === undefined) input.fail('MALFORMED', 'expected a name and a score');
  input.emit({ type: 'hitStart', hit: { name, bits: Number(bits) } });
  input.emit({ type: 'hitEnd' });
}

registerFormat({
  kind: 'search',
  name: 'pairs',
  suffixes: ['pairs'],
  description: 'Hits and their bit scores under each query',
  reader: { detect: ({ text }) => (text.startsWith('@pairs ') ? 'sure' : 'no'), read: readFile },
  writer: {
    serializer: ({ out }) => ({
      result({ query, hits }): void {
        out.text(`@pairs ${query.name}\n${hits.map(({ name, bits }) => `${name} ${bits}\n`).join('')}//\n`);
      },
    }),
  },
});

// The format is now detected, and gets the filters, decompression and every other writer.
await convert(Buffer.from('@pairs pep1\nprotA 80\nprotB 120.5\n//\n'), process.stdout, { best: true, to: 'pairs' });
