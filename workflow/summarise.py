"""usage: summarise.py SUMMARY NAME... TABLE...

Writes one table over all samples, from each one's name and its table of queries.
"""

import collections
import csv
import sys
from collections.abc import Mapping
from pathlib import Path

COLUMNS = ("sample", "queries", "placed", "complete", "flagged", "unplaced", "genes", "mean_identity", "mean_coverage")


def write_summary(tables: Mapping[str, Path], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow(COLUMNS)
        for name, table in tables.items():
            # An apostrophe keeps a spreadsheet from taking the name for a formula.
            writer.writerow(["'" + name if name[0] in "=+-@" else name, *_figures(table)])


def _figures(table: Path) -> list[object]:
    """Of each query's best model."""
    counts: collections.Counter[str] = collections.Counter()
    sums = {"identity": 0.0, "coverage": 0.0}
    genes = set()
    with table.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            counts[row["status"]] += 1
            if row["status"] == "placed":
                counts["flagged" if set(row["flags"].split(",")) - {"", "more_copies"} else "complete"] += 1
                genes.add(row["gene"])
                for column in sums:
                    sums[column] += float(row[column])
    placed, unplaced = counts["placed"], counts["unplaced"]
    means = [f"{total / placed:.4f}" if placed else "" for total in sums.values()]
    return [placed + unplaced, placed, counts["complete"], counts["flagged"], unplaced, len(genes), *means]


if __name__ == "__main__":
    summary, *words = sys.argv[1:]
    count = len(words) // 2
    write_summary(dict(zip(words[:count], map(Path, words[count:]))), Path(summary))
