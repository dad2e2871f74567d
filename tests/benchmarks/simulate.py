#!/usr/bin/env python3
"""Writes a seeded genome with repeats and genes, as genome.fa, and queries for it, as queries.fa.

Outside exons, about two fifths of the genome are copies of 50 repeat families, 2% to 20% diverged, and microsatellites.
One gene in twenty is a paralog of another. A query's name says where it belongs: NUMBER|SEQUENCE|START|END|EXONS.
"""

import argparse
import dataclasses
import functools
import itertools
import random
import re
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

# The genome is a row of units, each with one gene or none. Sequences end between units.
UNITS = 100_000

LETTERS = bytes(b"ACGT"[byte % 4] for byte in range(256))
CODES = bytes.maketrans(b"ACGT", bytes(range(4)))
COMPLEMENT = bytes.maketrans(b"ACGT", b"TGCA")
CODONS = dict(zip(map(bytes, itertools.product(b"TCAG", repeat=3)),
                  b"FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG"))
STOPS = re.compile(rb"T(?=AA|AG|GA)")


@dataclasses.dataclass
class Gene:
    coding: bytes
    place: str


@functools.cache
def chance_table(rate: float, marks: bytes) -> bytes:
    """Turns a random byte into one of the marks with this probability, and else into 0."""
    return bytes(marks[byte % len(marks)] if byte < rate * 256 else 0 for byte in range(256))


def reverse_complement(letters: bytes) -> bytes:
    return letters.translate(COMPLEMENT)[::-1]


def without_stops(codons: bytes) -> bytes:
    return STOPS.sub(lambda stop: b"T" if stop.start() % 3 else b"C", codons)


class Simulator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.families = [self.bases(length) for length in [300] * 5 + [1000] * 25 + [6000] * 20]
        self.family_ranks = list(itertools.accumulate(1 / rank for rank in range(1, len(self.families) + 1)))
        self.genes: list[Gene] = []

    def bases(self, count: int) -> bytes:
        return self.random.randbytes(count).translate(LETTERS)

    def marked(self, letters: bytes, rate: float, marks: bytes) -> bytes:
        """The bases as 0 to 3, some XORed with a mark. Big integers do it without a loop in Python."""
        mask = self.random.randbytes(len(letters)).translate(chance_table(rate, marks))
        mixed = int.from_bytes(letters.translate(CODES), "big") ^ int.from_bytes(mask, "big")
        return mixed.to_bytes(len(letters), "big")

    def substituted(self, letters: bytes, rate: float) -> bytes:
        return self.marked(letters, rate, b"\1\2\3").translate(LETTERS)

    def misread(self, letters: bytes) -> bytes:
        """With 2% each of substitutions, deletions (mark 4) and doubled bases (mark 8)."""
        codes = self.marked(self.substituted(letters, 0.02), 0.04, b"\4\10")
        for base in range(4):
            codes = codes.replace(bytes([8 + base]), bytes([base, base]))
        return codes.translate(LETTERS, bytes(range(4, 8)))

    def repeat(self) -> bytes:
        if self.random.random() < 0.1:
            return self.bases(self.random.randint(1, 6)) * self.random.randint(10, 60)
        family = self.random.choices(self.families, cum_weights=self.family_ranks)[0]
        copy = self.substituted(family[self.random.randrange(len(family) // 2):], self.random.randint(2, 20) / 100)
        return self.random.choice([copy, reverse_complement(copy)])

    def filler(self, length: int) -> bytes:
        letters = bytearray()
        while len(letters) < length:
            letters += self.repeat() if self.random.random() < 0.4 else self.bases(self.random.randint(100, 2000))
        return bytes(letters[:length])

    def homolog(self, coding: bytes) -> bytes:
        """About 88% identical, with most changes at the codons' third positions."""
        body = bytearray(self.substituted(coding[3:-3], 0.05))
        body[2::3] = self.substituted(bytes(body[2::3]), 0.2)
        return b"ATG" + without_stops(bytes(body)) + b"TAA"

    def coding_sequence(self) -> bytes:
        if self.genes and self.random.random() < 0.05:
            return self.homolog(self.random.choice(self.genes).coding)
        return b"ATG" + without_stops(self.bases(3 * (50 + int(self.random.gammavariate(2, 200))))) + b"TAA"

    def intron(self) -> bytes:
        inside = self.filler(min(50_000, 40 + int(self.random.lognormvariate(5.5, 1.2))))
        pyrimidines = self.bases(12).replace(b"A", b"T").replace(b"G", b"C")
        return b"GT" + self.substituted(b"AAGT", 0.25) + inside + self.substituted(pyrimidines + b"C", 0.2) + b"AG"

    def gene(self, sequence: str, position: int) -> bytes:
        coding = self.coding_sequence()
        cuts = [0]
        while (cut := cuts[-1] + self.random.randint(40, 360)) < len(coding) - 40:
            cuts.append(cut)
        exons = [coding[begin:end] for begin, end in itertools.pairwise([*cuts, len(coding)])]
        locus = exons[0] + b"".join(self.intron() + exon for exon in exons[1:])
        self.genes.append(Gene(coding, f"{sequence}|{position + 1}|{position + len(locus)}|{len(exons)}"))
        return self.random.choice([locus, reverse_complement(locus)])

    def write_genome(self, file: BinaryIO, length: int, sequence_count: int, gene_count: int) -> None:
        """With few sequences, the first has three fifths of the length."""
        first = UNITS * 3 // 5 if 1 < sequence_count <= 1000 else UNITS // sequence_count
        ends = [first + (UNITS - first) * number // max(1, sequence_count - 1) for number in range(sequence_count)]
        written = 0
        for number, (begin, end) in enumerate(itertools.pairwise([0, *ends]), start=1):
            name = f"sequence{number}"
            file.write(f">{name}\n".encode())
            start, unwritten = written, b""
            for unit in range(begin, end):
                letters = self.filler(200)
                if (unit + 1) * gene_count // UNITS > len(self.genes):
                    letters += self.gene(name, written - start + len(letters))
                letters += self.filler(max(200, length * (unit + 1) // UNITS - written - len(letters)))
                written += len(letters)
                *lines, unwritten = re.findall(rb".{1,80}", unwritten + letters)
                file.write(b"\n".join([*lines, b""]))
            file.write(unwritten + b"\n")

    def homologs(self, count: int) -> Iterator[tuple[Gene, bytes]]:
        """One in twenty has a repeat in its 3' UTR."""
        for gene in itertools.islice(itertools.cycle(self.random.sample(self.genes, len(self.genes))), count):
            yield gene, self.homolog(gene.coding) + (self.repeat()[:300] if self.random.random() < 0.05 else b"")

    def proteins(self, count: int) -> Iterator[tuple[Gene, bytes]]:
        """Whole proteomes, one after the other, of species that are one, two or three homologs away."""
        for number, gene in enumerate(itertools.islice(itertools.cycle(self.genes), count)):
            coding = gene.coding
            for _ in range(1 + number // len(self.genes) % 3):
                coding = self.homolog(coding)
            yield gene, bytes(map(CODONS.__getitem__, re.findall(rb"...", coding[:-3])))

    def reads(self, count: int) -> Iterator[tuple[Gene, bytes]]:
        """Expression is log-normal, and half of the reads lack part of their 5' end."""
        levels = list(itertools.accumulate(self.random.lognormvariate(0, 2) for _ in self.genes))
        for gene in self.random.choices(self.genes, cum_weights=levels, k=count):
            start = self.random.choice([0, self.random.randrange(len(gene.coding) // 2)])
            read = self.misread(gene.coding[start:])
            yield gene, self.random.choice([read, reverse_complement(read)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--megabases", type=int, default=1000)
    parser.add_argument("--sequences", type=int, default=11, help=f"at most {UNITS}")
    parser.add_argument("--genes", type=int, default=30_000, help=f"at most {UNITS}")
    parser.add_argument("--queries", type=int, default=30_000)
    parser.add_argument("--kind", choices=["homologs", "proteins", "reads"], default="homologs",
                        help="a related species' genes, the proteins of several, or noisy long reads")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    simulator = Simulator(options.seed)
    options.folder.mkdir(parents=True, exist_ok=True)
    with (options.folder / "genome.fa").open("wb") as file:
        simulator.write_genome(file, options.megabases * 1_000_000, options.sequences, options.genes)
    with (options.folder / "queries.fa").open("wb") as file:
        kinds = {"homologs": simulator.homologs, "proteins": simulator.proteins, "reads": simulator.reads}
        for number, (gene, letters) in enumerate(kinds[options.kind](options.queries)):
            file.write(f">{number}|{gene.place}\n".encode() + letters + b"\n")


if __name__ == "__main__":
    main()
