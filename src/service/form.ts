import { PassThrough, type Readable, type Writable } from 'node:stream';
import { Busboy } from '@fastify/busboy';
import { quote } from '../formats/kit/text.js';
import { type Problem, problem } from './problem.js';

/** The most characters of all fields together, which are held in memory. */
const FIELDS_SIZE = 1 << 20;
const MOST_FIELDS = 1000;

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

/** A stream that takes a form, and passes on its one file while that is still coming. */
export function formReader(contentType: string, listener: FormListener): Writable {
  const refuse = (cause: string): void => listener.failed(problem('INVALID_FORM', cause));
  const damaged = (): void => refuse('the form is cut short, or its boundary is not the one in Content-Type');
  const tooLarge = (): void => refuse(`the form has over ${MOST_FIELDS} fields, or over ${FIELDS_SIZE} bytes in them`);
  const fields: [string, string][] = [];
  let size = 0;
  let file: PassThrough | undefined;

  return parserOf(contentType)
    .on('field', (name: string | undefined = '', value: string, _: boolean, isCut: boolean) => {
      size += name.length + value.length;
      if (file) refuse(`the field ${quote(name)} comes after the file, too late to apply. Put it before the file`);
      else if (isCut || size > FIELDS_SIZE) tooLarge();
      else fields.push([name, value]);
    })
    .on('file', (_name: string, part: Readable, fileName: string | undefined) => {
      part.on('error', damaged);
      if (file) return refuse('the form has more than one file. Send each in a request of its own');
      file = part.pipe(new PassThrough(), { end: false });
      listener.opened({ file, fileName, fields });
    })
    .on('fieldsLimit', tooLarge)
    .on('error', damaged)
    .on('finish', () => (file ? file.end() : refuse('the form has no file. With curl, give it as -F file=@FILE')));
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
