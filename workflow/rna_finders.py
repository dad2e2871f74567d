"""The programs that find RNA genes for `dulse predict --features`.

usage: rna_finders.py NAME GENOME THREADS > FEATURES
"""

import codecs
import gzip
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# The introns of eukaryotes' tRNAs are short, and a search for longer ones finds many false genes.
COMMANDS = {
    "aragorn": "aragorn -t -l -w -i100",
    "barrnap": "barrnap --quiet --kingdom euk --threads {threads}",
}


def installed() -> list[str]:
    return [name for name in COMMANDS if shutil.which(name)]


def main(name: str, genome: Path, threads: str) -> int:
    """Neither reads a compressed genome, and barrnap writes beside it, so each gets a plain copy."""
    with genome.open("rb") as file:
        is_compressed = file.read(2) == b"\x1f\x8b"
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, "genome.fa")
        with gzip.open(genome) if is_compressed else genome.open("rb") as source, plain.open("wb") as copy:
            copy.writelines(line.removeprefix(codecs.BOM_UTF8).rstrip(b"\r\n") + b"\n" for line in source)
        return subprocess.run([*COMMANDS[name].format(threads=threads).split(), plain]).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2]), sys.argv[3]))
