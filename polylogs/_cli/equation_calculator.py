"""For `polylogs solve`: the path and the choice of results, and those at the texts of points."""

import argparse
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from polylogs._cli.display import located, tell
from polylogs._cli.doubles import nearest_doubles
from polylogs._cli.equation_files import point_of
from polylogs._cli.formula_calculator import DOUBLE_DIGITS, PointCalculator
from polylogs._cli.formula_choice import assignments, listed_names
from polylogs._cli.rounding import shifts_of_rounding
from polylogs._cli.tables import Point
from polylogs._contract.arrays import Array
from polylogs._contract.text import quoted, with_plain_characters
from polylogs.equations import Canonical
from polylogs.equations._trip import DOUBTFUL, NOTHING
from polylogs.formulas import Formula
from polylogs.formulas._graph.operations.estimates import misses, rounding_errors
from polylogs.formulas._names import by_spelling, plain_name

_RANGE = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")
_SIGNS = {"+": 1, "+1": 1, "1": 1, "-": -1, "-1": -1, "0": 0}


class EquationCalculator(PointCalculator):
    def __init__(
        self, family: Canonical, given: dict[str, str], options: argparse.Namespace
    ) -> None:
        with located("--only-weights"):
            weights = _places(options.only_weights, range(family.shape[0]))
        with located("--only-integrals"):
            integrals = _places(options.only_integrals, range(1, family.shape[1] + 1))
        self._family = family
        self._rows = [w * family.shape[1] + i - 1 for w in weights for i in integrals]
        self._roots = [f"flipped[{plain_name(own)}]" for own in family.roots if options.flipped]
        names = [f"f{i}_w{w}" for w in weights for i in integrals]
        spelled = by_spelling(family.variables)
        given = {spelled.get(name, name): text for name, text in given.items()}
        super().__init__(names, family.variables, given, options)
        if unused := [name for name in given if name not in family.variables]:
            tell(f"warning: the equation does not depend on {listed_names(unused)}")
        with located("--i0"):
            self._i0 = _signs_of_i0(options.i0, family.variables)
        with located("--via"):
            self._corners = [*map(self._corner, options.via)]
        # Bad options are refused before any input is awaited.
        nowhere = dict.fromkeys(family.variables, np.empty(0))
        family(nowhere, tolerance=options.tolerance, **self._keywords(nowhere))

    def heading(self) -> list[str]:
        names = [f"{own} error" if self._options.errors else own for own in self.names]
        return [" ".join(["#", *names, *self._roots])] if self._roots else super().heading()

    def lines(self, points: Sequence[Point]) -> list[str]:
        flips = self._flips(self._texts_of(points), len(points))
        return list(map(" ".join, zip(super().lines(points), *flips, strict=True)))

    def lines_of_one_point(self) -> list[str]:
        lines = super().lines_of_one_point()
        flips = zip(self._roots, self._flips(self.given, 1), strict=True)
        return lines + [f"{root} = {flip}" for root, (flip,) in flips]

    def _flips(self, texts: Mapping[str, list[str]], size: int) -> list[list[str]]:
        """With a row for each root."""
        if not self._roots:
            return []
        numbers = {name: np.array(nearest_doubles(own)) for name, own in texts.items()}
        flips = self._family.flipped(numbers, **self._keywords(numbers)).values()
        return [[str(int(flip)) for flip in np.broadcast_to(own, size)] for own in flips]

    def _corner(self, text: str) -> dict[str, str | Formula]:
        corner, known = point_of(text), self._family.variables
        for name, value in corner.items():
            _check_known([name, *(value.variables if isinstance(value, Formula) else ())], known)
        return corner

    def _keywords(self, numbers: Mapping[str, Array], digits: int | None = None) -> dict[str, Any]:
        """Of each call. A formula in a corner is evaluated at the point."""

        def value_of(own: str | Formula) -> object:
            if isinstance(own, str):
                return np.array([own], object) if digits else np.array(nearest_doubles([own]))
            return own({name: numbers[name] for name in own.variables}, digits=digits)

        via = [{name: value_of(own) for name, own in corner.items()} for corner in self._corners]
        backend, workers = self._options.backend, self._options.workers
        return {"i0": self._i0, "via": via, "backend": backend, "workers": workers}

    def _chosen(self, results: Array) -> Array:
        weights, integrals = self._family.shape
        return results.reshape(weights * integrals, -1)[self._rows]

    def _with_errors(
        self,
        numbers: Mapping[str, Array],
        digits: int | None = None,
        tolerance: float | None = None,
    ) -> tuple[Array, Array]:
        values, errors = self._family.with_errors(
            numbers, digits=digits, tolerance=tolerance, **self._keywords(numbers, digits)
        )
        return self._chosen(values), self._chosen(errors)

    def _exactly(self, numbers: Mapping[str, Array], digits: int) -> tuple[Array, Array]:
        return self._with_errors(numbers, digits)

    def _in_doubles(self, numbers: Mapping[str, Array]) -> Array:
        return self._chosen(self._family(numbers, **self._keywords(numbers)))

    def _is_doubtful(self, values: Array, errors: Array) -> Array:
        """The worst, if any. Many values cancel to zero, and those that are NaN had a warning."""
        errors = np.where(np.isnan(values), 0, errors)
        return np.asarray((errors > DOUBTFUL * _largest(values)) & (errors == errors.max()))

    def _estimated(
        self, texts: Mapping[str, list[str]], numbers: dict[str, Array], size: int
    ) -> tuple[Array, Array]:
        """The errors include that of rounding a text such as 1/3 to a double."""
        tolerance = self._options.tolerance
        values, errors = self._with_errors(numbers, tolerance=tolerance)

        def moved(others: dict[str, Array]) -> Array:
            try:
                return self._with_errors(others, tolerance=tolerance)[0]
            except ValueError:  # it is across a singular point, on no known side
                if size > 1:
                    raise
                return np.full(values.shape, np.nan)

        shifts = shifts_of_rounding(moved, texts, numbers, values)
        errors = errors + shifts
        if tolerance:
            is_bad = misses(tolerance, values, shifts) & (shifts > NOTHING * _largest(values))
            for place in np.flatnonzero((is_bad & ~np.isnan(values)).any(0)):
                point = {n: np.array([own[place % len(own)]], object) for n, own in texts.items()}
                exact, own = self._exactly(point, DOUBLE_DIGITS)
                values[:, place] = exact[:, 0]
                errors[:, place] = own[:, 0].astype(float) + rounding_errors(values[:, place])
        return values, errors


def _largest(values: Array) -> Array:
    return np.asarray(np.fmax.reduce(abs(values), 0, initial=0))


def _places(text: str | None, valid: range) -> list[int]:
    """Those of a list such as 1,5-7, in its order; without one, all."""
    if text is None:
        return [*valid]
    places: list[int] = []
    for item in with_plain_characters(text).strip("{[ ]}").split(","):
        match = _RANGE.fullmatch(re.sub(r"\s*(?:-|\.\.|;;)\s*", "-", item.strip()))
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, -1)
        if not valid[0] <= first <= last <= valid[-1]:
            raise ValueError(
                f"{quoted(item.strip())} is no number from {valid[0]} to {valid[-1]:,}, "
                "nor a range of them; write a list like 1,3-4"
            )
        places += range(first, last + 1)
    return places


def _signs_of_i0(texts: Sequence[str], variables: Sequence[str]) -> dict[str, int]:
    """A bare sign is for the variables that are not named."""
    bare = [text.strip() for text in texts if not re.search("=|->", text)]
    stated = assignments([text for text in texts if text.strip() not in bare], "m2=-")
    _check_known([*stated], variables)
    if len(bare) > 1:
        raise ValueError("give one sign for all variables, or VARIABLE=SIGN for each of some")
    signs = dict.fromkeys(variables, "".join(bare) if bare else "+") | stated
    for text in [*bare, *stated.values()]:
        if text not in _SIGNS:
            raise ValueError(f"{quoted(text)} is not a sign; write +, - or 0")
    return {name: _SIGNS[text] for name, text in signs.items()}


def _check_known(names: Sequence[str], variables: Sequence[str]) -> None:
    for name in names:
        if name not in variables:
            raise ValueError(f"{name} is none of the variables, {listed_names(variables)}")
