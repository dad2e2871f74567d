#!/usr/bin/env python3
"""Times Dulse beside minimap2 on one genome and its queries, as whole processes with their indexing."""

import argparse
import tempfile
from pathlib import Path

from measure import DULSE, Cost, measure, print_header, print_row

MINIMAP2_PRESETS = {"homology": ["splice", "-uf"], "transcripts": ["splice:hq"], "reads": ["splice"]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("genome", type=Path)
    parser.add_argument("queries", type=Path)
    parser.add_argument("--preset", choices=MINIMAP2_PRESETS, default="homology")
    parser.add_argument("--max-intron", type=int, default=200_000)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()

    def best(*command: object) -> Cost:
        return min(measure(*command) for _ in range(options.runs))

    with tempfile.TemporaryDirectory() as folder:
        dulse = [DULSE, "annotate", "--quiet", "--preset", options.preset, "--max-intron", options.max_intron,
                 "--genome", options.genome, "--queries", options.queries, "-o", Path(folder) / "genes.gff3"]
        ours = best(*dulse, "-t", options.threads)
        alone = best(*dulse, "-t", 1)
        peer = best("minimap2", "-v1", "-ax", *MINIMAP2_PRESETS[options.preset], "-G", options.max_intron,
                    "-t", options.threads, options.genome, options.queries)

    print_header("Dulse", "minimap2", "Times as fast", "Dulse", "minimap2", "Gain over one thread")
    print_row(f"{ours.wall_seconds:.2f} s", f"{peer.wall_seconds:.2f} s",
              f"{peer.wall_seconds / ours.wall_seconds:.1f}",
              f"{ours.peak_megabytes:.0f} MB", f"{peer.peak_megabytes:.0f} MB",
              f"{alone.wall_seconds / ours.wall_seconds:.2f}")


if __name__ == "__main__":
    main()
