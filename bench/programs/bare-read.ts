import { openSync, readSync } from 'node:fs';

const file = openSync(process.argv[2] ?? '', 'r');
const buffer = Buffer.allocUnsafe(1 << 16);
let characters = 0;
for (let length = readSync(file, buffer); length > 0; length = readSync(file, buffer)) {
  characters += buffer.toString('latin1', 0, length).length;
}
console.log(characters);
