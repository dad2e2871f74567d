"""The Python half of the bridge: runs a plugin's file, makes instances, and explains what goes wrong."""

import contextlib
import gzip
import inspect
import io
import re
import sys
import traceback
import types
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from .genes import Run
from .loci import BaseWeights, Vote
from .parameters import Declaration
from .plugins import Error, Filter, Host, Output, Plugin, Scorer, Table, Weights

KINDS: dict[type[Plugin], int] = {Scorer: 1, Filter: 2, Output: 3}  # As in plugin.h.
NEEDED_METHODS: dict[type[Plugin], str] = {Scorer: "table", Output: "write_gene"}

shown_faults: set[tuple[str, int | None]] = set()


@dataclass
class Description:
    plugin: type[Plugin]
    kind: int
    name: str
    summary: str
    parameters: dict[str, Declaration]
    methods: list[str]  # Those that it defines, so that no other is called.

    def create(self, host: Host, values: dict[str, object]) -> Plugin:
        instance = self.plugin.__new__(self.plugin)
        vars(instance).update(values, _host=host)
        self.plugin.__init__(instance)
        return instance


def load(path: str) -> list[Description]:
    file = Path(path)
    module = types.ModuleType(f"dulse_plugin_{len(sys.modules)}")
    module.__file__ = path
    sys.modules[module.__name__] = module
    sys.path.append(str(file.parent))
    exec(compile(file.read_bytes(), path, "exec", dont_inherit=True), vars(module))

    classes = {each for each in vars(module).values() if isinstance(each, type) and each.__module__ == module.__name__}
    name = re.sub("[^a-z0-9]+", "-", file.stem.lower()).strip("-") or "python"
    descriptions = []
    for kind in KINDS:
        # A class that another one extends is only a part of that plugin.
        found = [each for each in classes if issubclass(each, kind) and classes.isdisjoint(each.__subclasses__())]
        if len(found) > 1:
            names = " and ".join(sorted(each.__name__ for each in found))
            raise Error(f"it has the {kind.__name__.lower()}s {names}; give each a file of its own")
        descriptions += [describe(each, kind, name) for each in found]
    if not descriptions:
        raise Error("it defines no subclass of dulse.Scorer, dulse.Filter or dulse.Output")
    return descriptions


def describe(plugin: type[Plugin], kind: type[Plugin], name: str) -> Description:
    known = [key for key, member in vars(kind).items() if inspect.isfunction(member)]
    methods = [key for key in known if getattr(plugin, key) is not getattr(kind, key)]
    for key in dir(plugin):
        if key.startswith("weigh_") and kind is Filter and key not in known:
            raise Error(f"Dulse would never call {plugin.__name__}.{key}; a filter may have {', '.join(known)}")
    if kind in NEEDED_METHODS and NEEDED_METHODS[kind] not in methods:
        raise Error(f"{plugin.__name__} lacks the method {NEEDED_METHODS[kind]}")
    if issubclass(plugin, Output) and isinstance(plugin.extensions, str):
        raise Error(f'{plugin.__name__}.extensions must be a list, as in ["{plugin.extensions}"]')

    members = {key: member for base in reversed(plugin.__mro__) for key, member in vars(base).items()}
    parameters = {key: member for key, member in members.items() if isinstance(member, Declaration)}
    for key in parameters.keys() & {*dir(kind), *inspect.get_annotations(kind)}:
        raise Error(f'the parameter "{key}" has a name that dulse.{kind.__name__} uses; choose another')
    summary = (plugin.__doc__ or "").strip().partition("\n")[0] or plugin.__name__
    return Description(plugin, KINDS[kind], name, summary, parameters, methods)


def weights_of(result: Weights | None, method: str, count: int) -> NDArray[np.float32]:
    if result is None:
        raise Error(f"{method} returned nothing; return the weights")
    weights = np.asarray(result)
    if weights.dtype.kind not in "iuf":
        raise Error(f"{method} must return numbers, not {weights.dtype}; np.where(wanted, 0, dulse.DROP) drops items")
    if weights.shape not in ((), (count,)):
        raise Error(f"{method} returned the shape {weights.shape} for {count} items")
    return np.full(count, weights, dtype=np.float32)


def base_weights_of(result: object, count: int) -> list[NDArray[np.float32]]:
    if not isinstance(result, BaseWeights):
        raise Error(f"weigh_bases must return a dulse.BaseWeights or None, not {type(result).__name__}")
    return [weights_of(getattr(result, each.name), f"weigh_bases, for {each.name},", count) for each in fields(result)]


def votes_of(result: Iterable[object] | None) -> list[tuple[Vote, NDArray[np.int64]]]:
    """Each vote with its exons, as a row for each."""
    votes = []
    for vote in result or ():
        if not isinstance(vote, Vote):
            raise Error(f"add_votes must give objects of dulse.Vote, not {type(vote).__name__}")
        exons = np.asarray(vote.exons)
        if exons.ndim != 2 or exons.shape[1] != 2 or exons.dtype.kind not in "iu":
            raise Error("a vote's exons must be one or more pairs of whole numbers")
        votes.append((vote, exons.astype(np.int64)))
    return votes


def arrays_of(table: object, query_length: int) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    if not isinstance(table, Table):
        raise Error(f"table must return a dulse.Table, not {type(table).__name__}")
    scores, columns = np.asarray(table.scores, dtype=np.float64), np.asarray(table.columns)
    if scores.ndim != 2 or len(scores) not in (5, 25, 125):
        raise Error(f"its scores have the shape {scores.shape}, and need a row for each of 5, 25 or 125 symbols")
    if columns.shape != (query_length,) or columns.dtype.kind not in "iu":
        raise Error(f"its columns must be whole numbers, one for each of the query's {query_length} positions")
    return scores, columns.astype(np.int64)


class OutputFile(io.FileIO):
    """Its faults name the user's path, and are no fault of the plugin's."""

    def __init__(self, staged_path: str, path: str) -> None:
        super().__init__(staged_path, "a")  # Standard output may be a file that `>>` adds to.
        self.path = "to standard output" if path == "-" else path

    def write(self, content: bytes) -> int:  # type: ignore[override]
        try:
            return super().write(content)
        except OSError as fault:
            raise Error(f"cannot write {self.path}: {fault.strerror}") from None


def open_output(output: Output, path: str) -> contextlib.ExitStack:
    """Closing the result closes the file, and raises if any of it could not be written."""
    files = contextlib.ExitStack()
    stream: io.BufferedIOBase = files.enter_context(io.BufferedWriter(OutputFile(output.stage_file(path), path)))
    if path.lower().endswith(".gz"):
        stream = files.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0))
    output.path = path
    output.file = files.enter_context(
        io.TextIOWrapper(stream, encoding="utf-8", errors="surrogateescape", newline=""))  # type: ignore[arg-type]
    return files


def open_genome(output: Output, run: Run, read: Callable[[int, int, int], str]) -> None:
    numbers = {name: number for number, name in enumerate(run.sequences)}
    output._read_letters = lambda sequence, begin, end: read(numbers[sequence], begin, end)


def explain(fault: BaseException, trace: types.TracebackType | None) -> str:
    """Gives the one line that ends the run. Shows the traceback too, but once, though every thread may meet it."""
    if isinstance(fault, Error):
        return str(fault)
    while trace is not None and trace.tb_frame.f_code.co_filename == __file__:
        trace = trace.tb_next
    frames = traceback.extract_tb(trace)
    place = (frames[-1].filename, frames[-1].lineno) if frames else ("", None)
    if place not in shown_faults:
        shown_faults.add(place)
        sys.stderr.write("".join(traceback.format_exception(type(fault), fault, trace)))
    own = [frame for frame in frames if frame.filename == frames[0].filename]
    where = f" ({Path(own[-1].filename).name}, line {own[-1].lineno})" if own else ""
    return f"{type(fault).__name__}: {fault}".removesuffix(": ") + where
