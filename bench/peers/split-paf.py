"""The loop that people write for PAF: split each line and convert its numbers. Prints the rows and their summed positions."""
import sys

rows = positions = 0
for line in open(sys.argv[1]):
    cells = line.rstrip("\n").split("\t")
    query_length, query_start, query_end = int(cells[1]), int(cells[2]), int(cells[3])
    target_length, target_start, target_end = int(cells[6]), int(cells[7]), int(cells[8])
    matches, columns, quality = int(cells[9]), int(cells[10]), int(cells[11])
    rows += 1
    positions += query_start + 1 + query_end + target_start + 1 + target_end
print(rows, positions)
