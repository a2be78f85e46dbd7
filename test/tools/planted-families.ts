import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DNA, PROTEIN, reverseComplement, sequenceMaker, toFasta } from '../support/sequences.js';

/** Writes `rna.sto`, two families of two hairpins, and `rna.fa`, with whole, worn, shortened and cut members. */
export function plantRnas(folder) {
  const { dna, mutate } = sequenceMaker(21);
  const family = () => {
    const [stems, loops] = [
      [dna(14), dna(16)],
      [dna(7), dna(6), dna(8)],
    ];
    const hairpin = (stem, loop) => stem + loop + reverseComplement(stem);
    const member = () => {
      const [first, second] = stems.map((stem) => mutate(stem, DNA, 12));
      return hairpin(first, loops[0]) + loops[1] + hairpin(second, loops[2]);
    };
    return Array.from({ length: 6 }, member);
  };
  const structure = `${'<'.repeat(14)}.......${'>'.repeat(14)}......${'<'.repeat(16)}........${'>'.repeat(16)}`;
  const [one, two] = [family(), family()];
  const stockholm = (header, rows) =>
    `# STOCKHOLM 1.0\n${header}\n${rows.map((row, at) => `m${at} ${row}\n`).join('')}#=GC SS_cons ${structure}\n//\n`;
  const targets = {
    'whole two copies, one on each strand': dna(40) + one[0] + dna(60) + reverseComplement(two[1]) + dna(30),
    gapped: `${dna(20)}${one[1].slice(0, 17)}GGA${one[1].slice(17, 37)}${one[1].slice(39)}${dna(20)}`,
    localEnd: dna(30) + one[2].slice(0, 49) + dna(45) + one[2].slice(73) + dna(30),
    cutStart: one[3].slice(22) + dna(40),
    cutEnd: reverseComplement(dna(40) + two[3].slice(0, 62)),
    cutBoth: one[4].slice(9, 70),
    nothing: dna(100),
  };
  const first = stockholm('#=GF ID one\n#=GF AC RX00001\n#=GF DE Two hairpins', one);
  writeFileSync(join(folder, 'rna.sto'), first + stockholm('#=GF ID two', two));
  writeFileSync(join(folder, 'rna.fa'), toFasta(targets));
  return Object.fromEntries(Object.entries(targets).map(([title, sequence]) => [title.split(' ')[0], sequence]));
}

/** Writes `query.fa`, and `proteins.fa` with its relatives: whole, with gaps, in part, and with a domain twice. */
export function plantProteins(folder) {
  const { protein, mutate } = sequenceMaker(31);
  const query = protein(130);
  const worn = (from, to) => mutate(query.slice(from, to), PROTEIN, 25);
  const proteins = {
    'near a close relative': protein(5) + worn(0, 130),
    gapped: worn(5, 40) + protein(6) + worn(40, 85) + worn(90, 125),
    'a_long_name_that_the_hit_list_cuts_short and its description': protein(20) + worn(60, 130) + protein(9),
    twice: worn(10, 60) + protein(40) + worn(10, 60),
    unrelated: protein(90),
  };
  writeFileSync(join(folder, 'query.fa'), toFasta({ 'query an invented protein': query }));
  writeFileSync(join(folder, 'proteins.fa'), toFasta(proteins));
  return { query, proteins };
}
