"""What the loop integrals of both kinds share: their domains, their errors and their enclosures.

csrc/formula/ does the same for a tape, in invariants.h and the files integral*.c.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.catalog import FUNCTIONS
from polylogs._contract.function import Function
from polylogs._functions.integrals import integral
from polylogs._registry.registry import registry
from polylogs.formulas._graph.operations.estimates import ROUNDING, in_each_part, parts, propagated
from polylogs.formulas._graph.operations.record import (
    Arithmetic,
    Batch,
    Enclosure,
    Number,
    Sample,
    by_kind,
)

#: Beside the largest argument, an imaginary part below this is rounding noise, or an i0.
_MOST_NOISE = 2.0**-44
#: Beside its real part, one below this is no noise, and says which side is meant.
_LEAST_NOISE = 2.0**-77


class Source(NamedTuple):
    """The one call of the library that gives some values."""

    function: Function
    selectors: tuple[int, ...] = ()
    #: Those of the largest argument and of the first in its natural size, if it has one.
    powers: tuple[int, int] | None = None
    #: How many times the bound of a backend its error may be.
    margin: float = 1

    def values(self, backend: str | None, *z: Any) -> Array:
        """With a row for each value."""
        if not any(own.may_be_complex for own in self.function.invariants):
            z = tuple(map(self._real, range(len(z)), z))
        values = np.asarray(integral(self.function, (*z, *self.selectors), backend, None, None))
        return values if self.function.names else values[np.newaxis]

    def natural_size(self, largest: Any, first: Any) -> Any:
        return largest ** self.powers[0] * first ** self.powers[1] if self.powers else 0 * largest

    def _real(self, place: int, z: Any) -> Any:
        """The library would name only the type, which is no choice of a formula's caller."""
        for number in np.extract(np.asarray(z.imag != 0) & (z == z), z):
            own = self.function.invariants[place]
            raise ValueError(f"{own.noun} {own.name} of {self.function} must be real, not {number}")
        return z.real


class Wanted(NamedTuple):
    """One value of a source."""

    row: int = 0
    #: Its error is relative to the largest of these rows, or to the natural size.
    peers: Sequence[int] = (0,)


class _Domain(NamedTuple):
    """Each has an item for each argument, and two more axes."""

    least_im: Array
    most_im: Array
    is_at_least_zero: Array
    #: The sign of its i0, or 0 if it may be anywhere.
    side: Array


@cache
def _domain(function: str) -> _Domain:
    rows = [
        (
            *own.imaginary,
            own.least == 0 and not own.excludes_least,
            0 if own.imaginary[1] else -1 if own.fault in ("BAD_M", "BAD_MASS") else 1,
        )
        for own in FUNCTIONS[function].invariants
    ]
    return _Domain(*(np.array(own)[:, None, None] for own in zip(*rows, strict=True)))


def _dropped_if_outside(domain: _Domain, z: Array) -> Array:
    return np.where((z.imag < domain.least_im) | (z.imag > domain.most_im), z.real, z)


def _projected(domain: _Domain, z: Array) -> Array:
    """The nearest arguments in the domain."""
    return np.where(domain.is_at_least_zero & (z.real < 0), 0, _dropped_if_outside(domain, z))


def _without_noise(domain: _Domain, z: Array) -> Array:
    """What is left outside the domain is for the library to name in its error."""
    if z.dtype.kind != "c":
        return z
    against = -domain.side * z.imag
    is_meant = (against > 0) & (against < _LEAST_NOISE * abs(z.real))
    is_noise = (abs(z.imag) <= _MOST_NOISE * abs(z[:-1]).max(0)) & ~is_meant
    is_noise[-1] = abs(z[-1].imag) <= _MOST_NOISE * z[-1].real
    return np.where(is_noise, _dropped_if_outside(domain, z), z)


def _made_equal(z: Array, spreads: Array) -> Array:
    """With the arguments equal, or zero, that may be so. No step would find that infrared pole."""
    z, reach = z.copy(), 2 * spreads.sum(0)
    for k in range(len(z) - 1):
        for earlier in range(k):
            z[k] = np.where(abs(z[k] - z[earlier]) <= reach[k] + reach[earlier], z[earlier], z[k])
        z[k] = np.where(abs(z[k]) <= reach[k], 0, z[k])
    return z


def _in_doubles(source: Source, z: Array, backend: str | None) -> Array:
    """By row, call and point. As elsewhere, what is not finite gives NaN."""
    function = partial(source.values, backend)
    values = by_kind(True, function, function, *np.where(np.isfinite(z).all(0), z, np.nan))
    return values.reshape(-1, *z.shape[1:])


def _bound(source: Source, backend: str | None) -> float:
    stated = (registry.get(backend).accuracy(own.name) for own in source.function.methods.values())
    return source.margin * max(own.relative or 2 * ROUNDING * (own.ulp or 0) for own in stated)


def batch(source: Source, wanted: Sequence[Wanted], rows: Array, data: Sequence[float]) -> Batch:
    """On a tape, `data` follow the name of the function."""
    name, own_rows = source.function.name, [own.row for own in wanted]
    domain = _domain(name)

    def chosen(z: Array, backend: str | None) -> Array:
        return _in_doubles(source, z, backend)[own_rows].reshape(-1, z.shape[2])

    def values(arguments: Array, backend: str | None) -> Array:
        return chosen(_without_noise(domain, arguments), backend)

    def nearby(arguments: Array, backend: str | None) -> Array:
        """A step of the estimate may leave the domain, which is no fault of the caller."""
        z = _projected(domain, arguments)
        return chosen(np.where(z[-1].real > 0, z, np.nan), backend)

    def errors(sample: Sample) -> Array:
        z, sizes = sample.arguments, abs(sample.values)
        inside = _projected(domain, z)
        if any(len(own.peers) > 1 for own in wanted):
            every = abs(_in_doubles(source, inside, sample.backend))
            sizes = np.concatenate([np.fmax.reduce(every[[*own.peers]]) for own in wanted])
        sizes = np.maximum(sizes, source.natural_size(abs(z[:-1]).max(0), abs(z[0])))
        own = in_each_part(sample, _bound(source, sample.backend) * sizes)
        if ((equal := _made_equal(inside, sample.spreads)) != inside).any():
            own = own + parts(nearby(equal, sample.backend) - sample.values)
        # What was dropped as noise may have been none, and have asked for the other side of a cut.
        is_doubtful = (-domain.side * z.imag > 2 * sample.spreads[1])[:-1].any(0)
        return np.where(is_doubtful, np.inf, propagated(nearby, sample, own))

    return Batch(rows, values, errors, (len(name), *map(ord, name), *data))


def enclosure(
    arithmetic: Arithmetic, source: Source, wanted: Wanted, arguments: Sequence[Enclosure]
) -> Enclosure:
    mp, sides = arithmetic.mp, _domain(source.function.name).side.ravel().tolist()
    found = list[tuple[Array, list[Number]]]()

    def function(*given: Number) -> Number:
        sizes = [abs(mp.convert(own)) for own in given[:-1]]
        z = tuple(
            own.real
            if not invariant.may_be_complex and 0 < side * own.imag <= _MOST_NOISE * max(sizes)
            else own
            for own, side, invariant in zip(given, sides, source.function.invariants, strict=True)
        )
        # The rows of a higher rank start with those of a lower one.
        key = source.function.name, source.selectors[:1], z
        if len(arithmetic.shared.get(key, ())) <= max(wanted.peers):
            arithmetic.shared[key] = source.values(arithmetic.backend, *z)
        found.append((arithmetic.shared[key], sizes))
        return arithmetic.shared[key][wanted.row]

    image = arithmetic.image(function, _settled(arithmetic, arguments))
    if image is None:
        return None
    rows, sizes = found[0]
    peers = (abs(mp.convert(rows[own])) for own in wanted.peers)
    size = max(source.natural_size(max(sizes), sizes[0]), *filter(mp.isfinite, peers))
    radii = 4 * mp.eps * size, 4 * mp.eps * size if rows[wanted.row].imag else mp.zero
    return arithmetic.sum([image, arithmetic.around(mp.zero, radii)], [1, 1])


def _settled(arithmetic: Arithmetic, arguments: Sequence[Enclosure]) -> list[Enclosure]:
    """Those that may be equal become one object, which moves as one and keeps an infrared pole."""
    settled: dict[int, Enclosure] = {}
    distinct = {id(z): z for z in arguments}.values()
    for z in sorted(distinct, key=lambda own: not isinstance(own, int | Fraction)):
        equal = (own for own in (*settled.values(), 0) if arithmetic.signs(own, z) == (0, 0))
        settled[id(z)] = next(equal, _real_if_may_be(arithmetic, z))
    return [settled[id(z)] for z in arguments]


def _real_if_may_be(arithmetic: Arithmetic, z: Enclosure) -> Enclosure:
    if not z.imag or arithmetic.signs(arithmetic.rebuilt(z, lambda _, y: (y, 0)), 0)[0]:
        return z
    return arithmetic.rebuilt(z, lambda x, _: (x, 0))
