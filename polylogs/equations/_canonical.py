"""A family of integrals: its equation, and the way from the caller's points to its values."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from numbers import Real
from typing import Any, TypeAlias

import numpy as np

from polylogs._contract.arrays import Foreign
from polylogs.equations._constants import as_formula
from polylogs.equations._integrability import check_integrability
from polylogs.equations._lazy import deferred, has_lazy_array
from polylogs.equations._roots import names_of_roots, signs_of_roots
from polylogs.equations._start import check_start
from polylogs.equations._system import System
from polylogs.equations._trip import Flips, Path, Trip
from polylogs.formulas import Formula
from polylogs.formulas._formula import operands_of, rules_by_name
from polylogs.formulas._keywords import Request, request_of
from polylogs.formulas._names import by_spelling, variable_name

_Point: TypeAlias = Mapping[str, object]

MAX_WEIGHT = 15
_PICKLE_VERSION = 1


class Canonical:
    """The solution of df = eps dA f, order by order in eps.

    Parameters
    ----------
    matrix : Formula
        A, which is square. Each entry is a sum of constants times logarithms of letters, and a
        letter is made of rational functions and square roots.
    start : mapping
        For each variable, a number or a formula that is one. Numbers are taken exactly.
    values : array, lists or Formula
        f at the start, by weight from 0 and by integral. Where the start is singular, they are
        the constants that are left when the logarithms of the singular letters are dropped.
    signs : mapping, optional
        From a root, as a text or a formula, to -1 if it starts at minus its principal value.

    Raises
    ------
    ValueError
        If an entry is not of that form, or the equation is not integrable.
    """

    def __init__(
        self,
        matrix: Formula,
        /,
        *,
        start: _Point,
        values: object,
        signs: Mapping[str | Formula, int] | None = None,
    ) -> None:
        if not isinstance(matrix, Formula):
            raise TypeError(f"the matrix must be a Formula, not {type(matrix).__name__}")
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise ValueError(f"the matrix must be square, but has the shape {matrix.shape}")
        self._matrix = matrix
        start = self._by_name(start, "start")
        for name in sorted({*matrix.variables} - start.keys()):
            raise ValueError(f"start has no value for {name}; if that is a letter, substitute it")
        self._start = as_formula("the values of start", [start[name] for name in matrix.variables])
        self._values = as_formula("the boundary values", values)
        self._check_shapes()
        self._signs = signs_of_roots(system := self._unsigned(), signs or {})
        self._system = system
        system.signs = self._signs
        check_start(system)
        check_integrability(system)

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, sorted."""
        return self._matrix.variables

    @property
    def shape(self) -> tuple[int, ...]:
        """The numbers of weights and of integrals, which are the first two axes of a result."""
        return self._values.shape

    @cached_property
    def roots(self) -> tuple[str, ...]:
        """The square roots of the letters, in Mathematica's syntax."""
        return names_of_roots(self._system)

    def __call__(
        self,
        point: _Point | None = None,
        /,
        *,
        i0: int | Mapping[str, int] = 1,
        via: Sequence[_Point] = (),
        digits: int | None = None,
        tolerance: float | None = None,
        backend: str | None = None,
        workers: int | None = None,
        **named: object,
    ) -> Any:
        """The complex values by weight, by integral, and then by point.

        Parameters
        ----------
        point, **named : scalars, arrays or Dask arrays
            For the variables, as for a formula.
        i0 : int or mapping, optional
            The sign of each variable's infinitesimal imaginary part, or 0 if it has none. A
            variable that the mapping leaves out has 1.
        via : sequence of mappings, optional
            The corners of the path. Their values broadcast with the point's, and a variable that
            one leaves out stays where it was.
        digits, tolerance, backend, workers : optional
            As for a formula.

        Raises
        ------
        ValueError
            If the signs of i0 do not decide on which side a singular point is passed.
        """
        request = request_of(workers, digits, tolerance, with_errors=False)
        return self._evaluate(Trip, point, named, i0, via, request, backend)[0]

    def with_errors(
        self,
        point: _Point | None = None,
        /,
        *,
        i0: int | Mapping[str, int] = 1,
        via: Sequence[_Point] = (),
        digits: int | None = None,
        tolerance: float | None = None,
        backend: str | None = None,
        workers: int | None = None,
        **named: object,
    ) -> tuple[Any, Any]:
        """What a call gives, and an estimate of the absolute error of each value."""
        request = request_of(workers, digits, tolerance, with_errors=True)
        values, errors = self._evaluate(Trip, point, named, i0, via, request, backend)
        return values, errors

    def flipped(
        self,
        point: _Point | None = None,
        /,
        *,
        i0: int | Mapping[str, int] = 1,
        via: Sequence[_Point] = (),
        backend: str | None = None,
        workers: int | None = None,
        **named: object,
    ) -> dict[str, Any]:
        """For each of `roots`, whether its sign has changed on the way to each point.

        The sign of a root is that by which it differs from its principal value.
        """
        request = request_of(workers, None, None, with_errors=False)
        flips = self._evaluate(Flips, point, named, i0, via, request, backend)[0]
        return {root: flips[place] != 0 for place, root in enumerate(self.roots)}

    def __repr__(self) -> str:
        weights, size = self.shape
        return f"<{size:,} integrals to weight {weights - 1} in {', '.join(self.variables)}>"

    def __getstate__(self) -> dict[str, Any]:
        given = {name: getattr(self, f"_{name}") for name in ("matrix", "start", "values", "signs")}
        return {"version": _PICKLE_VERSION, **given}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] > _PICKLE_VERSION:
            raise ValueError("this equation was pickled by a later release of polylogs")
        vars(self).update({f"_{name}": own for name, own in state.items() if name != "version"})

    @cached_property
    def _system(self) -> System:
        system = self._unsigned()
        system.signs = self._signs
        return system

    @cached_property
    def _trip(self) -> Callable[[type[Trip], Path], Trip]:
        system = self._system
        return lru_cache(lambda kind, path: kind(system, path))

    def _unsigned(self) -> System:
        return System(self._matrix, self._start, self._values)

    def _check_shapes(self) -> None:
        size = self._matrix.shape[0]
        if self._start.shape != (len(self.variables),):
            raise ValueError("each value of start must be one number")
        if len(self.shape) != 2 or self.shape[1] != size or not self.shape[0]:
            raise ValueError(
                f"values needs a row for each weight with {size:,} integrals, "
                f"but has the shape {self.shape}"
            )
        if self.shape[0] > MAX_WEIGHT + 1:
            raise ValueError(f"a weight of {self.shape[0] - 1} is past the limit of {MAX_WEIGHT}")

    def _by_name(self, given: Foreign, noun: str) -> dict[str, object]:
        """With each variable spelled as the matrix has it. A formula of rules is a mapping too."""
        if isinstance(given, Formula):
            given = rules_by_name(given)
        if not isinstance(given, Mapping):
            raise TypeError(f"{noun} takes values by name, as in {{'s': -1}}")
        own = by_spelling(self.variables)
        names = (variable_name(str(key)) for key in given)
        return {
            own.get(name, name): value for name, value in zip(names, given.values(), strict=True)
        }

    def _signs_of_i0(self, i0: Foreign) -> tuple[int, ...]:
        signs: dict[str, Any] = dict.fromkeys(self.variables, 1)
        signs |= self._known(i0, "i0") if isinstance(i0, Mapping) else dict.fromkeys(signs, i0)
        for sign in signs.values():
            if isinstance(sign, bool) or not isinstance(sign, Real) or sign not in (-1, 0, 1):
                raise ValueError(f"a sign of i0 is 1, -1 or 0, not {sign!r}")
        return tuple(map(int, signs.values()))

    def _known(self, given: Foreign, noun: str) -> dict[str, Any]:
        found = self._by_name(given, noun)
        for name in sorted(found.keys() - {*self.variables}):
            raise ValueError(f"{noun} has {name}, which is no variable of {self!r}")
        return found

    def _evaluate(
        self,
        kind: type[Trip],
        point: _Point | None,
        named: dict[str, object],
        i0: object,
        via: Sequence[_Point],
        request: Request,
        backend: str | None,
    ) -> list[Any]:
        if isinstance(via, Mapping):
            raise TypeError("via takes a list of corners, as in via=[{'s': 1j}]")
        corners = [self._known(own, "a corner of via") for own in via]
        given = [own[name] for own in corners for name in self.variables if name in own]
        given += operands_of(self._matrix, point, named)
        path = Path(
            tuple(tuple(name in own for name in self.variables) for own in corners),
            self._signs_of_i0(i0),
        )
        if not has_lazy_array(given):
            return self._trip(kind, path)._on_arrays(given, request, backend)
        shape, exact = self._trip(kind, path).shape, np.dtype(object) if request.bits else None
        return [
            deferred(
                partial(_part, self, kind, path, request, k),
                shape,
                exact or np.dtype(dtype),
                given,
                backend,
            )
            for k, dtype in enumerate([complex, float][: 1 + request.with_errors])
        ]


def _part(
    family: Canonical,
    kind: type[Trip],
    path: Path,
    request: Request,
    part: int,
    *given: object,
    backend: str | None,
) -> Any:
    """What Dask calls back. The family pickles in less room than its system."""
    return family._trip(kind, path)._on_arrays(given, request, backend)[part]
