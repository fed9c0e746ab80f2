"""For `polylogs eval`: from the texts of values to those of results."""

import argparse
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from polylogs._cli.calculators import shortest_texts, to_digits
from polylogs._cli.display import located, tell
from polylogs._cli.doubles import nearest_doubles, other_neighbours
from polylogs._cli.tables import Point
from polylogs._contract.arrays import Array
from polylogs._contract.text import parse_number

if TYPE_CHECKING:
    from polylogs.formulas import Formula

_GUARD_DIGITS = 10
#: These tell any two doubles apart.
_DOUBLE_DIGITS = 17
#: A single point gets a warning if its error may be above this fraction.
_DOUBTFUL = 1e-6


class FormulaCalculator:
    def __init__(
        self, chosen: dict[str, "Formula"], given: dict[str, str], options: argparse.Namespace
    ) -> None:
        from polylogs.formulas._source import as_keyword

        self._formulas, self._options = list(chosen.values()), options
        self.names = [own for name, formula in chosen.items() for own in _labels(name, formula)]
        variables = dict.fromkeys(name for f in self._formulas for name in f.variables)
        #: The variables that have no value yet.
        self.free = [name for name in variables if not {name, as_keyword(name)} & given.keys()]
        self._given = {name: [text] for name, text in given.items()}
        for name, texts in self._given.items():
            with located(name):
                self._numbers(texts)
        # Bad options are refused before any input is awaited.
        nothing = {name: np.empty(0) for name in ("", *given, *self.free)}
        for formula in self._formulas:
            formula(
                nothing,
                digits=options.digits and options.digits + _GUARD_DIGITS,
                tolerance=options.tolerance,
                backend=options.backend,
                workers=options.workers,
            )

    def lines(self, points: Sequence[Point]) -> list[str]:
        columns = map(list, zip(*(texts for _, texts in points), strict=True))
        texts = self._given | dict(zip(self.free, columns, strict=True))
        results = self._results(texts, len(points), self._options.errors)
        return list(map(" ".join, zip(*self._texts(*results), strict=True)))

    def lines_of_one_point(self) -> list[str]:
        """Raises the library's error if a variable has no value."""
        values, errors = self._results(self._given, 1, with_errors=True)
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

    def _results(self, texts: Mapping[str, list[str]], size: int, with_errors: bool) -> list[Array]:
        """The values and their errors, with a row for each name and a column for each point."""
        numbers = {name: self._numbers(own) for name, own in texts.items()}
        if digits := self._options.digits:
            results = [
                f.with_errors(numbers, digits=digits + _GUARD_DIGITS, backend=self._options.backend)
                for f in self._formulas
            ]
        elif with_errors or self._options.tolerance:
            across = _inexact(texts, numbers)
            results = [self._estimated(f, texts, numbers, across, size) for f in self._formulas]
        else:
            results = [(self._in_doubles(f, numbers),) * 2 for f in self._formulas]
        return [
            np.concatenate([np.reshape(own, (-1, size)) for own in part])
            for part in zip(*results, strict=True)
        ]

    def _in_doubles(self, formula: "Formula", numbers: Mapping[str, Array]) -> Array:
        options = self._options
        return np.asarray(formula(numbers, backend=options.backend, workers=options.workers))

    def _estimated(
        self,
        formula: "Formula",
        texts: Mapping[str, list[str]],
        numbers: dict[str, Array],
        across: Mapping[str, Array],
        size: int,
    ) -> tuple[Array, Array]:
        """The errors include that of rounding a text such as 1/3 to a double."""
        from polylogs.formulas._graph.operations.estimates import misses, rounding_errors

        options = self._options
        results = formula.with_errors(numbers, backend=options.backend, workers=options.workers)
        values, errors = (np.reshape(own, (-1, size)) for own in results)
        with np.errstate(all="ignore"):
            for name, other in across.items():
                moved = self._in_doubles(formula, numbers | {name: other})
                errors = errors + abs(moved.reshape(values.shape) - values)
        errors = np.where(np.isnan(errors), np.inf, errors)
        if options.tolerance:
            for place in np.flatnonzero(misses(options.tolerance, values, errors).any(0)):
                point = {name: own[place % len(own)] for name, own in texts.items()}
                exact = np.ravel(formula(point, digits=_DOUBLE_DIGITS)).astype(complex)
                values[:, place], errors[:, place] = exact, rounding_errors(exact)
        return values, errors

    def _texts(self, values: Array, errors: Array) -> Iterator[list[str]]:
        digits = self._options.digits
        for row, their_errors in zip(values, errors, strict=True):
            texts = [to_digits(value, digits) for value in row] if digits else shortest_texts(row)
            if self._options.errors:
                bounds = (to_digits(e, 2) if digits else f"{e:.1e}" for e in their_errors)
                texts = list(map(" ".join, zip(texts, bounds, strict=True)))
            yield texts


def _inexact(texts: Mapping[str, list[str]], numbers: Mapping[str, Array]) -> dict[str, Array]:
    """For each variable with a value that was rounded, the doubles on the other side."""
    across = {
        name: np.array(other_neighbours(own, numbers[name].tolist())) for name, own in texts.items()
    }
    return {name: other for name, other in across.items() if np.any(other != numbers[name])}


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
