import { readBatches } from 'alignstream';

// The numbers that the Python loops convert.
const fields = 'qlen,slen,nident,length,qstart,qend,sstart,send,mapq';

let [hsps, positions] = [0, 0];
for await (const batch of readBatches(process.argv[2] ?? '', { fields })) {
  hsps += batch.length;
  for (const field of ['qstart', 'qend', 'sstart', 'send'] as const) positions += sum(batch.column(field));
}
console.log(hsps, positions);

function sum(numbers: Float64Array): number {
  let total = 0;
  for (let row = 0; row < numbers.length; row++) total += numbers[row] as number;
  return total;
}
