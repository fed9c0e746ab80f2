"""One step of a system of equations, by its Taylor series."""

from collections.abc import Mapping
from operator import itemgetter, mul

from ..arithmetic import gaussian
from ..arithmetic.gaussian import Gaussian
from .equations import Equation, Polynomial
from .symbols import Product, Symbol

#: The series has ended once all its terms have no more bits than this.
_NOISE_BITS = 10


def _around(polynomial: Polynomial, centre: Gaussian, powers: list[Gaussian]) -> list[Gaussian]:
    """The coefficients in t of the polynomial at centre + step t, given the powers of the step."""
    shifted = [(value, 0) for value in polynomial]
    for done in range(len(shifted) - 1):
        for n in reversed(range(done, len(shifted) - 1)):
            real, imag = gaussian.product(shifted[n + 1], centre, 0)
            shifted[n] = shifted[n][0] + real, shifted[n][1] + imag
    return [
        gaussian.product(value, power, 0) for value, power in zip(shifted, powers, strict=False)
    ]


def _dot(a: list[int], b: list[int], c: list[int], d: list[int], bits: int) -> Gaussian:
    """The sum of (a + ib)(c + id)."""
    real = sum(map(mul, a, c)) - sum(map(mul, b, d))
    return real >> bits, sum(map(mul, a, d)) + sum(map(mul, b, c)) >> bits


def stepped(
    system: Mapping[Symbol, Equation],
    values: Mapping[Symbol, Gaussian],
    centre: Gaussian,
    step: Gaussian,
    terms: int,
    bits: int,
) -> dict[Symbol, Gaussian]:
    """The values at centre + step.

    One list holds the real parts of all series, and one the imaginary parts, order after order.
    An order has the derivatives of the last one, the functions, the constant, and the products.
    """
    count = len(system)
    products = sorted({p for equation in system.values() for p in equation.terms if len(p) > 1})
    series: list[Product] = [*((f,) for f in system), (), *products]
    places = {product: count + place for place, product in enumerate(series)}
    width = count + len(series)
    depth = max(len(p) for e in system.values() for p in (e.denominator, *e.terms.values()))
    powers = [(1, 0)]
    for _ in range(depth):
        powers.append(gaussian.product(powers[-1], step, 0))

    rows = []
    for place, equation in enumerate(system.values()):
        lead, *later = _around(equation.denominator, centre, powers)
        taps = {place - n * width: (-a, -b) for n, (a, b) in enumerate(later, 1)}
        for product, polynomial in equation.terms.items():
            own = _around(polynomial, centre, powers[1:])
            taps |= {places[product] - n * width: value for n, value in enumerate(own, 1)}
        factors = [gaussian.quotient(value, lead, bits) for value in taps.values()]
        rows.append(([a for a, _ in factors], [b for _, b in factors], itemgetter(*taps, 0)))

    start = depth * width
    real, imag = [0] * start, [0] * start
    slopes, own = [(0, 0)] * count, [*(values[f] for f in system), (1 << bits, 0)]
    for order in range(1, terms + 1):
        for a, b in (*slopes, *own):
            real.append(a)
            imag.append(b)
        for product in products:
            first, second = (slice(start + places[f,], None, width) for f in product)
            a, b = _dot(real[first], imag[first], real[second][::-1], imag[second][::-1], bits)
            real.append(a)
            imag.append(b)
        if max(map(gaussian.bit_length, own)) <= _NOISE_BITS:
            break
        slopes = [_dot(a, b, pick(real), pick(imag), bits) for a, b, pick in rows]
        own = [*((a // order, b // order) for a, b in slopes), (0, 0)]
    every = {f: slice(start + places[f,], None, width) for f in system}
    return {f: (sum(real[own]), sum(imag[own])) for f, own in every.items()}
