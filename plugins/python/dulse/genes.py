"""What outputs are given. Positions count along the forward strand, and lists are in that order.

plugin.h says more of each member. The objects are the plugin's own, and it may keep them.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Attributes = dict[str, list[str]]  # GFF3's ninth column: each key with its values.


class Span(NamedTuple):
    begin: int
    end: int


@dataclass
class QueryFile:
    name: str
    query_count: int  # Both counts are 0 in a run of `dulse annotate`.
    placed_count: int


@dataclass
class Setting:
    key: str
    value: str  # As YAML, on one line.
    is_default: bool


@dataclass
class Run:
    command: str  # "annotate", "predict", "lift" or "finish"
    sequences: dict[str, int]  # The genome's lengths by name, in its file's order.
    has_reads: bool
    query_files: list[QueryFile]
    settings: list[Setting] = field(default_factory=list)
    genetic_codes: dict[str, int] = field(default_factory=dict)  # By sequence. Empty if the run has no genome.


@dataclass
class QueryRecord:
    """A query as the user gave it. A model that is no alignment has its own transcript here."""
    number: int
    name: str
    letters: str
    qualities: str
    residues: str
    description: str
    file: str


@dataclass
class Exon:
    begin: int
    end: int
    query: Span  # Empty where the exon has no counterpart.


@dataclass
class Intron:
    begin: int
    end: int
    motif: str  # On the gene's strand, such as "GT-AG".
    margin: float  # How much worse the best chain without it is.
    reads: int


@dataclass
class CodingPart:
    begin: int
    end: int
    phase: int


@dataclass
class Rival:
    """A candidate exon that came close and lost."""
    begin: int
    end: int
    margin: float


@dataclass
class Supporter:
    name: str
    description: str
    file: str
    identity: float


@dataclass
class Model:
    """One transcript: a query aligned at one locus, or what was predicted or lifted there."""
    id: str  # Empty in `weigh_model`.
    sequence: str
    strand: int  # 1 or -1
    exons: list[Exon]
    introns: list[Intron]
    coding_parts: list[CodingPart]  # The CDS with its stop codon.
    has_start_codon: bool
    has_stop_codon: bool
    transcript: str
    transcript_coding: Span
    protein: str
    flags: list[str]  # Such as "partial" and "frameshift".
    score: float

    query: QueryRecord
    query_span: Span
    query_reversed: bool
    rank: int
    identity: float
    coverage: float
    mapping_quality: int
    cigar: str  # Of M, I, D and N, without clips.
    matches: int
    edit_distance: int
    rivals: list[Rival]

    type: str  # Empty for a plain mRNA or transcript.
    attributes: Attributes
    confidence: float | None  # Of a predicted transcript.
    support: list[str]  # Of "homology" and "reads".
    is_representative: bool
    reads: float
    supporters: list[Supporter]


@dataclass
class Feature:
    """A line of a lifted annotation."""
    source: str
    type: str
    begin: int
    end: int
    strand: int  # 0 for none
    phase: int | None
    score: str
    attributes: Attributes


@dataclass
class Origin:
    """Where a lifted gene lay in the reference, and how it fared."""
    sequence: str
    sequence_length: int
    begin: int
    end: int
    strand: int
    status: str
    protein_identity: float | None


@dataclass
class Gene:
    id: str
    name: str
    sequence: str
    begin: int
    end: int
    strand: int
    models: list[Model]
    type: str  # Empty for a plain gene.
    attributes: Attributes
    features: list[Feature]
    origin: Origin | None
    read_junctions: dict[Span, int]  # Of a gene predicted with reads: how many have each intron.
    coverage: NDArray[np.float32]  # Their mean depth, in equal bins along the gene.
