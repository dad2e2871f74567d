"""Dulse's plugins in Python. A plugin is a file with a subclass of Scorer, Filter or Output.

Scores and weights are in bits. Positions count from 0, and an end lies one past the last base.
"""

from .genes import (Attributes, CodingPart, Exon, Feature, Gene, Intron, Model, Origin, QueryFile, QueryRecord, Rival,
                    Run, Setting, Span, Supporter)
from .loci import (ACCEPTOR, DONOR, A, Bases, C, Examples, Exons, G, GeneExample, Integers, Junctions, Locus, N, Query,
                   Sites, Spans, T, Training, encode)
from .parameters import input_file, length, output_file, parameter
from .plugins import DROP, Error, Filter, Output, Scorer, Table, Weights

__all__ = [
    "A", "ACCEPTOR", "Attributes", "Bases", "C", "CodingPart", "DONOR", "DROP", "Error", "Examples", "Exon", "Exons",
    "Feature", "Filter", "G", "Gene", "GeneExample", "Integers", "Intron", "Junctions", "Locus", "Model", "N", "Origin",
    "Output", "Query", "QueryFile", "QueryRecord", "Rival", "Run", "Scorer", "Setting", "Sites", "Span", "Spans",
    "Supporter", "T", "Table", "Training", "Weights", "encode", "input_file", "length", "output_file", "parameter",
]
