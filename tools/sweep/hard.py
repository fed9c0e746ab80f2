"""A search for doubles at which Re Li_n is hard to round, and the rounding by Arb's proof."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from flint import arb

import polylogs
from tools import oracle
from tools.sweep import cells
from tools.tables import fine_li
from tools.tables.fitting import working_precision

#: Consecutive doubles that one Taylor polynomial serves.
STRETCH = 1 << 20
#: The first pass of c-exact settles all but what is within about 2^-17 ULP of a midpoint.
_WANTED = 2.0**-19


def judged(order: int, x: float) -> tuple[float, float]:
    """The correctly rounded value, and minus log2 of the true one's distance from a tie, in ULP."""
    value = oracle.real_polylog(order, x, 240)
    middle, radius = oracle.midpoint(value), oracle.midpoint(value.rad())
    nearest = float(middle)
    if float(middle - radius) != float(middle + radius):
        raise ArithmeticError(f"Arb cannot round Li{order}({x!r})")
    other = math.nextafter(nearest, math.inf if middle > nearest else -math.inf)
    step = Fraction(other) - Fraction(nearest)
    return nearest, -math.log2(abs((middle - Fraction(nearest)) / step - Fraction(1, 2)))


def _in_stretch(order: int, start: float) -> list[float]:
    """The value's place between two doubles is a polynomial in the count of steps, modulo 1."""
    step = math.ulp(start)
    with working_precision(5):
        series = fine_li.taylor(order, start, 140)
        unit = math.ulp(float(series[0]))
        terms = [oracle.midpoint(series[k] * arb(step) ** k / unit) for k in range(5)]
    k = np.arange(STRETCH, dtype=np.uint64)
    constant, slope = (np.uint64(math.floor(term % 1 * 2**64)) for term in terms[:2])
    place = (constant + slope * k) * 2.0**-64
    place += np.polyval([*map(float, terms[:1:-1]), 0, 0], k.astype(float))
    return list(start + step * np.flatnonzero(abs(place - np.floor(place) - 0.5) < _WANTED))


def _small(order: int, random: np.random.Generator) -> Iterator[float]:
    """Next to 0, Li(x) - x grows so slowly that some double meets a tie to 50 bits or so."""
    sign, octave = int(random.choice((-1, 1))), int(random.integers(order - 53, -20))
    start = Fraction(math.ldexp(random.uniform(1, 2), octave))
    unit = Fraction(math.ulp(start))
    excess = (math.floor(start**2 / 2**order / unit) + Fraction(1, 2)) * unit
    x = sign * math.sqrt(excess * 2**order)
    for _ in range(4):
        x = sign * math.sqrt(excess / sum(Fraction(x) ** (k - 2) / k**order for k in range(2, 7)))
    yield from (math.nextafter(x, -math.inf), x, math.nextafter(x, math.inf))


def search(order: int, size: int, random: np.random.Generator) -> Iterator[tuple[str, list[float]]]:
    """By kind, the hard doubles in `size` stretches."""
    for kind, draw in cells.kinds(order):
        found = []
        for start in draw(random, size).tolist():
            if abs(start) > 2.0**-60 and abs(1 - start) > 2.0**-26 and abs(start) < 1e308:
                found += _in_stretch(order, start)
        yield kind, [float(x) for x in found]
    yield "next to 0", [x for _ in range(size) for x in _small(order, random)]


def sweep(size: int, random: np.random.Generator) -> Iterator[tuple[bool, str]]:
    """Whether c-exact rounds all that is found rightly, and a line to print."""
    for order in 2, 3, 4:
        for kind, x in search(order, size, random):
            expected, bits = np.reshape([judged(order, point) for point in x], (-1, 2)).T
            values = getattr(polylogs, f"li{order}")(np.array(x), backend="c-exact")
            wrong = np.array(x)[values != expected].tolist()
            hardest = f"2^-{bits.max():.1f} ULP at {x[bits.argmax()].hex()}" if x else ""
            yield not wrong, f"li{order} {kind:18} {len(x):7} found, wrong: {wrong} {hardest}"
