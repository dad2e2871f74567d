"""usage: summarise.py SUMMARY NAME COMMAND... TABLE...

Writes one table over all samples, from each one's name, its command and the table that this wrote.
"""

import collections
import csv
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

Rows = Iterable[Mapping[str, str]]
Figures = dict[str, object]

# The first columns are always there, so that scripts may count on them. Others follow for the commands that were run.
COLUMNS = ("sample", "queries", "placed", "complete", "flagged", "unplaced", "genes", "mean_identity", "mean_coverage")


def write_summary(samples: Iterable[tuple[str, str, Path]], path: Path) -> None:
    rows: list[Figures] = []
    for name, command, table in samples:
        with table.open(encoding="utf-8", newline="") as file:
            figures = SUMMARISERS[command](csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
        # An apostrophe keeps a spreadsheet from taking the name for a formula.
        rows.append({"sample": "'" + name if name[0] in "=+-@" else name, "command": command, **figures})

    columns = list(dict.fromkeys([*COLUMNS, *(column for row in rows for column in row)]))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, delimiter="\t", lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


class _Means:
    """Of some columns, over the rows that fill them."""

    def __init__(self, *columns: str) -> None:
        self._sums = dict.fromkeys(columns, 0.0)
        self._counts = dict.fromkeys(columns, 0)

    def add(self, row: Mapping[str, str]) -> None:
        for column in self._sums:
            if row[column]:
                self._sums[column] += float(row[column])
                self._counts[column] += 1

    def figures(self) -> Figures:
        return {f"mean_{column}": f"{self._sums[column] / count:.4f}" if count else ""
                for column, count in self._counts.items()}


def _of_annotate(rows: Rows) -> Figures:
    """A row is a query, with its best model."""
    counts = dict.fromkeys(["queries", "placed", "complete", "flagged", "unplaced"], 0)
    means = _Means("identity", "coverage")
    genes = set()
    for row in rows:
        counts["queries"] += 1
        counts[row["status"]] += 1
        if row["status"] == "placed":
            counts["flagged" if row["flags"] else "complete"] += 1
            genes.add(row["gene"])
            means.add(row)
    return {**counts, "genes": len(genes), **means.figures()}


def _of_predict(rows: Rows) -> Figures:
    """A row is a transcript. A gene is judged by its primary one, and is complete only if that codes."""
    counts = dict.fromkeys(["genes", "complete", "flagged", "transcripts", "supported"], 0)
    means = _Means("confidence")
    for row in rows:
        counts["transcripts"] += 1
        if row["primary"] == "yes":
            counts["genes"] += 1
            counts["flagged"] += bool(row["flags"])
            counts["complete"] += not row["flags"] and row["cds_length"] != "0"
            counts["supported"] += row["support"] not in ("none", "")
            means.add(row)
    return {**counts, **means.figures()}


def _of_lift(rows: Rows) -> Figures:
    """A row is a gene of the reference, or a further copy of one."""
    counts = dict.fromkeys(["queries", "placed", "unplaced", "genes"], 0)
    statuses: collections.Counter[str] = collections.Counter()
    means = _Means("identity", "coverage")
    for row in rows:
        counts["genes"] += bool(row["sequence"])
        if row["extra_copy_number"] in ("", "0"):
            counts["queries"] += 1
            counts["placed" if row["sequence"] else "unplaced"] += 1
            statuses[row["status"]] += 1
            means.add(row)
    return {**counts, **means.figures(), **{f"status_{status}": count for status, count in sorted(statuses.items())}}


SUMMARISERS: Mapping[str, Callable[[Rows], Figures]] = {
    "annotate": _of_annotate, "predict": _of_predict, "lift": _of_lift}


def main(summary: str, words: Sequence[str]) -> None:
    tables = words[2 * len(words) // 3:]
    write_summary(zip(words[0::2], words[1::2], map(Path, tables)), Path(summary))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
