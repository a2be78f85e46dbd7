import sys

from Bio import SearchIO

hsps = positions = 0
for result in SearchIO.parse(sys.argv[1], "hmmer3-text"):
    for hsp in result.hsps:
        hsps += 1
        # Biopython counts starts from 0.
        positions += hsp.query_start + 1 + hsp.query_end + hsp.hit_start + 1 + hsp.hit_end
print(hsps, positions)
