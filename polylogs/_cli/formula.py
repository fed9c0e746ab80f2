"""`polylogs eval`: the formulas of a file, at one point or at the rows of a table."""

import argparse
import re
import sys
import time
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING, cast

import numpy as np

from polylogs._cli import readers, stream
from polylogs._cli.calculators import shortest_texts, to_digits
from polylogs._cli.display import (
    CommandError,
    ProgressBar,
    Status,
    located,
    print_lines,
    refusals,
    table,
    tell,
)
from polylogs._cli.doubles import nearest_doubles
from polylogs._cli.tables import Column, Point, read_table
from polylogs._contract.arrays import Array
from polylogs._contract.decoding import as_text
from polylogs._contract.text import parse_number, quoted, with_plain_characters

if TYPE_CHECKING:
    from polylogs.formulas import Formula
    from polylogs.formulas._book import Book

_ASSIGNMENT = re.compile(
    r"(?:^|(?<=[\s,;]))((?:[^\s\d,;=\[-]|\[[^]=]*+\])(?:[^\s,;=\[-]|\[[^]=]*+\])*+)\s*+(?:=|->)"
)
_ITEM = re.compile(r"(.+?)\[\[(.+)\]\]")
_GUARD_DIGITS = 10
#: A single point gets a warning if its error may be above this fraction.
_DOUBTFUL = 1e-6
#: The most results of one call, and how long one should take, for the sake of the progress bar.
_MAX_RESULTS, _SECONDS_PER_CALL = 1 << 17, 0.2


def run(options: argparse.Namespace) -> Status:
    with refusals():
        given = _assignments(options.values, "x=0.3")
        chosen = _chosen(_read(options), given, options)
        if options.list:
            print_lines(table([[name, repr(formula)[1:-1]] for name, formula in chosen.items()]))
            return Status.OK
        calculator = _Calculator(chosen, given, options)
    if calculator.free:
        _answer_table(calculator, options)
    elif options.table or options.column or options.decimal:
        raise CommandError("every variable has a value already, so none is left for the table")
    else:
        with refusals():
            print_lines(calculator.lines_of_one_point())
    return Status.OK


def _read(options: argparse.Namespace) -> "Book":
    from polylogs import formulas

    try:
        with warnings.catch_warnings(record=True, action="default") as doubts:
            book = formulas.read(
                options.file,
                syntax=options.syntax,
                i0=_signs(options.i0 or []),
                regularize=options.regularize,
                li_order=options.li_order,
                strict=not options.name,
            )
    except OSError as error:
        raise _unreadable(options.file, error) from None
    for doubt in doubts:
        tell(f"warning: {doubt.message}".replace("li_order=", "--li-order "))
    return cast("Book", book)


def _unreadable(file: str, error: OSError) -> CommandError:
    return CommandError(f"cannot read {file}: {error.strerror or error}", Status.FAILED)


def _signs(texts: Sequence[str]) -> int | dict[str, int] | None:
    signs = {}
    for letter, _, text in (text.rpartition("=") for text in texts):
        if not isinstance(sign := readers.signs(text), int) or (not letter and len(texts) > 1):
            raise ValueError("--i0 takes one sign for all letters, or LETTER=SIGN for each of some")
        signs[letter] = sign
    return signs.get("") or signs or None


def _assignments(arguments: Sequence[str], example: str) -> dict[str, str]:
    """However the shell has split them: x=1 y=2, 'x = 1, y = 2' or '{x -> 1, y -> 2}'."""
    from polylogs.formulas._source import plain_name

    text = with_plain_characters(" ".join(arguments)).strip().removeprefix("{").removesuffix("}")
    before, *parts = _ASSIGNMENT.split(text)
    if before.strip():
        raise ValueError(f"{quoted(before)} names no variable; write it like {example}")
    names = list(map(plain_name, parts[::2]))
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{name} is given twice")
    return dict(zip(names, (part.strip().rstrip(",;") for part in parts[1::2]), strict=True))


def _chosen(
    book: "Book", given: dict[str, str], options: argparse.Namespace
) -> dict[str, "Formula"]:
    chosen = {}
    for name in options.name or (book if options.list else book.results(given)):
        item = _ITEM.fullmatch(name) if name not in book else None
        try:
            chosen[name] = _item(book[item[1]], item[2]) if item else book[name]
        except LookupError:
            names = ", ".join([*book][:12] + ["..."] * (len(book) > 12)) or "none"
            raise ValueError(f"{options.file} has no formula {name}; it has {names}") from None
    if not chosen:
        raise ValueError(f"{options.file} has no formula")
    return chosen


def _item(formula: "Formula", places: str) -> "Formula":
    """By the left side of its rule, or by its places, from 1 as in Mathematica."""
    if not re.fullmatch(r" *[1-9][0-9]{0,8} *(?:, *[1-9][0-9]{0,8} *)*", places):
        return formula[places.strip('"')]
    for place in places.split(","):
        formula = formula[int(place) - 1]
    return formula


class _Calculator:
    """From the texts of values to those of results."""

    def __init__(
        self, chosen: dict[str, "Formula"], given: dict[str, str], options: argparse.Namespace
    ) -> None:
        from polylogs.formulas._source import as_keyword

        self._formulas, self._options = list(chosen.values()), options
        self.names = [own for name, formula in chosen.items() for own in _labels(name, formula)]
        variables = dict.fromkeys(name for f in self._formulas for name in f.variables)
        #: The variables that have no value yet.
        self.free = [name for name in variables if not {name, as_keyword(name)} & given.keys()]
        self._given = {}
        for name, text in given.items():
            with located(name):
                self._given[name] = self._numbers([text]).item()
        # Bad options are refused before any input is awaited.
        self._call(dict.fromkeys(self.free, np.empty(0)) or {"": np.empty(0)}, False)

    def lines(self, points: Sequence[Point]) -> list[str]:
        columns = zip(*(texts for _, texts in points), strict=True)
        values = {
            name: self._numbers(list(own)) for name, own in zip(self.free, columns, strict=True)
        }
        return list(map(" ".join, zip(*self._texts(*self._call(values, False)), strict=True)))

    def lines_of_one_point(self) -> list[str]:
        """Raises the library's error if a variable has no value."""
        values, errors = self._call({}, not self._options.digits)
        if not (self._options.errors or self._options.digits):
            for row in np.flatnonzero(~(errors <= _DOUBTFUL * abs(values)) & (values != 0))[:1]:
                tell(
                    f"warning: {self.names[row]} may be off by {errors[row, 0]:.1e} here; "
                    "add --tolerance 1e-12 or --digits 17"
                )
        texts = [text for (text,) in self._texts(values, errors)]
        if len(self.names) == 1:
            return texts
        return [f"{name} = {text}" for name, text in zip(self.names, texts, strict=True)]

    def _numbers(self, texts: list[str]) -> Array:
        if not self._options.digits:
            return np.array(nearest_doubles(texts))
        for text in texts:
            parse_number(text)
        return np.array(texts, object)

    def _call(self, columns: Mapping[str, Array], with_errors: bool) -> list[Array]:
        """The values and their errors, each with a row for each name."""
        options, values = self._options, {**self._given, **columns}
        size = max(map(len, columns.values()), default=1)
        results = []
        for formula in self._formulas:
            estimates = with_errors or options.errors
            result = (formula.with_errors if estimates else formula)(
                values,
                digits=options.digits and options.digits + _GUARD_DIGITS,
                tolerance=options.tolerance,
                backend=options.backend,
                workers=options.workers,
            )
            shape = int(np.prod(formula.shape)), size
            results.append(
                [np.reshape(own, shape) for own in (result if estimates else [result] * 2)]
            )
        return list(map(np.concatenate, zip(*results, strict=True)))

    def _texts(self, values: Array, errors: Array) -> Iterator[list[str]]:
        digits = self._options.digits
        for row, their_errors in zip(values, errors, strict=True):
            texts = [to_digits(value, digits) for value in row] if digits else shortest_texts(row)
            if self._options.errors:
                texts = [f"{text} {e:.1e}" for text, e in zip(texts, their_errors, strict=True)]
            yield texts


def _labels(name: str, formula: "Formula") -> Iterator[str]:
    """For each element, as --name takes it."""
    try:
        shape = formula.shape
    except ValueError as error:
        raise ValueError(f"{name}: {error}, as in --name '{name}[[1]]'") from None
    rules = formula.labels if len(shape) == 1 else ()
    for index in np.ndindex(shape):
        places = (rules and rules[index[0]]) or ",".join(str(k + 1) for k in index)
        yield f"{name}[[{places}]]" if shape else name


def _columns(free: Sequence[str], options: argparse.Namespace) -> list[Column]:
    stated = _assignments(options.column or [], "--column x=2")
    for name in stated.keys() - free:
        raise ValueError(f"--column: {name} is none of the variables left, {', '.join(free)}")
    spellings = Counter(name.casefold() for name in free)
    columns = [Column.read(stated[name]) if name in stated else Column(name) for name in free]
    return [replace(own, minds_case=spellings[own.name.casefold()] > 1) for own in columns]


def _answer_table(calculator: _Calculator, options: argparse.Namespace) -> None:
    with refusals():
        columns = _columns(calculator.free, options)
    with ExitStack() as stack:
        file = sys.stdin
        if options.table not in (None, "-"):
            try:
                file = stack.enter_context(open(options.table, encoding="latin-1"))
            except OSError as error:
                raise _unreadable(options.table, error) from None
        has_rows = False
        if file is not None and not (file.isatty() and options.table is None):
            name = "standard input" if file is sys.stdin else options.table
            bar = stack.enter_context(
                ProgressBar(stream.line_count(file.fileno()), options.progress)
            )
            texts = as_text(stream.chunks(file.fileno(), name))
            size = 1
            for points in filter(None, read_table(texts, columns, options.decimal)):
                if not has_rows and len(calculator.names) > 1:
                    names = [f"{own} error" if options.errors else own for own in calculator.names]
                    print_lines([" ".join(["#", *names])])
                has_rows, size = True, _answer_points(calculator, points, size, bar)
    if not has_rows:
        with refusals():
            try:
                calculator.lines_of_one_point()
            except ValueError as error:
                raise ValueError(f"{error}; give it after the file, or in a table's rows") from None


def _answer_points(
    calculator: _Calculator, points: list[Point], size: int, bar: ProgressBar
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
