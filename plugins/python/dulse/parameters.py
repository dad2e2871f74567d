"""A plugin declares its parameters as attributes of its class. Each instance has the user's values in their place."""

import enum
from dataclasses import dataclass
from typing import TypeVar, cast

Value = TypeVar("Value", bool, int, float, str)


class Type(enum.IntEnum):
    """As in plugin.h."""
    BOOLEAN = 1
    INTEGER = 2
    LENGTH = 3
    REAL = 4
    TEXT = 6
    INPUT_PATH = 7
    OUTPUT_PATH = 8


@dataclass(frozen=True)
class Declaration:
    type: Type
    default: str | None
    summary: str
    minimum: float = 0
    maximum: float = 0


def parameter(default: Value, summary: str, minimum: float | None = None, maximum: float | None = None) -> Value:
    """A value of the default's type, so write 2.0 where users may give a fraction. Dulse checks the range."""
    types = {bool: Type.BOOLEAN, int: Type.INTEGER, float: Type.REAL, str: Type.TEXT}
    if type(default) not in types:
        raise TypeError(f"a parameter's default must be a bool, int, float or str, not {default!r}")
    text = str(default).lower() if isinstance(default, bool) else str(default)
    return cast(Value, Declaration(types[type(default)], text, summary, *_range(minimum, maximum)))


def length(default: int, summary: str, minimum: int | None = None, maximum: int | None = None) -> int:
    """A number of bases, which users may write as 200kb."""
    return cast(int, Declaration(Type.LENGTH, str(default), summary, *_range(minimum, maximum)))


def input_file(summary: str, required: bool = True) -> str:
    """The path of a file that the plugin reads, or "" for none."""
    return cast(str, Declaration(Type.INPUT_PATH, None if required else "", summary))


def output_file(summary: str) -> str:
    """The path of a file that the plugin writes through `stage_file`, or "" for none."""
    return cast(str, Declaration(Type.OUTPUT_PATH, "", summary))


def _range(minimum: float | None, maximum: float | None) -> tuple[float, float]:
    if minimum is None and maximum is None:
        return 0, 0
    far = 1e15  # The ABI has both ends or neither.
    return -far if minimum is None else minimum, far if maximum is None else maximum
