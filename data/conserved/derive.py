#!/usr/bin/env python3
"""Derive conserved.faa from Swiss-Prot. README.md gives the method.

usage: derive.py WORK_FOLDER > conserved.faa

It needs Debian 12 with diamond-aligner and kalign, downloads 265 MB, and takes about six minutes on one core.
"""

import argparse
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from statistics import median, mode
from typing import Iterable

import sources
from consensus import Consensus, find_consensus

FAMILY_COUNT = 1200

# In residues. A short protein is hard to find, and a long one is seldom aligned whole.
SHORTEST_MEMBER, LONGEST_MEMBER = 80, 1500
SHORTEST_CONSENSUS, LONGEST_CONSENSUS = 80, 1200

LEAST_COVERAGE = 50  # Percent, of a member and of its human counterpart.
MOST_ANIMALS, MOST_OTHERS = 5, 12  # That are aligned.

# Human proteins that are this alike are mostly copies that vertebrates made, and are taken for one family.
LEAST_COPY_IDENTITY = 55
MOST_HUMAN_COPIES = 3

# A protein is a vertebrate's, whatever its terms, if so many of the accessions around it are this near to human.
VERTEBRATE_IDENTITY = 70
LEAST_VERTEBRATE_NEIGHBOURS = 4

# As shares of the score that a family's lineages outside the animals usually have against its consensus.
MOST_PARALOG_SHARE = 0.8  # If another human family scores more, the two cannot be told apart.
MOST_MARKER_PARALOG_SHARE = 0.4
CUTOFF_SHARE = 0.25  # A protein with less is not taken for a member.
CUTOFF_OVER_PARALOG = 1.1


@dataclass(frozen=True)
class Hit:
    query: str
    target: str
    score: float
    identity: float
    query_coverage: float
    target_coverage: float

    def is_long(self) -> bool:
        return min(self.query_coverage, self.target_coverage) >= LEAST_COVERAGE


@dataclass
class Family:
    gene: sources.HumanGene
    human_members: list[str]
    consensus: Consensus
    kingdoms: list[str]  # Of each of the consensus's lineages.
    paralog_score: float = 0

    def far_scores(self) -> list[float]:
        """Of the lineages that are no animals."""
        return [score for score, kingdom in zip(self.consensus.scores, self.kingdoms) if kingdom != "animal"]

    def far_kingdoms(self) -> set[str]:
        return set(self.kingdoms) - {"animal", "unknown"}

    def is_widespread(self) -> bool:
        return len(self.far_scores()) >= 2 and (len(self.far_kingdoms()) >= 2 or "fungus" in self.kingdoms)

    def is_marker(self) -> bool:
        """Whether it is so surely in every eukaryote, and only once, that it can measure completeness."""
        return (len(self.human_members) == 1 and len(self.far_scores()) >= 3 and len(self.far_kingdoms()) >= 2
                and self.paralog_score <= MOST_MARKER_PARALOG_SHARE * median(self.far_scores()))

    def merit(self) -> tuple[bool, float]:
        conservation = median(self.far_scores()) / len(self.consensus.residues)
        breadth = min(len(self.far_scores()), 5) + 2 * len(self.far_kingdoms())
        return self.is_marker(), conservation * breadth / len(self.human_members) ** 0.5

    def record(self) -> str:
        cutoff = max(CUTOFF_SHARE * median(self.far_scores()), CUTOFF_OVER_PARALOG * self.paralog_score)
        note = f" cutoff={cutoff:.0f}" if self.is_marker() else ""
        return f">{self.gene.symbol} {self.gene.name}{note}\n{self.consensus.residues}\n"


def write_fasta(path: Path, proteins: Iterable[tuple[str, str]]) -> Path:
    path.write_text("".join(f">{name}\n{residues}\n" for name, residues in proteins))
    return path


def search(queries: Path, targets: Path, *options: str) -> list[Hit]:
    """An earlier result is taken if the queries are the same."""
    table, searched = queries.with_suffix(".tsv"), queries.with_suffix(".searched")
    if not searched.exists() or searched.read_bytes() != queries.read_bytes():
        subprocess.run(["diamond", "blastp", "--quiet", "--threads", "1", "--index-chunks", "1", "--masking", "0",
                        "--query", queries, "--db", targets, "--out", table, *options,
                        "--outfmt", "6", "qseqid", "sseqid", "score", "pident", "qcovhsp", "scovhsp"], check=True)
        searched.write_bytes(queries.read_bytes())
    return [Hit(words[0], words[1], *map(float, words[2:])) for words in map(str.split, table.open())]


def spread(hits: list[Hit], count: int) -> list[str]:
    """The nearest first. Where there are too many, those go whose identity is most like another's."""
    kept = sorted(hits, key=lambda hit: (-hit.identity, hit.query))
    while len(kept) > count:
        del kept[min(range(1, len(kept)), key=lambda at: kept[at - 1].identity - kept[at].identity)]
    return [hit.query for hit in kept]


def group_copies(human: Path, names: list[str]) -> list[list[str]]:
    groups = {name: {name} for name in names}
    for hit in search(human, human, "--fast", "--max-target-seqs", str(MOST_HUMAN_COPIES + 1)):
        if hit.identity >= LEAST_COPY_IDENTITY and hit.is_long():
            joined = groups[hit.query] | groups[hit.target]
            groups.update(dict.fromkeys(joined, joined))
    return [sorted(group) for name, group in groups.items() if name == min(group)]


def find_vertebrates(names: list[str], nearest: list[Hit]) -> set[str]:
    near_to_human = {hit.query for hit in nearest if hit.identity >= VERTEBRATE_IDENTITY}
    return sources.with_marked_neighbours(names, near_to_human, LEAST_VERTEBRATE_NEIGHBOURS)


def gather_families(work: Path) -> list[Family]:
    proteins, genes = sources.read_swiss_prot(work), sources.read_human_genes(work)
    eukaryotic = sources.find_eukaryotic(work, list(proteins))
    humans = [name for name in proteins if name in genes]
    others = [name for name, residues in proteins.items()
              if name in eukaryotic and name not in genes and SHORTEST_MEMBER <= len(residues) <= LONGEST_MEMBER]
    human_file = write_fasta(work / "human.faa", ((name, proteins[name]) for name in humans))
    nearest = search(write_fasta(work / "others.faa", ((name, proteins[name]) for name in others)), human_file,
                     "--iterate", "--sensitive", "--max-target-seqs", "1", "--evalue", "1e-10")
    kingdom_of = sources.guess_kingdoms(work, others)
    kingdom_of |= dict.fromkeys([*humans, *find_vertebrates(others, nearest)], "animal")
    hits_to = defaultdict(list)
    for hit in filter(Hit.is_long, nearest):
        hits_to[hit.target].append(hit)

    matrix = sources.read_blosum62(work)
    families = []
    for copies in group_copies(human_file, humans):
        animals = [hit for copy in copies for hit in hits_to[copy] if kingdom_of[hit.query] == "animal"]
        far = [hit for copy in copies for hit in hits_to[copy] if kingdom_of[hit.query] != "animal"]
        first = max(copies, key=lambda copy: len(hits_to[copy]))
        if len(far) < 2 or len(copies) > MOST_HUMAN_COPIES or genes[first].is_mitochondrial:
            continue
        members = [first, *spread(animals, MOST_ANIMALS), *spread(far, MOST_OTHERS)]
        consensus = find_consensus({member: proteins[member] for member in members}, matrix)
        family = Family(genes[first], copies, consensus, [mode(map(kingdom_of.__getitem__, lineage))
                                                          for lineage in consensus.lineages])
        if family.is_widespread() and SHORTEST_CONSENSUS <= len(consensus.residues) <= LONGEST_CONSENSUS:
            families.append(family)
    return families


def keep_distinct(families: list[Family], work: Path) -> list[Family]:
    numbered = ((str(number), family.consensus.residues) for number, family in enumerate(families))
    queries = write_fasta(work / "families.faa", numbered)
    for hit in search(queries, work / "human.faa", "--sensitive", "--comp-based-stats", "0",
                      "--max-target-seqs", str(MOST_HUMAN_COPIES + 2)):
        family = families[int(hit.query)]
        if hit.target not in family.human_members:
            family.paralog_score = max(family.paralog_score, hit.score)
    return [each for each in families if each.paralog_score <= MOST_PARALOG_SHARE * median(each.far_scores())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("work", type=Path)
    work = parser.parse_args().work.resolve()
    work.mkdir(parents=True, exist_ok=True)
    sources.unpack_packages(work)
    families = sorted(keep_distinct(gather_families(work), work), key=Family.merit)
    by_symbol = {family.gene.symbol: family for family in families[-FAMILY_COUNT:]}
    sys.stdout.writelines(by_symbol[symbol].record() for symbol in sorted(by_symbol))


if __name__ == "__main__":
    main()
