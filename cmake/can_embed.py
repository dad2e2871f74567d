"""usage: can_embed.py PYBIND11_HEADERS

Succeeds if the Python that runs this can run plugins inside Dulse.
"""

import re
import sys
import sysconfig
from pathlib import Path

import numpy


def pybind11_version(headers: Path) -> tuple[int, ...]:
    text = (headers / "pybind11/detail/common.h").read_text()
    return tuple(int(number) for number in re.findall(r"#define PYBIND11_VERSION_M..OR (\d+)", text))


def can_embed(headers: Path) -> bool:
    setting = sysconfig.get_config_var
    has_headers = Path(sysconfig.get_path("include"), "Python.h").exists()
    has_library = Path(setting("LIBDIR"), f"libpython{setting('LDVERSION')}.so").exists()
    # The bridge starts the Python beneath a virtual environment, which does not see that environment's packages.
    is_virtual = sys.prefix != sys.base_prefix
    is_known = pybind11_version(headers) >= (2, 12) or numpy.__version__.startswith("1.")
    return sys.version_info >= (3, 10) and has_headers and has_library and is_known and not is_virtual


sys.exit(0 if can_embed(Path(sys.argv[1])) else 1)
