import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DNA, reverseComplement, sequenceMaker, toFasta } from '../support/sequences.js';

/** Writes `genome.fa` and `reads.fa`: reads with gaps, clips and introns, on both strands, and one from nowhere. */
export function plantReads(folder) {
  const { dna, mutate } = sequenceMaker(11);
  const exons = [dna(130), dna(120), dna(140)];
  const repeat = dna(200);
  const chrA = `${dna(400)}${exons[0]}GT${dna(150)}AG${exons[1]}GT${dna(110)}AG${exons[2]}${dna(100)}${repeat}${dna(50)}`;
  const chrB = dna(700) + mutate(repeat, DNA, 3) + dna(60);
  const worn = (text) => mutate(`${text.slice(0, 70)}${text.slice(74, 170)}TTG${text.slice(170)}`, DNA, 3);
  const genome = { chrA, chrB };
  const reads = {
    plus: dna(12) + worn(chrA.slice(50, 320)) + dna(25),
    minus: reverseComplement(dna(30) + worn(chrB.slice(30, 300)) + dna(9)),
    nowhere: dna(150),
    chimera: chrA.slice(100, 350) + reverseComplement(chrB.slice(400, 620)),
    twice: repeat,
    spliced: exons.join(''),
    splicedMinus: reverseComplement(mutate(exons.join(''), DNA, 1)),
  };
  writeFileSync(join(folder, 'genome.fa'), toFasta(genome));
  writeFileSync(join(folder, 'reads.fa'), toFasta(reads));
  return { genome, reads };
}
