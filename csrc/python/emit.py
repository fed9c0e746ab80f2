"""Writes the C that only Python can, into the folder that CMakeLists.txt names."""

import json
import re
import sys
from pathlib import Path

import cffi

HERE = Path(__file__).parent
PUBLISHED_TABLE = HERE.parents[1] / "backends/tables/li3_rational.json"


def write_module(path: Path) -> None:
    """cffi's side of glue.h."""
    ffi = cffi.FFI()
    header = (HERE / "glue.h").read_text(encoding="utf-8")
    ffi.cdef(re.sub(r"^#.*", "", header, flags=re.MULTILINE))
    ffi.set_source("polylogs_backends._glue", '#include "glue.h"')
    path.unlink(missing_ok=True)  # or cffi would leave an equal file with its old time
    ffi.emit_c_code(str(path))


def write_published_coefficients(path: Path) -> None:
    """The macros that baseline/li3_rational.c expects."""
    approximants = json.loads(PUBLISHED_TABLE.read_text(encoding="utf-8"))["approximants"]
    lines = [
        f"#define LI3_{side}_{part.upper()} {', '.join(approximant[part])}\n"
        for side, approximant in zip(("NEGATIVE", "POSITIVE"), approximants, strict=True)
        for part in "pq"
    ]
    path.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    write_module(folder / "module.c")
    write_published_coefficients(folder / "li3_published.h")
