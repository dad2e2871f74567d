#!/usr/bin/env python3
"""Times `dulse mask` beside WindowMasker, from Debian's ncbi-blast+, on one genome and one thread."""

import argparse
import tempfile
from pathlib import Path

from measure import DULSE, measure, print_header, print_row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("genome", type=Path)
    genome = parser.parse_args().genome

    with tempfile.TemporaryDirectory() as folder:
        counts, masked = Path(folder) / "counts", Path(folder) / "masked.fa"
        ours = measure(DULSE, "mask", "--quiet", "-t", 1, "--genome", genome, "-o", masked)
        steps = [measure("windowmasker", "-mk_counts", "-in", genome, "-out", counts),
                 measure("windowmasker", "-ustat", counts, "-in", genome, "-outfmt", "fasta", "-out", masked)]

    peer_seconds = sum(step.cpu_seconds for step in steps)
    print_header("Dulse", "WindowMasker", "Times as fast", "Dulse", "WindowMasker")
    print_row(f"{ours.cpu_seconds:.1f} s", f"{peer_seconds:.1f} s", f"{peer_seconds / ours.cpu_seconds:.1f}",
              f"{ours.peak_megabytes:.0f} MB", f"{max(step.peak_megabytes for step in steps):.0f} MB")


if __name__ == "__main__":
    main()
