"""What scorers and filters are given. Everything reads in the gene's direction, so there is no strand to think of.

The arrays are the plugin's own copies. A batch has one array for each of its columns, all of one length.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .genes import Span

Bases = NDArray[np.uint8]
Integers = NDArray[np.int64]

A, C, G, T, N = range(5)
DONOR, ACCEPTOR = range(2)


def encode(letters: str) -> Bases:
    """The bases of a text such as "GTAAGT". U is T, and any other letter is N."""
    codes = {"A": A, "C": C, "G": G, "T": T, "U": T}
    return np.array([codes.get(letter, N) for letter in letters.upper()], dtype=np.uint8)


@dataclass
class Query:
    name: str
    bases: Bases  # Of a protein: three for each residue and for a stop codon, with N where its codons differ.
    coding: Span  # Whole codons, with the stop. Empty if the query is not known to code.
    identity: float  # A first estimate of how alike query and locus are, from 0 to 1.
    residues: str  # A protein's amino acids. Else empty.
    gc_content: float  # The share of G and C around the gene; 0.5 without a locus.


@dataclass
class Spans:
    begin: Integers
    end: Integers

    def __len__(self) -> int:
        return len(self.begin)

    @property
    def length(self) -> Integers:
        return self.end - self.begin


@dataclass
class Exons(Spans):
    """Candidate exons, each with about the part of the query that it would match."""
    query: Spans


@dataclass
class Junctions(Spans):
    """The introns that spliced reads show, sorted."""
    reads: Integers
    stranded: NDArray[np.bool_]  # False if neither the reads nor the motif tell the strand.


@dataclass
class Sites:
    position: Integers  # A donor's is that of the intron's first base. An acceptor's is one past its last.
    kind: Integers  # DONOR or ACCEPTOR

    def __len__(self) -> int:
        return len(self.position)


@dataclass
class Locus:
    """A stretch of the genome. The positions of a batch count from the start of `bases`."""
    sequence: str
    span: Span  # On the forward strand. Position p lies at begin + p, or on the reverse strand at end - 1 - p.
    strand: int  # 1 or -1
    bases: Bases
    query: Query  # Empty while genes are decoded.
    junctions: Junctions
    coverage: NDArray[np.uint32] | None  # Reads at each base, in a run with reads; not in the first pass.

    def bases_at(self, positions: ArrayLike) -> Bases:
        """The bases at positions of any shape, with N outside the locus."""
        places = np.asarray(positions)
        inside = (places >= 0) & (places < len(self.bases))
        return np.where(inside, self.bases.take(places, mode="clip"), np.uint8(N))


@dataclass
class Examples:
    """Introns of which a first pass is sure. There may be few or none."""
    length: Integers
    around_donor: Bases  # A row of 256 bases for each intron, in which the site's position is 128.
    around_acceptor: Bases

    def __len__(self) -> int:
        return len(self.length)


@dataclass
class GeneExample:
    bases: Bases  # Reaches 128 past both ends of the CDS. A long intron lacks its middle.
    exons: Spans  # The CDS within `bases`, with its stop codon.
    intron_lengths: Integers  # The true ones.
    phase: int  # The bases to skip to reach a codon's start.
    has_start_codon: bool
    has_stop_codon: bool


@dataclass
class Training:
    """What `dulse predict` or `dulse lift` has found so far. There may be little or nothing."""
    genes: list[GeneExample]
    noncoding: list[Bases]
    is_last: bool  # No more training follows, so this is the time to save a model.
