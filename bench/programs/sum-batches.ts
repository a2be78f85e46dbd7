import { readBatches } from 'alignstream';

const POSITIONS = ['qstart', 'qend', 'sstart', 'send'] as const;

let [hsps, positions, bits] = [0, 0, 0];
for await (const batch of readBatches(process.argv[2] ?? '', { fields: ['bitscore', ...POSITIONS] })) {
  hsps += batch.length;
  for (const field of POSITIONS) positions += sum(batch.column(field));
  bits += sum(batch.column('bitscore'));
}
console.log(hsps, positions, bits);

function sum(numbers: Float64Array): number {
  let total = 0;
  for (let row = 0; row < numbers.length; row++) total += numbers[row] as number;
  return total;
}
