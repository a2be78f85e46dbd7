import { readHsps } from 'alignstream';

let [hsps, positions, bits] = [0, 0, 0];
for await (const { hsp } of readHsps(process.argv[2] ?? '')) {
  hsps++;
  positions += (hsp.query.start ?? 0) + (hsp.query.end ?? 0) + (hsp.hit.start ?? 0) + (hsp.hit.end ?? 0);
  bits += hsp.bits ?? 0;
}
console.log(hsps, positions, bits);
