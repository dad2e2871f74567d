"""What scorers and filters are given. Everything reads in the gene's direction, so there is no strand to think of.

The arrays are the plugin's own copies. A batch has one array for each of its columns, all of one length.
"""

from dataclasses import dataclass, field
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .genes import Span

Bases = NDArray[np.uint8]
Integers = NDArray[np.int64]

A, C, G, T, N = range(5)
DONOR, ACCEPTOR = range(2)
SPLICE, CODON, OPEN = range(3)  # What bounds a coding exon. OPEN is the end of the sequence, or a gap.
UNKNOWN, OUTSIDE, INTRON, FIRST, SECOND, THIRD = range(6)  # A base's label. The last three are places in a codon.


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
class CodingExons(Spans):
    """The coding parts of candidate exons, with their start or stop codons. A span may come in several frames."""
    phase: Integers  # The bases to skip to reach a codon's start.
    begins_with: Integers  # SPLICE, CODON or OPEN
    ends_with: Integers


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
class Splicing:
    """Where a spliced transcript lies."""
    exons: Spans  # Ascending along the sequence's forward strand.
    strand: int


def no_spans() -> Spans:
    return Spans(np.zeros(0, np.int64), np.zeros(0, np.int64))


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
    masked: Spans = field(default_factory=no_spans)  # Its repeats, while genes are decoded.
    transcript: Splicing | None = None  # If the locus is a spliced transcript. `span` and `strand` then tell no place.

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
class Window:
    """A piece of the forward strand around known exons. Some labels are wrong, and some genes are missing."""
    bases: Bases
    forward_labels: NDArray[np.uint8]  # What each base is to the genes of that strand.
    reverse_labels: NDArray[np.uint8]


@dataclass
class Training:
    """What `dulse predict` or `dulse lift` has found so far. There may be little or nothing."""
    genes: list[GeneExample]
    noncoding: list[Bases]
    is_last: bool  # No more training follows, so this is the time to save a model.
    effort: float = 0  # The share of its time that a costly filter should spend now, going on from what it has learnt.
    windows: list[Window] = field(default_factory=list)  # None where the effort is 0.


@dataclass
class BaseWeights:
    """For each position of a locus, or one for all: the log odds of each thing, less those of a usual such position."""
    donors: ArrayLike = 0  # Positions are those of `Sites`.
    acceptors: ArrayLike = 0
    starts: ArrayLike = 0  # At the codon's first base, as are the next two.
    stops: ArrayLike = 0
    codons: ArrayLike = 0
    introns: ArrayLike = 0


@dataclass
class Vote:
    """A gene, or a part of one, that a filter speaks for."""
    exons: Sequence[tuple[int, int]]  # The CDS within the locus, with its stop codon; ascending.
    weight: float = 1  # From 0 to 1: how far it can be trusted.
    phase: int = 0
    has_start_codon: bool = True
    has_stop_codon: bool = True
