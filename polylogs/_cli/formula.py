"""`polylogs eval`: the formulas of a file, at one point or at the rows of a table."""

import argparse
from typing import TYPE_CHECKING

from polylogs._cli.display import CommandError, Status, print_lines, refusals, table, tell
from polylogs._cli.formula_calculator import FormulaCalculator
from polylogs._cli.formula_choice import assignments, choice_of
from polylogs._cli.point_table import answer_table
from polylogs._cli.tables.columns import listed

if TYPE_CHECKING:
    from polylogs.formulas import Formula

_MAX_FAULTS = 20


def run(options: argparse.Namespace) -> Status:
    with refusals():
        given = assignments(options.values, "x=0.3")
        chosen, faults, optional = choice_of(options, given)
    if faults and not chosen:
        raise CommandError(faults[0])
    for fault in faults[:_MAX_FAULTS]:
        tell(fault)
    if len(faults) > _MAX_FAULTS:
        tell(f"and {len(faults) - _MAX_FAULTS:,} more cannot be read")
    if options.list:
        print_lines(table([[name, repr(formula)[1:-1]] for name, formula in chosen.items()]))
    else:
        _answer(chosen, optional, given, options)
    return Status.BAD_INPUT if faults else Status.OK


def _answer(
    chosen: dict[str, "Formula"],
    optional: set[str],
    given: dict[str, str],
    options: argparse.Namespace,
) -> None:
    with refusals():
        calculator = FormulaCalculator(chosen, given, options)
    if answer_table(calculator, options):
        return
    # With no table, a function whose parameters have no values stops nothing else.
    free = {*calculator.free}
    rest = {n: f for n, f in chosen.items() if n not in optional or free.isdisjoint(f.variables)}
    with refusals():
        if 0 < len(rest) < len(chosen):
            calculator = FormulaCalculator(rest, given, options)
            lacking = listed([name for name in chosen if name not in rest])
            tell(f"warning: for want of values, these are left out: {lacking}")
        try:
            print_lines(calculator.lines_of_one_point())
        except ValueError as error:
            if calculator.free:
                raise ValueError(f"{error}; give it after the file, or in a table's rows") from None
            raise
