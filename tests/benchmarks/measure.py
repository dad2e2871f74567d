"""What the benchmarks of the whole program share."""

import itertools
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
DULSE = ROOT / "build/bin/dulse"


class Cost(NamedTuple):
    wall_seconds: float
    cpu_seconds: float
    peak_megabytes: float
    longest_silence: float  # seconds between two lines of standard error


def measure(*command: object) -> Cost:
    """A child's peak memory starts at its parent's, so the caller must stay small."""
    start = time.monotonic()
    child = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    times = [start]
    for line in child.stderr or []:
        times.append(time.monotonic())
        sys.stderr.buffer.write(line)
        sys.stderr.flush()
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        raise SystemExit(f"{command[0]} ended with status {child.returncode}")
    times.append(time.monotonic())
    silence = max(later - earlier for earlier, later in itertools.pairwise(times))
    return Cost(times[-1] - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, silence)


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print("|---" * len(titles) + "|")
