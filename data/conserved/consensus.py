"""From the members of a family to one sequence that lies near them all."""

import subprocess
from collections import Counter
from dataclasses import dataclass
from itertools import accumulate
from statistics import fmean

AMINO_ACIDS = "ARNDCQEGHILKMFPSTWYV"
GAP_OPENING, GAP_EXTENSION = 11, 1

# Members are of one lineage if they differ by less than this share of what the family's members usually differ by.
LINEAGE_RADIUS = 0.55

# An end is cut back to where the members' mean score against the consensus stays above this. Chance gives about 1.3.
LEAST_COLUMN_SCORE = 1.9

Matrix = dict[str, dict[str, int]]


@dataclass(frozen=True)
class Consensus:
    residues: str
    lineages: list[list[str]]  # The accessions in each.
    scores: list[float]  # For each lineage: the mean score of its members against the residues.


def align(proteins: dict[str, str]) -> dict[str, str]:
    fasta = "".join(f">{name}\n{residues}\n" for name, residues in proteins.items())
    text = subprocess.run(["kalign", "--type", "protein", "--nthreads", "1", "--format", "fasta"], input=fasta,
                          text=True, capture_output=True, check=True).stdout
    records = map(str.split, text.split("\n>")[1:])  # Its log comes first.
    return {name: "".join(lines) for name, *lines in records}


def distance(one: str, other: str) -> float:
    return fmean([left != right for left, right in zip(one, other) if left != "-" != right] or [1])


def group_by_lineage(rows: dict[str, str]) -> list[list[str]]:
    """Swiss-Prot has twenty mammals for each amoeba, so a consensus must count lineages and not members."""
    first = next(iter(rows.values()))
    distances = sorted(distance(first, row) for row in rows.values())
    radius = LINEAGE_RADIUS * distances[len(distances) * 4 // 5]
    lineages: list[list[str]] = []
    for name, row in rows.items():
        near = next((lineage for lineage in lineages if distance(rows[lineage[0]], row) <= radius), None)
        if near is None:
            lineages.append([name])
        else:
            near.append(name)
    return lineages


def best_residue(weights: Counter[str], matrix: Matrix) -> tuple[str, float]:
    """The one with the best mean score against a column, and that score."""
    known = {letter: weight for letter, weight in weights.items() if letter in AMINO_ACIDS} or {"X": 1}
    scores = {residue: sum(weight * matrix[residue][letter] for letter, weight in known.items()) for residue in known}
    residue = max(sorted(scores), key=scores.__getitem__)
    return residue, scores[residue] / weights.total()


def conserved_core(scores: list[float]) -> slice:
    """The run of columns that exceeds the least score by most."""
    sums = list(accumulate((score - LEAST_COLUMN_SCORE for score in scores), initial=0.0))
    lowest = list(accumulate(range(len(sums)), lambda low, at: at if sums[at] < sums[low] else low))
    end = max(range(len(sums)), key=lambda at: sums[at] - sums[lowest[at]])
    return slice(lowest[end], end)


def local_score(one: str, other: str, matrix: Matrix) -> int:
    """Of the best part of two aligned rows."""
    best = score = 0
    in_gap = False
    for left, right in zip(one, other):
        if left == right == "-":
            continue
        was_in_gap, in_gap = in_gap, "-" in (left, right)
        score += -GAP_EXTENSION - GAP_OPENING * (not was_in_gap) if in_gap else matrix[left].get(right, -1)
        score = max(score, 0)
        best = max(best, score)
    return best


def find_consensus(proteins: dict[str, str], matrix: Matrix) -> Consensus:
    aligned = align(proteins)
    rows = {name: aligned[name] for name in proteins}
    lineages = group_by_lineage(rows)
    whole = 720_720  # Whole numbers add up alike everywhere.
    weights = [whole // len(lineage) for name in rows for lineage in lineages if name in lineage]
    chosen: list[tuple[int, str, float]] = []
    for at, column in enumerate(zip(*rows.values())):
        counts: Counter[str] = Counter()
        for letter, weight in zip(column, weights):
            counts[letter] += weight
        if 2 * counts["-"] < counts.total():
            chosen.append((at, *best_residue(counts, matrix)))
    core = {at: residue for at, residue, _ in chosen[conserved_core([score for _, _, score in chosen])]}
    row = "".join(core.get(at, "-") for at in range(len(next(iter(rows.values())))))
    scores = [fmean(local_score(row, rows[name], matrix) for name in lineage) for lineage in lineages]
    return Consensus(row.replace("-", ""), lineages, scores)
