import { existsSync, readdirSync } from 'node:fs';
import { fixture, fixturePath } from './library.js';

/** Every whole, valid file under test/fixtures, with the options that its folder's options.json gives it. */
export const FIXTURES = readdirSync(fixturePath('.')).flatMap((format) => {
  const options = existsSync(fixturePath(`${format}/options.json`))
    ? JSON.parse(fixture(`${format}/options.json`))
    : {};
  return readdirSync(fixturePath(format))
    .filter((file) => file !== 'options.json')
    .map((file) => ({
      format,
      name: `${format}/${file}`,
      bytes: fixture(`${format}/${file}`),
      options: { sourceName: file, ...options[file] },
    }));
});
