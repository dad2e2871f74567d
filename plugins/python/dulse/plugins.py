"""The three kinds of plugin. The first line of a subclass's docstring is its summary.

Dulse makes an instance for each use in a pipeline, and sets its parameters before it calls `__init__`. Threads take
turns in `table` and the `weigh` methods, in any order, so those must not change the instance.
"""

import math
from dataclasses import dataclass
from typing import Callable, Iterable, Protocol, Sequence, TextIO

from numpy.typing import ArrayLike

from .genes import Gene, Model, QueryRecord, Run
from .loci import BaseWeights, CodingExons, Examples, Exons, Integers, Locus, Query, Sites, Spans, Training, Vote

Weights = ArrayLike  # Bits to add: one number for each item of the batch, or one for all.
DROP = -math.inf  # The weight that drops an item.


class Error(Exception):
    """Ends the run with a message and no traceback. Raise it for what the user has to mend."""


class Host(Protocol):
    genetic_code: str

    def warn(self, message: str) -> None: ...
    def read_lines(self, path: str) -> list[str]: ...
    def stage_file(self, path: str) -> str: ...


class Plugin:
    _host: Host

    @property
    def genetic_code(self) -> str:
        """The amino acid of the codon (x, y, z) is at 16 x + 4 y + z, with "*" for a stop."""
        return self._host.genetic_code

    def warn(self, message: str) -> None:
        """Tells the user something, in one line."""
        self._host.warn(message)

    def read_lines(self, path: str) -> list[str]:
        """Reads a text file as Dulse does: compressed or not, in any usual encoding, with any line ending."""
        return self._host.read_lines(path)

    def stage_file(self, path: str) -> str:
        """The path to write in place of `path`. Dulse moves the file there once the whole run has succeeded."""
        return self._host.stage_file(path)


@dataclass
class Table:
    """`scores[symbol, columns[p]]` is what a genome symbol is worth at the query's position p.

    With 5 rows, a symbol is a base. With 25 or 125, it is the word of 2 or 3 bases that ends there, in base 5.
    For a substitution matrix, `columns` is the query's bases.
    """
    scores: ArrayLike
    columns: ArrayLike
    insertion: float  # The cost of a query base alone.
    deletion: float  # The cost of a genome base alone.
    gap_opening: float = 0  # Paid once for a run of either.
    frameshift: float = 0  # Paid by a gap in a coding query whose length is no multiple of 3.
    denominator: int = 100  # Every number is rounded to a multiple of one over this.


class Scorer(Plugin):
    def table(self, query: Query) -> Table:
        raise NotImplementedError


class Filter(Plugin):
    """Define any of these methods. An item's weight must not depend on the rest of its batch."""

    def weigh_sites(self, locus: Locus, sites: Sites) -> Weights:
        return 0

    def weigh_exons(self, locus: Locus, exons: Exons) -> Weights:
        return 0

    def weigh_junctions(self, locus: Locus, introns: Spans) -> Weights:
        return 0

    def weigh_intron_lengths(self, lengths: Integers) -> Weights:
        """Each weight holds from its length to the next, which is under 7% longer."""
        return 0

    def weigh_codons(self, locus: Locus) -> Weights:
        """For each position: how much likelier the three bases from there are a codon than not. It cannot drop."""
        return 0

    def weigh_starts(self, locus: Locus, positions: Integers) -> Weights:
        """Each position is that of a start codon's first base."""
        return 0

    def weigh_bases(self, locus: Locus) -> BaseWeights | None:
        """For a filter that reads a whole stretch in one pass. None says that it has nothing to tell."""
        return None

    def weigh_coding_exons(self, locus: Locus, exons: CodingExons) -> Weights:
        """If it is defined, decoding calls it in place of `weigh_exons`."""
        return 0

    def add_votes(self, locus: Locus) -> Iterable[Vote]:
        return ()

    def weigh_model(self, model: Model) -> float:
        return 0

    def learn(self, introns: Examples) -> None:
        """Called at most once, between a first pass and the real one."""

    def learn_genes(self, training: Training) -> None:
        """Called for each round of training, whose genes replace those before."""


class Output(Plugin):
    """Writes to `self.file`, which is open from `begin` to `finish`, and is compressed if its name ends in .gz."""

    extensions: Sequence[str] = ()
    path: str  # The name that the user chose, or "-".
    file: TextIO
    _read_letters: Callable[[str, int, int], str]

    def read_letters(self, sequence: str, begin: int, end: int) -> str:
        """The genome's forward strand, from `begin` to `finish`. A merge for `dulse annotate` has no genome."""
        return self._read_letters(sequence, begin, end)

    def begin(self, run: Run) -> None:
        pass

    def write_gene(self, gene: Gene) -> None:
        """Genes come sorted by sequence, then by start."""
        raise NotImplementedError

    def write_unplaced(self, query: QueryRecord, reason: str) -> None:
        """Each query without a model, after the genes."""

    def write_left_out(self, gene: Gene, reason: str) -> None:
        """A candidate that is no part of the gene set. These come in order, among the genes."""

    def write_note(self, label: str, text: str) -> None:
        """A line of the run's summary, at any time. An empty label continues the one before."""

    def finish(self) -> None:
        pass
