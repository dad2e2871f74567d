#!/usr/bin/env python3
"""Time and memory on large simulated inputs. A case needs up to 6 GB of room in the temporary folder."""

import argparse
import collections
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
    "fewer-reads": "--kind reads --megabases 250 --queries 100000",
    "reads": "--kind reads --megabases 250 --queries 1000000",
    "small-predict": "--kind proteins --megabases 100 --genes 3000 --queries 30000",
    "predict": "--kind proteins --queries 300000",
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


def share_predicted(genes: Path, queries: Path) -> float:
    """Of the genes that the queries were made from, those predicted with the right start, stop and count of exons."""
    with queries.open() as file:
        wanted = {tuple(line.strip().split("|")[1:]) for line in file if line.startswith(">")}
    parts = collections.defaultdict(list)
    with genes.open() as file:
        for fields in (line.split("\t") for line in file if "\tCDS\t" in line):
            parent = fields[8].partition("Parent=")[2].split(";")[0].strip()
            parts[fields[0], parent].append((int(fields[3]), int(fields[4])))
    found = {(sequence, str(min(cds)[0]), str(max(cds)[1]), str(len(cds))) for (sequence, _), cds in parts.items()}
    return len(wanted & found) / len(wanted)


def run(case: str, folder: Path, threads: int) -> None:
    queries, genes, table = folder / "queries.fa", folder / "genes.gff3", folder / "genes.tsv"
    if not queries.exists():
        simulate = Path(__file__).with_name("simulate.py")
        subprocess.run([sys.executable, str(simulate), str(folder), *CASES[case].split()], check=True)
    common = ["--genome", folder / "genome.fa", "--verbose", "-t", threads, "-o", genes]
    if "proteins" in CASES[case]:
        cost = measure(DULSE, "predict", "--proteins", queries, *common)
        right = share_predicted(genes, queries)
    else:
        preset = "reads" if "reads" in CASES[case] else "homology"
        cost = measure(DULSE, "annotate", "--preset", preset, "--queries", queries, "-o", table, *common)
        right = share_at_home(table)
    print_row(case, *(f"{figure:,.0f}" for figure in cost), f"{right:.2%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(CASES)}; by default all")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the files here, and use inputs that are")
    options = parser.parse_args()
    for case in set(options.cases) - CASES.keys():
        parser.error(f"there is no case {case}")

    print_header("Case", "Wall (s)", "CPU (s)", "Peak (MB)", "Longest silence (s)", "Right")
    for case in options.cases or CASES:
        with tempfile.TemporaryDirectory() as name:
            run(case, (options.keep or Path(name)) / case, options.threads)


if __name__ == "__main__":
    main()
