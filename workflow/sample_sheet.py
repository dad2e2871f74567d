"""Reads the sample sheet, as spreadsheets and editors save it."""

import codecs
import csv
import dataclasses
import difflib
import io
import re
from collections.abc import Iterator
from pathlib import Path

# Each command needs one of these columns beside the genome, if it names any.
EVIDENCE = {
    "annotate": ("proteins", "queries", "reference"),
    "predict": (),
    "lift": ("reference",),
}

# Each of these columns becomes the flag of the same name.
LIST_COLUMNS = ("proteins", "queries", "reference", "reference_genes", "bam")
WORD_COLUMNS = ("preset", "max_intron", "genetic_code", "id_prefix")
COLUMNS = ("sample", "command", "pipeline", "genome", *LIST_COLUMNS, "regions", *WORD_COLUMNS, "shards", "notes")
NOT_FOR_LIFT = ("proteins", "queries", "bam", "preset", "id_prefix")
SYNONYMS = {"bams": "bam", "name": "sample", "protein": "proteins", "query": "queries", "note": "notes",
            "comment": "notes"}

# What R, pandas and people write in a cell that they mean to leave empty.
BLANKS = ("", "-", ".", "NA", "N/A", "NaN", "nan")
MAX_SHARDS = 10_000
MAX_BYTES = 16 << 20


class SheetError(Exception):
    """The sheet cannot be used. The message is one line, with the place and the cause."""


@dataclasses.dataclass
class Sample:
    name: str
    shards: int
    command: str
    arguments: list[str] = dataclasses.field(default_factory=list)  # For the command.
    merge_arguments: list[str] = dataclasses.field(default_factory=list)
    files: list[Path] = dataclasses.field(default_factory=list)  # Those that the arguments name.

    @property
    def folder(self) -> str:
        return re.sub(r"[^\w.-]+", "_", self.name).strip("._-")


def read_sheet(sheet: Path, default_shards: int) -> list[Sample]:
    """Paths count from the sheet's folder."""
    header: list[str] = []
    samples: dict[str, Sample] = {}
    for line, cells in _rows(sheet):
        try:
            if not header:
                header = _header(cells)
            elif not cells[0].startswith("#"):
                sample = _sample(_by_column(header, cells), sheet.absolute().parent, default_shards)
                # Some file systems do not tell cases apart.
                earlier = samples.setdefault(sample.folder.casefold(), sample)
                if earlier is not sample:
                    raise SheetError(f'"{sample.name}" would share a folder with "{earlier.name}"; rename one')
        except SheetError as error:
            raise SheetError(f"{sheet}:{line}: {error}") from None
    if not samples:
        raise SheetError(f"{sheet} lists no samples; it needs a row of column names, then a row for each genome")
    return list(samples.values())


def _text(sheet: Path) -> str:
    try:
        with sheet.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise SheetError(f"cannot read {sheet}: {error.strerror}") from None
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise SheetError(f"{sheet} is a spreadsheet's own file; save it as CSV or as tab-separated text")
    if len(data) > MAX_BYTES:
        raise SheetError(f"{sheet} is over {MAX_BYTES >> 20} MB, which is too large for a sample sheet")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")  # Latin-1, as Windows extends it.


def _column(cell: str) -> str:
    name = re.sub(r"[\s-]+", "_", cell.strip('#" ').lower())
    return SYNONYMS.get(name, name)


def _rows(sheet: Path) -> Iterator[tuple[int, list[str]]]:
    """The header and the rows after it that are not blank, each with its line's number."""
    lines = io.StringIO(_text(sheet), newline=None).readlines()
    for start, line in enumerate(lines):
        names = {_column(word) for word in re.split(r"[\t,;]| +", line.strip())} - {""}
        is_comment = line.lstrip('" ').startswith("#") and not ("sample" in names and names <= set(COLUMNS))
        if names and not is_comment and not line.startswith("sep="):
            break
    else:
        return

    delimiter = next((mark for mark in "\t,;" if mark in lines[start]), " ")
    body = [lines[start].lstrip("# "), *("\n" if line.startswith("#") else line for line in lines[start + 1:])]
    reader = csv.reader(body, delimiter=delimiter, skipinitialspace=True)
    first = 0
    try:
        for row in reader:
            spans_lines = any("\n" in cell for cell in row)
            if spans_lines and not _quotes_close(body[first:reader.line_num], delimiter, len(row)):
                raise SheetError(f"{sheet}:{start + first + 1}: a double quote is not closed, so the rows after it "
                                 'would be lost; close it, or write it as "" inside quotes')
            first = reader.line_num
            cells = [cell.strip() for cell in row]
            if any(cells):
                yield start + reader.line_num, cells
    except csv.Error as error:
        raise SheetError(f"{sheet}:{start + reader.line_num}: {error}") from None


def _quotes_close(lines: list[str], delimiter: str, cell_count: int) -> bool:
    """Whether lines that were read as one row are one, and not several that a stray quote has run together."""
    try:
        list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return delimiter == " " or all(line.count(delimiter) < max(cell_count - 1, 2) for line in lines[1:])


def _header(cells: list[str]) -> list[str]:
    header = [_column(cell) for cell in cells]
    for cell, column in zip(cells, header):
        if column and column not in COLUMNS:
            near = difflib.get_close_matches(column, COLUMNS, n=1)
            cure = f'did you mean "{near[0]}"?' if near else f"choose from {', '.join(COLUMNS)}"
            raise SheetError(f'there is no column "{cell}"; {cure}')
        if column and header.count(column) > 1:
            raise SheetError(f'the column "{column}" is there twice')
    if "sample" not in header:
        raise SheetError('the column "sample" is missing')
    return header


def _by_column(header: list[str], cells: list[str]) -> dict[str, str]:
    """The cells that are filled. The first column may be nameless, as R and pandas number their rows there."""
    for index, cell in enumerate(cells[1:], start=1):
        if cell and (index >= len(header) or not header[index]):
            raise SheetError(f'"{cell}" stands in no column; put a cell that holds the separator in double quotes')
    return {column: cell for column, cell in zip(header, cells) if cell not in BLANKS}


def _sample(row: dict[str, str], folder: Path, default_shards: int) -> Sample:
    shards = re.fullmatch(r"([0-9]+)(\.0)?", row.get("shards", str(default_shards)))  # pandas writes 4 as 4.0.
    if not shards or not 1 <= int(shards[1]) <= MAX_SHARDS:
        raise SheetError(f"shards must be a whole number from 1 to {MAX_SHARDS}")
    sample = Sample(row.get("sample", ""), int(shards[1]), row.get("command", "annotate").lower())
    if not sample.folder:
        raise SheetError("the sample needs a name with a letter or a digit")
    _check_inputs(row, sample.command)

    def locate(cell: str) -> Path:
        return folder / Path(cell).expanduser()

    def add_file(flag: list[str], cell: str) -> None:
        if not locate(cell).is_file():
            raise SheetError(f"there is no file {locate(cell)}; paths count from the sheet's folder")
        sample.arguments += [*flag, str(locate(cell))]
        sample.files.append(locate(cell))

    for column, cell in row.items():
        flag = "--" + column.replace("_", "-")
        if column == "pipeline":
            add_file([], cell)
            sample.merge_arguments += ["--pipeline", str(locate(cell))]
        elif column in LIST_COLUMNS:
            for part in [cell] if locate(cell).is_file() else _list(cell):
                add_file([flag], part)
        elif column == "genome" or (column == "regions" and locate(cell).is_file()):
            add_file([flag], cell)
        elif column == "genetic_code":
            sample.arguments += [f"{flag}={part}" for part in _list(cell)]
        elif column in (*WORD_COLUMNS, "regions"):
            sample.arguments.append(f"{flag}={cell}")
    return sample


def _list(cell: str) -> list[str]:
    """Spaces part the items only if nothing else does."""
    parts = re.split(r"[;,\n]", cell)
    return [part.strip() for part in (parts if len(parts) > 1 else cell.split()) if part.strip()]


def _check_inputs(row: dict[str, str], command: str) -> None:
    if command not in EVIDENCE:
        raise SheetError(f'there is no command "{command}"; choose from {", ".join(EVIDENCE)}')
    if command == "annotate" and "queries" in row and "reference" in row:
        raise SheetError("give either queries or a reference, not both; only predict joins them")
    for column in NOT_FOR_LIFT:
        if command == "lift" and column in row:
            raise SheetError(f"lift takes no {column}; leave that cell empty")
    if "pipeline" in row:
        return
    if "genome" not in row:
        raise SheetError("the genome is missing")
    if ("reference" in row) != ("reference_genes" in row):
        raise SheetError("give both reference and reference_genes, or neither")
    if EVIDENCE[command] and row.keys().isdisjoint(EVIDENCE[command]):
        raise SheetError(f"{command} needs {' or '.join(EVIDENCE[command])}")
