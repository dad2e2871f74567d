#!/usr/bin/env python3
"""What --bam adds to a whole run, beside `samtools view -c` on the same file, and again with ten times the reads."""

import argparse
import subprocess
import tempfile
from pathlib import Path

from measure import DULSE, ROOT, Cost, measure, print_header, print_row


def least_costs(commands: list[list[object]], rounds: int) -> list[Cost]:
    """The commands take turns, so that a busy moment hits all alike."""
    costs = [[measure(*command) for command in commands] for _ in range(rounds)]
    return [Cost._make(min(figures) for figures in zip(*of_one)) for of_one in zip(*costs)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "samples/fly",
                        help="with genome.fa, queries.fa and an indexed reads.bam")
    parser.add_argument("--preset", default="transcripts")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    annotate = [DULSE, "annotate", "--quiet", "--preset", options.preset, "-t", options.threads,
                "--genome", options.folder / "genome.fa", "--queries", options.folder / "queries.fa"]

    with tempfile.TemporaryDirectory() as scratch:
        once, tenfold = options.folder / "reads.bam", Path(scratch) / "tenfold.bam"
        subprocess.run(["samtools", "merge", "--write-index", "-o", tenfold, *[once] * 10], check=True)

        print_header("Reads", "`samtools view -c` CPU (s)", "Added CPU (s)", "Ratio", "Added wall (s)", "Peak (MB)")
        for label, bam in ("as given", once), ("ten times", tenfold):
            commands = [annotate, [*annotate, "--bam", bam], ["samtools", "view", "-c", bam]]
            bare, informed, samtools = least_costs(commands, options.rounds)
            added = informed.cpu_seconds - bare.cpu_seconds
            print_row(label, f"{samtools.cpu_seconds:.2f}", f"{added:.2f}", f"{added / samtools.cpu_seconds:.2f}",
                      f"{informed.wall_seconds - bare.wall_seconds:.2f}", f"{informed.peak_megabytes:.0f}")


if __name__ == "__main__":
    main()
