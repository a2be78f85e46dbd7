import { PassThrough, type Readable, type Writable } from 'node:stream';
import { Busboy } from '@fastify/busboy';
import { quote } from '../formats/kit/text.js';
import { type JoinedFile, listOf } from './jobs/joined-files.js';
import { type Problem, problem } from './problem.js';

/** The most characters of all fields together, which are held in memory. */
const FIELDS_SIZE = 1 << 20;
const MOST_FIELDS = 1000;

const NO_FILE = 'the form has no file. With curl, give it as -F file=@FILE';
const SEVERAL_FILES = 'the form has more than one file. Send each in a request of its own';
/** Why a request for reciprocal hits is refused. */
export const NOT_TWO_FILES = 'reciprocal takes a form with two files. With curl, give them as -F a=@FILE -F b=@FILE';

/** The file that a request sends, and what came with it. */
export interface Upload {
  /** It ends only once the whole body has proved sound. */
  file: Readable;
  fileName?: string;
  /** The names and values of a form's fields. */
  fields?: [string, string][];
}

/** Who hears what a form holds. `failed` can also follow `opened`. */
export interface FormListener {
  opened(upload: Upload): void;
  failed(problem: Problem): void;
}

/** Whether a body of this content type is a form, as `curl -F` and Python's `files=` send. */
export function isForm(contentType: string): boolean {
  return /^multipart\/form-data\s*;.*\bboundary=/i.test(contentType);
}

/** A stream that takes a form, and passes on its file while that is still coming. Two files go as joined-files.ts has them. */
export function formReader(contentType: string, listener: FormListener, count: 1 | 2 = 1): Writable {
  const refuse = (cause: string): void => listener.failed(problem('INVALID_FORM', cause));
  const damaged = (): void => refuse('the form is cut short, or its boundary is not the one in Content-Type');
  const tooLarge = (): void => refuse(`the form has over ${MOST_FIELDS} fields, or over ${FIELDS_SIZE} bytes in them`);
  const fields: [string, string][] = [];
  let size = 0;
  const files: JoinedFile[] = [];
  const file = new PassThrough();
  /** Settles when the files so far have been passed on. */
  let passed = Promise.resolve();

  return parserOf(contentType)
    .on('field', (name: string | undefined = '', value: string, _: boolean, isCut: boolean) => {
      size += name.length + value.length;
      if (files.length > 0)
        refuse(`the field ${quote(name)} comes after the file, too late to apply. Put it before the file`);
      else if (isCut || size > FIELDS_SIZE) tooLarge();
      else fields.push([name, value]);
    })
    .on('file', (_name: string, part: Readable, fileName: string | undefined) => {
      part.on('error', damaged);
      if (files.length === count) return refuse(count === 1 ? SEVERAL_FILES : NOT_TWO_FILES);
      const entry = { name: fileName ?? `file ${files.length + 1}`, size: 0 };
      passed = passed.then(() => passOn(part, file, entry));
      if (files.push(entry) === 1) listener.opened({ file, fileName: count === 1 ? fileName : undefined, fields });
    })
    .on('fieldsLimit', tooLarge)
    .on('error', damaged)
    .on('finish', () => {
      if (files.length < count) refuse(count === 1 ? NO_FILE : NOT_TWO_FILES);
      else void passed.then(() => file.end(count === 1 ? undefined : listOf(files)));
    });
}

function passOn(part: Readable, to: Writable, entry: JoinedFile): Promise<void> {
  return new Promise((resolve) => {
    part.once('end', resolve).pipe(to, { end: false });
    part.on('data', (chunk: Buffer) => {
      entry.size += chunk.length;
    });
  });
}

function parserOf(contentType: string): Writable {
  try {
    return new Busboy({
      headers: { 'content-type': contentType },
      limits: { fields: MOST_FIELDS, fieldSize: FIELDS_SIZE },
      // `curl -F 'file=<FILE'` gives no name. A browser gives an empty one when no file was chosen.
      isPartAFile: (name, _type, fileName) => (fileName === undefined ? name === 'file' : fileName !== ''),
    });
  } catch {
    // The boundary is unusable, which is told as any other damage is.
    return new PassThrough().destroy(new Error('no boundary'));
  }
}
