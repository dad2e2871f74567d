"""Dulse's plugins in Python. A plugin is a file with a subclass of Scorer, Filter or Output.

Scores and weights are in bits. Positions count from 0, and an end lies one past the last base.
"""

from .genes import (Attributes, CodingPart, Exon, Feature, Gene, Intron, Model, Origin, QueryFile, QueryRecord, Rival,
                    Run, Setting, Span, Supporter)
from .loci import (ACCEPTOR, CODON, DONOR, FIRST, INTRON, OPEN, OUTSIDE, SECOND, SPLICE, THIRD, UNKNOWN, A, BaseWeights,
                   Bases, C, CodingExons, Examples, Exons, G, GeneExample, Integers, Junctions, Locus, N, Query, Sites,
                   Spans, Splicing, T, Training, Vote, Window, encode)
from .parameters import input_file, length, output_file, parameter
from .plugins import DROP, Error, Filter, Output, Scorer, Table, Weights

__all__ = [
    "A", "ACCEPTOR", "Attributes", "BaseWeights", "Bases", "C", "CODON", "CodingExons", "CodingPart", "DONOR", "DROP",
    "Error", "Examples", "Exon", "Exons", "FIRST", "Feature", "Filter", "G", "Gene", "GeneExample", "INTRON",
    "Integers", "Intron", "Junctions", "Locus", "Model", "N", "OPEN", "OUTSIDE", "Origin", "Output", "Query",
    "QueryFile", "QueryRecord", "Rival", "Run", "SECOND", "SPLICE", "Scorer", "Setting", "Sites", "Span", "Spans",
    "Splicing", "Supporter", "T", "THIRD", "Table", "Training", "UNKNOWN", "Vote", "Weights", "Window", "encode",
    "input_file", "length", "output_file", "parameter",
]
