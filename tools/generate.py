"""Rebuild every generated file, or with --check only report those that have drifted."""

import argparse
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from tools import diagrams, fortran, handyg_module
from tools.reference import circle as circle_reference
from tools.reference import fractional as fractional_reference
from tools.reference import gpl as gpl_reference
from tools.reference import hpl as hpl_reference
from tools.reference import loops as loops_reference
from tools.reference import multiple_polylog as multiple_polylog_reference
from tools.reference import oneloop as oneloop_reference
from tools.reference import polylog as polylog_reference
from tools.reference import real_li as real_li_reference
from tools.tables import (
    catalog,
    clausen,
    closed_kite,
    collocation,
    constants,
    elementary,
    fine_li,
    formula_functions,
    log_grid,
    loop_equations,
    loop_rows,
    one_loop,
    orders,
    polylog,
    precise,
    quadrature,
    real_li,
    rows,
    spacelike,
    tape,
    two_scale_h,
    unit_rules,
)

ROOT = Path(__file__).resolve().parent.parent

#: Yields pairs of a path, relative to the checkout, and its text.
Generator = Callable[[], Iterator[tuple[str, str]]]

TABLES: dict[str, Generator] = {
    "catalog": catalog.files,
    "loop_rows": loop_rows.files,
    "tape": tape.files,
    "fortran": fortran.files,
    "diagrams": diagrams.files,
    "elementary": elementary.files,
    "rows": rows.files,
    "orders": orders.files,
    "clausen": clausen.files,
    "polylog": polylog.files,
    "quadrature": quadrature.files,
    "collocation": collocation.files,
    "unit_rules": unit_rules.files,
    "spacelike": spacelike.files,
    "log_grid": log_grid.files,
    "formula_functions": formula_functions.files,
    "one_loop": one_loop.files,
    "real_li": real_li.files,
    "constants": constants.files,
    "precise": precise.files,
}
GENERATORS: dict[str, Generator] = {
    **TABLES,
    "fine_li": fine_li.files,
    "loop_equations": loop_equations.files,
    "real_li_reference": real_li_reference.files,
    "polylog_reference": polylog_reference.files,
    "circle_reference": circle_reference.files,
    "fractional_reference": fractional_reference.files,
    "hpl_reference": hpl_reference.files,
    "gpl_reference": gpl_reference.files,
    "multiple_polylog_reference": multiple_polylog_reference.files,
    "loops_reference": loops_reference.files,
    "oneloop_reference": oneloop_reference.files,
    "handyg_module": handyg_module.files,
    "closed_kite": closed_kite.files,
    "two_scale_h": two_scale_h.files,
    "loop_forms_reference": loops_reference.files_of_closed_forms,
}
#: The first three are slow. The others vary with the version of gfortran, and with libm.
_UNGROUPED = (
    "loops_reference",
    "loop_forms_reference",
    "oneloop_reference",
    "handyg_module",
    "closed_kite",
    "two_scale_h",
)
_GROUPS = {
    "tables": list(TABLES),
    "references": [name for name in GENERATORS if name not in (*TABLES, *_UNGROUPED)],
}


def drifted(generator: str, root: Path = ROOT) -> Iterator[tuple[Path, str]]:
    """The files under `root` that differ from what the generator makes, with the right text."""
    for name, text in GENERATORS[generator]():
        path = root / name
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            yield path, text


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.generate", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 on drift")
    parser.add_argument("--only", nargs="+", choices=[*GENERATORS, *_GROUPS], default=GENERATORS)
    options = parser.parse_args()
    chosen = [name for item in options.only for name in _GROUPS.get(item, [item])]
    stale = [file for generator in chosen for file in drifted(generator)]
    for path, text in stale:
        if not options.check:
            path.write_text(text, encoding="utf-8", newline="\n")
        print("drifted:" if options.check else "wrote", path.relative_to(ROOT))
    return 1 if options.check and stale else 0


if __name__ == "__main__":
    sys.exit(main())
