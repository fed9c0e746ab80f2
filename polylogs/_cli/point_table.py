"""For `eval` and `solve`: the results at the rows of a table, with a progress bar."""

import argparse
import sys
import time
from collections import Counter
from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from polylogs._cli import stream
from polylogs._cli.display import CommandError, ProgressBar, located, print_lines, refusals, tell
from polylogs._cli.formula_calculator import PointCalculator
from polylogs._cli.formula_choice import assignments, unreadable
from polylogs._cli.tables import Column, Point, read_table
from polylogs._contract.decoding import as_text

#: The most results of one call, and how long one should take, for the sake of the progress bar.
_MAX_RESULTS, _SECONDS_PER_CALL = 1 << 17, 0.2


def _columns(calculator: PointCalculator, options: argparse.Namespace) -> list[Column]:
    free, stated = calculator.free, assignments(options.column or [], "--column x=2")
    for name in stated.keys() - free:
        raise ValueError(f"--column: {name} is none of the variables left, {', '.join(free)}")
    spellings = Counter(
        name.casefold() for name in {*free, *calculator.given, *calculator.reserved}
    )
    columns = [Column.read(stated[name]) if name in stated else Column(name) for name in free]
    return [replace(own, minds_case=spellings[own.name.casefold()] > 1) for own in columns]


def _check_unread(calculator: PointCalculator, names: list[str]) -> None:
    for name in names:
        if name in calculator.reserved:
            raise CommandError(f"the column {name} is no variable, as {calculator.reserved[name]}")
        if name in calculator.given:
            tell(f"warning: the column {name} is not read, as {name} has a value already")


def answer_table(calculator: PointCalculator, options: argparse.Namespace) -> bool:
    """Whether there was a row."""
    if not calculator.free and (options.table or options.column or options.decimal):
        raise CommandError("every variable has a value already, so none is left for the table")
    if not calculator.free:
        return False
    with refusals():
        columns = _columns(calculator, options)
    with ExitStack() as stack:
        file = sys.stdin
        if options.table not in (None, "-"):
            try:
                file = stack.enter_context(open(options.table, encoding="latin-1"))
            except OSError as error:
                raise unreadable(options.table, error) from None
        has_rows = False
        if file is not None and not (file.isatty() and options.table is None):
            name = "standard input" if file is sys.stdin else options.table
            bar = stack.enter_context(
                ProgressBar(stream.line_count(file.fileno()), options.progress)
            )
            texts = as_text(stream.chunks(file.fileno(), name))
            size = 1
            check = partial(_check_unread, calculator)
            for points in filter(None, read_table(texts, columns, options.decimal, 1, check)):
                if not has_rows:
                    print_lines(calculator.heading())
                has_rows, size = True, _answer_points(calculator, points, size, bar)
    return has_rows


def _answer_points(
    calculator: PointCalculator, points: list[Point], size: int, bar: ProgressBar
) -> int:
    """`size` points a call, which is tuned on the way and returned."""
    start = 0
    while some := points[start : start + size]:
        began = time.perf_counter()
        try:
            with located(f"line {some[0][0]}"):
                lines = calculator.lines(some)
        except CommandError:
            if len(some) == 1:
                raise
            size = len(some) // 2  # to find the bad one, and answer those before it
            continue
        start += len(some)
        bar.print_lines(lines, some[-1][0])
        pace = len(some) * _SECONDS_PER_CALL / max(time.perf_counter() - began, 1e-6)
        size = max(1, min(int(pace), 4 * size, _MAX_RESULTS // max(1, len(calculator.names))))
    return size
