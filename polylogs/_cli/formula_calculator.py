"""For `polylogs eval` and `solve`: from the texts of values to those of results."""

import argparse
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from polylogs._cli.calculators import shortest_texts, to_digits
from polylogs._cli.display import located, tell
from polylogs._cli.doubles import nearest_doubles
from polylogs._cli.rounding import shifts_of_rounding
from polylogs._cli.tables import Point
from polylogs._contract.arrays import Array
from polylogs._contract.tape import Grade
from polylogs._contract.text import parse_number

if TYPE_CHECKING:
    from polylogs.formulas import Formula

_GUARD_DIGITS = 10
#: These tell any two doubles apart.
DOUBLE_DIGITS = 17
#: A single point gets a warning if its error may be above this fraction.
_DOUBTFUL = 1e-6


class PointCalculator(ABC):
    """Of some named results, at points whose variables are given or come from a table."""

    def __init__(
        self,
        names: list[str],
        variables: Sequence[str],
        given: dict[str, str],
        options: argparse.Namespace,
    ) -> None:
        from polylogs.formulas._names import as_keyword

        self.names, self._options = names, options
        self._tell_once = cache(tell)
        #: The names that look like variables but are none, and why not.
        self.reserved: Mapping[str, str] = {}
        #: The variables that have no value yet.
        self.free = [name for name in variables if not {name, as_keyword(name)} & given.keys()]
        self.given = {name: [text] for name, text in given.items()}
        for name, texts in self.given.items():
            with located(name):
                self._numbers(texts)

    @abstractmethod
    def _exactly(self, numbers: Mapping[str, Array], digits: int) -> tuple[Array, Array]: ...

    @abstractmethod
    def _in_doubles(self, numbers: Mapping[str, Array]) -> Array: ...

    @abstractmethod
    def _estimated(
        self, texts: Mapping[str, list[str]], numbers: dict[str, Array], size: int
    ) -> tuple[Array, Array]: ...

    @abstractmethod
    def _is_doubtful(self, values: Array, errors: Array) -> Array: ...

    def heading(self) -> list[str]:
        """The line above the results of a table, if they are several."""
        names = [f"{own} error" if self._options.errors else own for own in self.names]
        return [" ".join(["#", *names])] * (len(names) > 1)

    def lines(self, points: Sequence[Point]) -> list[str]:
        results = self._results(self._texts_of(points), len(points), self._options.errors)
        return list(map(" ".join, zip(*self._texts(*results), strict=True)))

    def lines_of_one_point(self) -> list[str]:
        """Raises the library's error if a variable has no value."""
        values, errors = self._results(self.given, 1, with_errors=True)
        if not (self._options.errors or self._options.digits or self._options.tolerance):
            for row in np.flatnonzero(self._is_doubtful(values, errors))[:1]:
                tell(
                    f"warning: {self.names[row]} may be off by {errors[row, 0]:.1e} here; "
                    "add --tolerance 1e-12 or --digits 17"
                )
        texts = [text for (text,) in self._texts(values, errors)]
        if len(self.names) == 1:
            return texts
        return [f"{name} = {text}" for name, text in zip(self.names, texts, strict=True)]

    def _texts_of(self, points: Sequence[Point]) -> dict[str, list[str]]:
        columns = map(list, zip(*(texts for _, texts in points), strict=True))
        return self.given | dict(zip(self.free, columns, strict=True))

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
            results = self._exactly(numbers, digits + _GUARD_DIGITS)
        elif with_errors or self._options.tolerance:
            results = self._estimated(texts, numbers, size)
        else:
            results = (self._in_doubles(numbers),) * 2
        return [np.reshape(own, (-1, size)) for own in results]

    def _texts(self, values: Array, errors: Array) -> Iterator[list[str]]:
        digits = self._options.digits
        for row, their_errors in zip(values, errors, strict=True):
            texts = [to_digits(value, digits) for value in row] if digits else shortest_texts(row)
            if self._options.errors:
                bounds = (to_digits(e, 2) if digits else f"{e:.1e}" for e in their_errors)
                texts = list(map(" ".join, zip(texts, bounds, strict=True)))
            yield texts


class FormulaCalculator(PointCalculator):
    def __init__(
        self, chosen: dict[str, "Formula"], given: dict[str, str], options: argparse.Namespace
    ) -> None:
        from polylogs.formulas._formula import joined, reserved_names

        self._items = [*chosen.values()]
        self._formula = formula = joined(self._items)
        super().__init__([*chosen], formula.variables, given, options)
        self.reserved = reserved_names(formula)
        # Bad options are refused before any input is awaited.
        formula(
            {name: np.empty(0) for name in ("", *given, *self.free)},
            digits=options.digits and options.digits + _GUARD_DIGITS,
            tolerance=options.tolerance,
            backend=options.backend,
            workers=options.workers,
        )

    def _is_doubtful(self, values: Array, errors: Array) -> Array:
        return np.asarray(~(errors <= _DOUBTFUL * abs(values)))

    def _exactly(self, numbers: Mapping[str, Array], digits: int) -> tuple[Array, Array]:
        return self._formula.with_errors(numbers, digits=digits, backend=self._options.backend)

    def _in_doubles(self, numbers: Mapping[str, Array]) -> Array:
        options = self._options
        return np.asarray(self._formula(numbers, backend=options.backend, workers=options.workers))

    def _estimated(
        self, texts: Mapping[str, list[str]], numbers: dict[str, Array], size: int
    ) -> tuple[Array, Array]:
        """The errors include that of rounding a text such as 1/3 to a double."""
        from polylogs.formulas._formula import joined
        from polylogs.formulas._graph.operations.estimates import misses, rounding_errors

        options = self._options
        results = self._formula.with_errors(
            numbers, backend=options.backend, workers=options.workers
        )
        values, errors = (np.reshape(own, (-1, size)) for own in results)
        with np.errstate(all="ignore"):
            errors = errors + shifts_of_rounding(self._in_doubles, texts, numbers, values)
        errors = np.where(np.isnan(errors), np.inf, errors)
        if options.tolerance:
            self._redo_in_pairs(texts, values, errors)
            is_bad = misses(options.tolerance, values, errors)
            for own in numbers.values():
                is_bad &= np.isfinite(own)
            for place in np.flatnonzero(is_bad.any(0)):
                rows = np.flatnonzero(is_bad[:, place])
                point = {name: own[place % len(own)] for name, own in texts.items()}
                try:
                    missing = joined([self._items[row] for row in rows])
                    exact, bounds = missing.with_errors(point, digits=DOUBLE_DIGITS)
                except ValueError as error:
                    self._tell_once(f"warning: --tolerance is not met at some points: {error}")
                    continue
                values[rows, place] = exact = np.ravel(exact).astype(complex)
                errors[rows, place] = np.maximum(rounding_errors(exact), bounds.astype(float))
        return values, errors

    def _redo_in_pairs(self, texts: Mapping[str, list[str]], values: Array, errors: Array) -> None:
        """The points that miss the tolerance, from their texts and not from their doubles."""
        from polylogs.formulas._formula import operands_of, rung_of
        from polylogs.formulas._graph.operations.estimates import misses
        from polylogs.formulas._running.ladder import in_pairs, redo_in_pairs

        formula, tolerance = self._formula, self._options.tolerance
        places = np.flatnonzero(misses(tolerance, values, errors).any(0))
        if not places.size:
            return
        from polylogs.formulas._running.precise import exact_parts

        columns: list[Any] = operands_of(formula, texts, {})[: len(formula.variables)]
        numbers = [exact_parts(own[place % len(own)]) for own in columns for place in places]
        points = in_pairs(numbers).reshape(Grade.IN_PAIRS, len(columns), len(places))
        redone = values[:, places], errors[:, places]
        redo_in_pairs(rung_of(formula, self._options.backend), tolerance, points, *redone)
        values[:, places], errors[:, places] = redone
