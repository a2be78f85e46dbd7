import sys

from Bio import AlignIO

AlignIO.convert(sys.argv[1], "stockholm", sys.stdout, "fasta")
