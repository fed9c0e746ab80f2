"""For `polylogs solve`: a family of integrals, from the files and the options that state it."""

import argparse
import os
import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from polylogs._cli import readers
from polylogs._cli.display import located, tell
from polylogs._cli.formula_choice import assignments, listed_names, named, read_book
from polylogs._contract.text import parse_number, quoted
from polylogs.equations import Canonical
from polylogs.equations._canonical import MAX_WEIGHT
from polylogs.formulas import Formula, parse
from polylogs.formulas._formula import rules_by_name
from polylogs.formulas._names import plain_name

_Rules: TypeAlias = Mapping[str, object]

#: A colon that a folder follows is that of a drive.
_FILE_AND_NAME = re.compile(r"(.+):([^:/\\][^:]*)")
#: That of four loops.
_MAX_POLE = 8


def family_of(options: argparse.Namespace) -> Canonical:
    if options.weight is not None and not 0 <= options.weight <= MAX_WEIGHT:
        raise ValueError(f"--weight must be from 0 to {MAX_WEIGHT}, not {options.weight}")
    with located("--signs"):
        signs = _signs(options.signs)
    with located("--start"):
        start = _start(options)
    matrix = _formula(options.matrix, options)
    with located("--boundary"):
        boundary = _formula(options.boundary, options)
    for source in options.letters:
        with located("--letters"):
            rules = _rules(source, options)
            if rules.keys().isdisjoint([*matrix.variables, *boundary.variables]):
                left = listed_names(matrix.variables)
                tell(f"warning: {source} changes nothing, as the matrix then depends on {left}")
            matrix, boundary = _substituted(matrix, rules), _substituted(boundary, rules)
    with located("--boundary"):
        values = _by_weight(_substituted(boundary, start), matrix, options)
    return Canonical(matrix, start=start, values=values, signs=signs)


def point_of(text: str) -> dict[str, str | Formula]:
    """A value stays a text if it is a number, and else becomes a formula."""

    def value_of(own: str) -> str | Formula:
        try:
            parse_number(own)
        except ValueError:
            return parse(own)
        return own

    return {name: value_of(own) for name, own in assignments([text], "s=-1,t=-1/3").items()}


def _start(options: argparse.Namespace) -> _Rules:
    if re.search("=|->", options.start) and not os.path.exists(_split(options.start)[0]):
        return point_of(options.start)
    return _rules(options.start, options)


def _signs(texts: Sequence[str]) -> dict[str | Formula, int]:
    signs: dict[str | Formula, int] = {}
    for text in texts:
        root, _, sign = text.replace("->", "=").rpartition("=")
        if not (root.strip() and isinstance(value := readers.signs(sign), int)):
            raise ValueError(f"write {quoted(text)} like 'Sqrt[1-4/s]=-'")
        signs[root.strip()] = value
    return signs


def _split(source: str) -> tuple[str, str | None]:
    """The file, and the name after it."""
    match = None if os.path.exists(source) else _FILE_AND_NAME.fullmatch(source)
    return (match[1], match[2]) if match else (source, None)


def _formulas(source: str, options: argparse.Namespace) -> dict[str, Formula]:
    """The one that is named, or else all but the functions that help to define them."""
    file, name = _split(source)
    names = [name] if name else None
    # Here --i0 is about the path, and not about the letters of G.
    reading = argparse.Namespace(**vars(options) | {"file": file, "name": names, "i0": None})
    book, reader = read_book(reading, names)
    if name:
        return {name: named(book, name, reading)}
    for fault in reader.faults:
        raise ValueError(f"{fault}" + f"; choose another formula as {file}:NAME" * bool(book))
    if not book:
        raise ValueError(f"{file} has no formula")
    return {own: book[own] for own in book.results(())}


def _formula(source: str, options: argparse.Namespace) -> Formula:
    found = _formulas(source, options)
    if len(found) > 1:
        raise _unchosen(source, found)
    return next(iter(found.values()))


def _rules(source: str, options: argparse.Namespace) -> _Rules:
    """One list of rules; or a file in which each name has a value, as in w[1] = Log[s]."""
    found = _formulas(source, options)
    if _split(source)[1] is None and not any(own.labels for own in found.values()):
        return found
    if len(found) > 1:
        raise _unchosen(source, found)
    return rules_by_name(*found.values())


def _unchosen(file: str, found: Mapping[str, Formula]) -> ValueError:
    return ValueError(f"choose a formula as {file}:NAME; it has {listed_names(found)}")


def _substituted(formula: Formula, rules: _Rules) -> Formula:
    used = {name: rules[name] for name in formula.variables if name in rules}
    return formula.substitute(used) if used else formula


def _by_weight(boundary: Formula, matrix: Formula, options: argparse.Namespace) -> list[Formula]:
    shape, weight = boundary.shape, options.weight
    if len(shape) not in (1, 2) or shape[-1:] != (matrix.shape or shape)[:1]:
        size = f" of {matrix.shape[0]:,} integrals" if matrix.shape else ""
        raise ValueError(
            f"{options.boundary} needs a list{size}, or one for each weight, "
            f"but has the shape {shape}"
        )
    if len(shape) == 1:
        variable = _series_variable(boundary, options.series)
        if weight is None:
            raise ValueError(f"give the largest weight of the series in {variable} with --weight")
        _check_first_power(boundary, variable, first := options.first_power)
        return [boundary.coefficient(variable, first + n) for n in range(weight + 1)]
    if options.series or options.first_power:
        raise ValueError("--series and --first-power are for one list of series, not for a table")
    if weight is not None and weight >= len(boundary):
        raise ValueError(f"--weight is {weight}, but the values end at weight {len(boundary) - 1}")
    return [*boundary][: None if weight is None else weight + 1]


def _series_variable(boundary: Formula, stated: str | None) -> str:
    names = listed_names(boundary.variables)
    if stated and boundary.variables and plain_name(stated) not in boundary.variables:
        raise ValueError(f"--series is {stated}, but the values depend on {names}")
    if not stated and len(boundary.variables) != 1:
        raise ValueError(
            f"one list must be a series in one variable, but its variables are: {names}; "
            "name it with --series, and give values to others with --letters"
        )
    return plain_name(stated) if stated else boundary.variables[0]


def _check_first_power(boundary: Formula, variable: str, first: int) -> None:
    """A lower one would be dropped, and every weight be wrong."""
    for power in range(first - _MAX_POLE, first):
        term = boundary.coefficient(variable, power)
        if not term.variables:
            values, errors = term.with_errors()
            if (abs(values) > errors).any():
                raise ValueError(
                    f"the series has a term in {variable}^{power}; "
                    f"if that is weight 0, add --first-power {power}"
                )
