#!/usr/bin/env python3
"""Time and memory on large simulated inputs. A case needs up to 6 GB of room in the temporary folder."""

import argparse
import csv
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import DULSE, measure, print_header, print_row

# What each case tells simulate.py, whose defaults are 1 Gb in 11 sequences, and 30,000 queries.
CASES = {
    "250mb": "--megabases 250",
    "500mb": "--megabases 500",
    "1gb": "",
    "scaffolds": "--sequences 100000",
    "many-queries": "--queries 300000",
    "fewer-reads": "--megabases 250 --reads --queries 100000",
    "reads": "--megabases 250 --reads --queries 1000000",
}


def share_at_home(table: Path) -> float:
    """Of the queries, those whose best model overlaps the gene that they were made from."""
    count = at_home = 0
    with table.open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            _, sequence, start, end, _ = row["query"].split("|")
            count += 1
            at_home += row["sequence"] == sequence and int(row["start"]) <= int(end) and int(start) <= int(row["end"])
    return at_home / count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(CASES)}; by default all")
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    for case in set(options.cases) - CASES.keys():
        parser.error(f"there is no case {case}")

    print_header("Case", "Wall (s)", "CPU (s)", "Peak (MB)", "At the right gene")
    for case in options.cases or CASES:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            simulate = Path(__file__).with_name("simulate.py")
            subprocess.run([sys.executable, str(simulate), name, *CASES[case].split()], check=True)
            cost = measure(DULSE, "annotate", "--preset", "reads" if "--reads" in CASES[case] else "homology",
                           "--genome", folder / "genome.fa", "--queries", folder / "queries.fa", "--verbose",
                           "-t", options.threads, "-o", folder / "genes.gff3", "-o", folder / "genes.tsv")
            print_row(case, *(f"{figure:,.0f}" for figure in cost), f"{share_at_home(folder / 'genes.tsv'):.2%}")


if __name__ == "__main__":
    main()
