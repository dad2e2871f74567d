#!/usr/bin/env python3
"""usage: tests/benchmarks/spoil_genes.py PERCENT < genes.gff3

Writes the CDS of each gene's first transcript as a poor gene finder would: so many percent of them are lost, lack an
exon, or have the end of one moved.
"""

import random
import sys
from collections import defaultdict
from typing import Iterable

Line = list[str]
MOST_CODONS = 15  # by which an end is moved


def first_transcripts(lines: Iterable[str]) -> dict[str, list[Line]]:
    parts: dict[str, list[Line]] = defaultdict(list)
    gene_of: dict[str, str] = {}
    for columns in (line.rstrip("\n").split("\t") for line in lines if line.count("\t") == 8):
        attributes = dict(pair.split("=", 1) for pair in columns[8].split(";") if "=" in pair)
        if columns[2] == "CDS":
            parts[attributes["Parent"]].append(columns)
        elif "ID" in attributes:
            gene_of[attributes["ID"]] = attributes.get("Parent", attributes["ID"])
    first = {gene_of.get(name, name): name for name in reversed(parts)}
    return {name: sorted(parts[name], key=lambda part: int(part[3])) for name in reversed(first.values())}


def spoil(parts: list[Line], dice: random.Random) -> None:
    kind = dice.randrange(4)
    if kind == 0:
        parts.clear()
    elif kind == 1 and len(parts) > 1:
        parts.pop(dice.randrange(len(parts)))
    else:
        part = dice.choice(parts)
        shift = 3 * dice.randint(1, MOST_CODONS)
        if int(part[4]) - int(part[3]) > shift + 3:
            column, step = (3, shift) if dice.random() < 0.5 else (4, -shift)
            part[column] = str(int(part[column]) + step)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    dice = random.Random(1)
    for name, parts in first_transcripts(sys.stdin).items():
        if 100 * dice.random() < float(sys.argv[1]):
            spoil(parts, dice)
        for part in parts:
            print(*part[:8], f"Parent={name}", sep="\t")


if __name__ == "__main__":
    main()
