"""`polylogs solve`: a differential equation from files, at one point or at the rows of a table."""

import argparse
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from polylogs._cli.display import CommandError, Status, print_lines, refusals, table, tell
from polylogs._cli.formula_choice import assignments
from polylogs._cli.point_table import answer_table

#: With the guard digits, this is the library's limit.
MAX_DIGITS = 90
#: The library's words in its messages, and the command's.
_WORDS = {
    "use via=": "use --via",
    "set other signs,": "set other signs with --i0,",
    "see with_errors, or pass tolerance=": "add --errors or --tolerance 1e-12",
    "tolerance= is": "--tolerance is",
    "pass digits=": "use --digits",
    "signs has": "--signs has",
    "start has no value": "--start has no value",
    "substitute it": "give it with --letters",
    "a letter, substitute": "a letter, give it with --letters",
}


def run(options: argparse.Namespace) -> Status:
    from polylogs._cli.equation_calculator import EquationCalculator
    from polylogs._cli.equation_files import family_of

    with _in_words_of_options(), refusals():
        given = assignments(options.values, "s=10")
        family = family_of(options)
        if options.list:
            roots = [["root", root] for root in family.roots]
            print_lines(table([["family", repr(family)[1:-1]], *roots]))
            return Status.OK
        calculator = EquationCalculator(family, given, options)
        if not answer_table(calculator, options):
            for name in calculator.free:
                raise ValueError(
                    f"the variable {name} has no value; give it as {name}=VALUE, "
                    "or in a table's rows"
                )
            print_lines(calculator.lines_of_one_point())
    return Status.OK


@contextmanager
def _in_words_of_options() -> Iterator[None]:
    """Each warning is told once, however many rows of a table it concerns."""
    tell_once = cache(tell)
    with warnings.catch_warnings(action="always"):
        warnings.showwarning = lambda text, *_, **__: tell_once(_reworded(f"warning: {text}"))
        try:
            yield
        except CommandError as error:
            raise CommandError(_reworded(str(error)), error.status) from None


def _reworded(message: str) -> str:
    for theirs, ours in _WORDS.items():
        message = message.replace(theirs, ours)
    return message
