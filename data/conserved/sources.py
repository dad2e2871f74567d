"""Swiss-Prot as Debian has it, and what can be told of each protein's origin.

Debian's copy names a protein by its accession alone. Which are human is known from Bioconductor's table of human genes.
Which are eukaryotic, and of which kingdom, follows from the Gene Ontology terms that come with the copy. A genome's
proteins get their accessions in runs, so one whose terms tell nothing is judged by its neighbours in their order.
"""

import re
import sqlite3
import struct
import subprocess
from bisect import bisect
from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

PACKAGES = ["metastudent-data", "r-bioc-org.hs.eg.db", "ncbi-data"]
SWISS_PROT = "usr/share/metastudent-data/dataset_201401"
HUMAN_GENES = "usr/lib/R/site-library/org.Hs.eg.db/extdata/org.Hs.eg.sqlite"
BLOSUM62 = "usr/share/ncbi/data/BLOSUM62"

# There is one BLAST database for each branch of the ontology, of the proteins that have a term in it.
BRANCHES = ["BPO", "CCO", "MFO"]
BLAST_LETTERS = bytes.maketrans(bytes(range(28)), b"-ABCDEFGHIKLMNPQRSTVWXYZU*OJ")

# Only eukaryotes have a nucleus, mitochondria, an endoplasmic reticulum, a Golgi apparatus, a vacuole or a peroxisome.
ORGANELLES = {"GO:0005634", "GO:0005739", "GO:0005783", "GO:0005794", "GO:0005773", "GO:0005777"}

NEIGHBOURS_ON_EACH_SIDE = 5
LEAST_NEIGHBOURS_IN_ORGANELLES = 3

KINGDOM_TERMS = {
    # Nervous system development, synapse, embryo that is born or hatches, muscle development, extracellular matrix
    "animal": {"GO:0007399", "GO:0045202", "GO:0009792", "GO:0061061", "GO:0005578"},
    # Bud, fungal vacuole, fungal cell wall, spindle pole body, cell tip, ascospore formation, conjugation, hyphae
    "fungus": {"GO:0005933", "GO:0000324", "GO:0009277", "GO:0005816", "GO:0051286", "GO:0030437", "GO:0000747",
               "GO:0030447"},
    # Plastid, plasmodesma, plant cell wall, seed development, flower development
    "plant": {"GO:0009536", "GO:0009506", "GO:0009505", "GO:0048316", "GO:0009908"},
    # Sorocarp development
    "amoeba": {"GO:0030587"},
}
KINGDOM_WITNESSES_ON_EACH_SIDE = 2


@dataclass(frozen=True)
class HumanGene:
    symbol: str
    name: str
    is_mitochondrial: bool


def unpack_packages(folder: Path) -> None:
    if (folder / BLOSUM62).exists():
        return
    subprocess.run(["apt-get", "download", *PACKAGES], cwd=folder, check=True)
    for package in PACKAGES:
        subprocess.run(["dpkg-deb", "--extract", next(folder.glob(f"{package}_*.deb")), folder], check=True)


def read_blast_database(stem: Path) -> Iterator[tuple[str, str]]:
    """The accessions and residues in a protein database of BLAST's version 4."""
    index, headers, residues = (Path(f"{stem}.{ending}").read_bytes() for ending in ("pin", "phr", "psq"))
    title_end = 12 + int.from_bytes(index[8:12], "big")
    date_end = title_end + 4 + int.from_bytes(index[title_end:title_end + 4], "big")
    count = int.from_bytes(index[date_end:date_end + 4], "big")
    tables = struct.unpack_from(f">{2 * (count + 1)}I", index, date_end + 16)
    header_starts, residue_starts = tables[:count + 1], tables[count + 1:]
    accession = re.compile(rb"([A-Z]\d\w{3}\d)\|GO:")
    for number in range(count):
        if found := accession.search(headers, header_starts[number], header_starts[number + 1]):
            letters = residues[residue_starts[number]:residue_starts[number + 1] - 1]
            yield found[1].decode(), letters.translate(BLAST_LETTERS).decode()


def read_swiss_prot(folder: Path) -> dict[str, str]:
    stems = (folder / SWISS_PROT / branch / "goasp.fasta" for branch in BRANCHES)
    return dict(sorted(entry for stem in stems for entry in read_blast_database(stem)))


def annotated_with(folder: Path, terms: set[str]) -> set[str]:
    """The proteins that have one of the terms, or one beneath them."""
    links = (line.split("\t") for line in (folder / SWISS_PROT / "fullTransitiveClosureGO.txt").open())
    beneath = terms | {link[0] for link in links if link[2] in terms}
    tables = (folder / SWISS_PROT / branch / "goasp_annot.dat" for branch in BRANCHES)
    entries = (line.split() for table in tables for line in table.open())
    return {words[0] for words in entries if not beneath.isdisjoint(words)}


def with_marked_neighbours(accessions: list[str], marked: set[str], least: int) -> set[str]:
    """Those of the sorted accessions that have so many marked ones around them."""
    marks = [accession in marked for accession in accessions]
    reach = NEIGHBOURS_ON_EACH_SIDE
    return {accession for at, accession in enumerate(accessions)
            if sum(marks[max(at - reach, 0):at + reach + 1]) - marks[at] >= least}


def find_eukaryotic(folder: Path, accessions: list[str]) -> set[str]:
    in_organelles = annotated_with(folder, ORGANELLES)
    return in_organelles | with_marked_neighbours(accessions, in_organelles, LEAST_NEIGHBOURS_IN_ORGANELLES)


def guess_kingdoms(folder: Path, accessions: list[str]) -> dict[str, str]:
    """By a protein's own terms, or else by a majority of the nearest accessions that have such terms."""
    told = {name: kingdom for kingdom, terms in KINGDOM_TERMS.items() for name in annotated_with(folder, terms)}
    witnesses = sorted(told)
    reach = KINGDOM_WITNESSES_ON_EACH_SIDE
    guessed = {}
    for accession in accessions:
        at = bisect(witnesses, accession)
        kingdom, votes = Counter(told[near] for near in witnesses[max(at - reach, 0):at + reach]).most_common(1)[0]
        guessed[accession] = told.get(accession, kingdom if votes > reach else "unknown")
    return guessed


def read_human_genes(folder: Path) -> dict[str, HumanGene]:
    """By the accession of the protein."""
    with closing(sqlite3.connect(folder / HUMAN_GENES)) as database:
        rows = database.execute("SELECT uniprot_id, symbol, gene_name, chromosome FROM uniprot "
                                "JOIN gene_info USING (_id) JOIN chromosomes USING (_id) ORDER BY _id DESC")
        return {accession: HumanGene(symbol, name, chromosome == "MT") for accession, symbol, name, chromosome in rows}


def read_blosum62(folder: Path) -> dict[str, dict[str, int]]:
    letters, *rows = (line.split() for line in (folder / BLOSUM62).open() if not line.startswith("#"))
    return {row[0]: dict(zip(letters, map(int, row[1:]))) for row in rows}
