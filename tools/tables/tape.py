"""The codes of a formula's tape, for C."""

from collections.abc import Iterator

from polylogs._contract.tape import OPERATIONS, VERSION, Grade
from tools.tables import c_source


def _enumeration(name: str, members: list[str]) -> str:
    return f"enum {name} {{\n{c_source.wrapped(', '.join(members), hanging=0)}\n}};\n"


def files() -> Iterator[tuple[str, str]]:
    codes = [f"OP_{name.upper()}" for name in OPERATIONS]
    yield "csrc/tables/tape.h", "\n".join([
        c_source.header("The codes of polylogs/_contract/tape.py.")
        + "#ifndef POLYLOGS_TAPE_CODES_H\n#define POLYLOGS_TAPE_CODES_H\n\n"
        + f"#define TAPE_VERSION {VERSION}\n",
        _enumeration("operation", [*codes, "OPERATION_COUNT"]),
        _enumeration("grade", [f"{grade.name} = {grade.value}" for grade in Grade]),
        "#endif\n",
    ])  # fmt: skip
