import { readBatches } from 'alignstream';

let [hsps, bits] = [0, 0];
for await (const batch of readBatches(process.argv[2] ?? '', { fields: 'bitscore' })) {
  hsps += batch.length;
  bits += sum(batch.column('bitscore'));
}
console.log(hsps, bits);

function sum(numbers: Float64Array): number {
  let total = 0;
  for (let row = 0; row < numbers.length; row++) total += numbers[row] as number;
  return total;
}
