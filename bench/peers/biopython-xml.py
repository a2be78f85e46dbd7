import sys

from Bio.Blast import NCBIXML

hsps = positions = bits = 0
with open(sys.argv[1]) as handle:
    for record in NCBIXML.parse(handle):
        for alignment in record.alignments:
            for hsp in alignment.hsps:
                hsps += 1
                positions += hsp.query_start + hsp.query_end + hsp.sbjct_start + hsp.sbjct_end
                bits += hsp.bits
print(hsps, positions, bits)
