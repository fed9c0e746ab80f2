"""The solution for large s: a series in 1/s, whose coefficients are polynomials in ln(-s/qq)."""

from collections.abc import Mapping
from functools import cache

from ..arithmetic import gaussian
from ..arithmetic.gaussian import Gaussian
from .equations import Equation, Frame
from .symbols import Product, Symbol, dimension

#: The coefficients of the powers of the logarithm, constant first.
Logs = list[int]


def _add(total: Logs, factor: int, logs: Logs, shift: int = 0) -> None:
    total += [0] * (len(logs) + shift - len(total))
    for power, coefficient in enumerate(logs, shift):
        total[power] += factor * coefficient


def _solved(rate: int, right: Logs, open_constant: int) -> Logs:
    """The c for which rate c + dc/dL is the right side."""
    if not rate:
        return [open_constant, *(value // n for n, value in enumerate(right, 1))]
    logs = [0] * (len(right) + 1)
    for n in reversed(range(len(right))):
        logs[n] = (right[n] - (n + 1) * logs[n + 1]) // rate
    return logs[:-1]


def far_values(
    system: Mapping[Symbol, Equation], frame: Frame, s: Gaussian, log: Gaussian, terms: int
) -> dict[Symbol, Gaussian]:
    """At s, where the logarithm is `log`. The series is in s/radius, whose modulus is about 1."""
    bits, radius = frame.bits, 1 << gaussian.bit_length(s) - 1

    def taps(f: Symbol) -> list[tuple[Product | None, int, int]]:
        """What the coefficient of s f' needs: of which series, how many powers up, times what."""
        equation = system[f]
        top = max(n for n, value in enumerate(equation.denominator) if value)
        lead = equation.denominator[top] * radius**top
        right = [(p, n + 1, a) for p, own in equation.terms.items() for n, a in enumerate(own)]
        left = [(None, n, -a) for n, a in enumerate(equation.denominator[:top])]
        return [
            (product, top - n, (a * radius**n << bits) // lead)
            for product, n, a in (*right, *left)
            if a and (product, n) != ((f,), top)
        ]

    needs = {f: taps(f) for f in system}

    @cache
    def coefficient(product: Product, power: int) -> Logs:
        total: Logs = []
        if power > dimension(product):
            return total
        if not product:
            return [1 << bits] * (power == 0)
        if len(product) > 1:
            first, second = product
            for own in range(power - second.dimension, first.dimension + 1):
                for n, value in enumerate(coefficient((first,), own)):
                    _add(total, value, coefficient((second,), power - own), n)
            return [value >> bits for value in total]
        equation = system[f := product[0]]
        for source, up, factor in needs[f]:
            _add(
                total,
                factor,
                slope(f, power + up) if source is None else coefficient(source, power + up),
            )
        boundary = equation.boundary * radius ** (1 + f.dimension) * frame.unit
        boundary //= frame.unit ** (1 + f.dimension) * radius
        return _solved(
            power - equation.boundary_power, [value >> bits for value in total], boundary
        )

    @cache
    def slope(f: Symbol, power: int) -> Logs:
        logs = coefficient((f,), power)
        total = [power * value for value in logs]
        _add(total, 1, [n * value for n, value in enumerate(logs)][1:])
        return total

    top = max(0, *(f.dimension for f in system))
    values = dict.fromkeys(system, (0, 0))
    inverse = gaussian.quotient((radius, 0), s, bits)
    factor = 1 << bits, 0
    for _ in range(top):
        factor = gaussian.quotient(factor, inverse, bits)
    for power in range(top, -terms, -1):
        for f, (real, imag) in values.items():
            own = 0, 0
            for value in reversed(coefficient((f,), power)):
                own = gaussian.product(own, log, bits)
                own = own[0] + value, own[1]
            own = gaussian.product(own, factor, bits)
            values[f] = real + own[0], imag + own[1]
        factor = gaussian.product(factor, inverse, bits)
    return values
