"""The workflow's own settings, from Snakemake's --config or --configfile."""

import dataclasses
import shutil
from collections.abc import Mapping
from pathlib import Path

import rna_finders


class SettingError(Exception):
    """A setting is missing or wrong. The message is one line."""


@dataclasses.dataclass(frozen=True)
class Settings:
    sheet: Path
    results: Path
    dulse: str
    formats: list[str]
    rna_finders: list[str]
    shards: int
    threads: int
    memory_mb: int
    minutes: int
    retries: int


def read_settings(config: Mapping[str, object], workflow_folder: Path) -> Settings:
    known = [field.name for field in dataclasses.fields(Settings)]
    for key in config.keys() - known:
        raise SettingError(f'there is no setting "{key}"; choose from {", ".join(known)}')
    if "sheet" not in config:
        raise SettingError("name the sample sheet: --config sheet=FILE")
    if {"{", "}"} & set(str(config.get("results", ""))):
        raise SettingError("Snakemake cannot write to a folder with braces in its name; choose other results")

    def number(key: str, default: int, least: int = 1) -> int:
        text = str(config.get(key, default))
        if not text.isdecimal() or int(text) < least:
            raise SettingError(f'{key} must be a whole number of at least {least}, not "{text}"')
        return int(text)

    return Settings(
        sheet=Path(str(config["sheet"])).expanduser(),
        results=Path(str(config.get("results", "results"))).expanduser(),
        dulse=_find_program(config.get("dulse"), workflow_folder),
        formats=_formats(config.get("formats", "gff3,html")),
        rna_finders=_rna_finders(config.get("rna_finders")),
        shards=number("shards", 4),
        threads=number("threads", 4),
        memory_mb=number("memory_mb", 4000),
        minutes=number("minutes", 120),
        retries=number("retries", 2, least=0),
    )


def _find_program(chosen: object, workflow_folder: Path) -> str:
    candidates = [str(chosen)] if chosen else [str(workflow_folder.parent / "build/bin/dulse"), "dulse"]
    for candidate in candidates:
        if found := shutil.which(Path(candidate).expanduser()):
            return str(Path(found).absolute())
    raise SettingError(f"cannot find the program as {' or '.join(candidates)}; name it with --config dulse=PATH")


def _words(given: object) -> list[str]:
    return list(map(str, given)) if isinstance(given, list) else str(given).replace(",", " ").split()


def _rna_finders(given: object) -> list[str]:
    installed = rna_finders.installed()
    chosen = installed if given is None else [word for word in _words(given) if word != "none"]
    for name in set(chosen) - set(installed):
        raise SettingError(f'rna_finders has "{name}"; choose from {", ".join([*installed, "none"])}')
    return chosen


def _formats(given: object) -> list[str]:
    """File name endings, each once. The summary is made from the table, so that is always among them."""
    return list(dict.fromkeys([*(word.lstrip(".") for word in _words(given)), "tsv"]))
