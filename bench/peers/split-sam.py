"""The loop that people write for SAM: split each line, and convert its numbers and CIGAR. Prints the mapped rows and their summed positions."""
import re
import sys

OPERATION = re.compile(r"(\d+)(\D)")

rows = positions = 0
for line in open(sys.argv[1]):
    if line[0] == "@":
        continue
    cells = line.rstrip("\n").split("\t")
    flag, start, quality = int(cells[1]), int(cells[3]), int(cells[4])
    if flag & 4:
        continue
    before = after = on_read = on_reference = 0
    for digits, code in OPERATION.findall(cells[5]):
        length = int(digits)
        if code in "SH":
            if on_read:
                after += length
            else:
                before += length
        if code in "MI=X":
            on_read += length
        if code in "MDN=X":
            on_reference += length
    clipped = after if flag & 16 else before
    rows += 1
    positions += 2 * clipped + 1 + on_read + 2 * start + on_reference - 1
print(rows, positions)
