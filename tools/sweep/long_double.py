"""The error of the functions in long double, against Arb, in any binary format."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from random import Random

import numpy as np
from flint import acb, arb, ctx

import polylogs
from tools import oracle

#: A real part and an imaginary one, each a number of the format.
Point = tuple[Fraction, Fraction]
#: The kind of function, and its order. The kinds are those of csrc/kernels/kernel.h, in order.
Call = tuple[str, int]
KINDS = ("real", "complex", "clausen")
#: The promise, in epsilons.
BOUNDS = {"real": 1, "complex": 2, "clausen": 1}

_ORDERS = (2, 3, 4, 1, 5, 6, 11, 32, 33, 90, 0, -1, -4, -25, -100)
CALLS = [(kind, n) for kind in KINDS[:2] for n in _ORDERS]
CALLS += [("clausen", n) for n in (1, 2, 3, 4, 5, 6, 13, 30, 85, 87, 88, 1001)]


@dataclass(frozen=True)
class Format:
    digits: int
    #: As LDBL_MAX_EXP.
    range: int

    def rounded(self, x: Fraction) -> Fraction:
        size = abs(x.numerator).bit_length() - x.denominator.bit_length()
        size += abs(x) >= Fraction(2) ** size
        unit = Fraction(2) ** (max(size, 3 - self.range) - self.digits)
        return round(x / unit) * unit


NATIVE = Format(np.finfo(np.longdouble).nmant + 1, np.finfo(np.longdouble).maxexp)


def as_arb(x: Fraction) -> arb:
    return arb((x.numerator, 1 - x.denominator.bit_length()))


def as_long(x: Fraction) -> np.longdouble:
    zeros = max((x.numerator & -x.numerator).bit_length() - 1, 0)
    whole = np.longdouble(str(x.numerator >> zeros))
    return np.longdouble(np.ldexp(whole, zeros + 1 - x.denominator.bit_length()))


def _value(call: Call, z: acb) -> acb:
    """At the working precision. Arb itself is slow far from the unit circle."""
    kind, n = call
    if kind == "clausen" and abs(z) < 2.0**-100:
        # The next term of the series about 0 is smaller by theta^2 ln(theta).
        lead = 1 - n % 2 - abs(z).log() if n < 3 else arb(n - 1 + n % 2).zeta()
        return (1 if n % 2 else z) * acb(lead * arb(1, 2.0**-180))
    if kind == "clausen":
        with ctx.workprec(ctx.prec + max(0, int(1.5 * float(abs(z).log())))):
            turn = (acb(0, 1) * z).exp()
        value = oracle.by_powers(n, turn) if n > 80 else (+turn).polylog(n)
        return acb(value.real if n % 2 else value.imag)
    reach = 2.0 if n > 80 else 2.0**40
    if abs(z) * reach < 1:
        return oracle.by_powers(n, z)
    if abs(z) > reach:
        inside = (-1) ** (n % 2 + 1) * oracle.by_powers(n, 1 / z)
        if n < 0:
            return inside
        turn = acb(0, 2 * arb.pi())
        return inside - turn**n / arb.fac_ui(n) * (0.5 + (-z).log() / turn).bernoulli_poly(n)
    return z.polylog(n)


@cache
def truth(call: Call, point: Point, form: Format) -> acb:
    """To 16 bits past the format, of the number that the caller receives."""
    precision = form.digits + 60
    while True:
        with ctx.workprec(precision):
            value = _value(call, acb(*map(as_arb, point)))
        value = value if call[0] == "complex" else acb(value.real)
        if value.is_finite() and value.rel_accuracy_bits() > form.digits + 16:
            return value
        if abs(value) < arb(2) ** (-2 * form.range):
            return acb(0)
        precision *= 2


def error(call: Call, point: Point, value: acb, form: Format) -> float:
    """In epsilons of the true value, or of the least normal number."""
    true = truth(call, point, form)
    with ctx.workprec(2 * form.digits + 60):
        limit, gaps = arb(2) ** form.range, []
        for own, part in (value.real, true.real), (value.imag, true.imag):
            overflows = not own.is_finite() and abs(part) > limit and (own > 0) == (part > 0)
            gaps.append(arb(0) if overflows else own - part)
        size = abs(true).max(arb(2) ** (2 - form.range))
        ratio = float(abs(acb(*gaps)) / size * 2 ** (form.digits - 1))
    return ratio if ratio == ratio else math.inf


@cache
def _zero(call: Call) -> Fraction | None:
    """One that is no round number, by bisection and then the secant method."""
    kind, n = call
    if kind == "clausen":
        ends = (1.0, 1.6) if n % 2 else None
    else:
        ends = (2.0, math.exp(2.5 * n)) if 2 <= n <= 33 else (-1.5, -1.01) if n == -25 else None
    if ends is None:
        return None
    with ctx.workprec(320):

        def f(x: arb) -> arb:
            return _value(call, acb(x)).real.mid()

        a, b = map(arb, ends)
        is_positive = f(a) > 0
        for _ in range(16):
            middle = ((a * b).sqrt() * (1 if a > 0 else -1)).mid()
            a, b = (middle, b) if (f(middle) > 0) == is_positive else (a, middle)
        at_a = f(a)
        while abs(a / b - 1) > 2.0**-140:
            at_b = f(b)
            a, b, at_a = b, (b - at_b * (b - a) / (at_b - at_a)).mid(), at_b
        return oracle.midpoint(b)


def draw(call: Call, form: Format, size: int, seed: int = 0) -> dict[str, list[Point]]:
    """So many points of each kind, with every bit of the format in use."""
    random, two = Random(seed), Fraction(2)

    def within(limit: float) -> Fraction:
        return Fraction(random.getrandbits(130) - 2**129, 2**129) * Fraction(limit)

    def scaled(least: int, most: int) -> Fraction:
        return random.choice((-1, 1)) * (3 + within(1)) * two ** (random.randint(least, most) - 2)

    def near(x: Fraction | int) -> Fraction:
        return x * (1 + scaled(1 - form.digits, -3))

    with ctx.workprec(300):
        pi = oracle.midpoint(arb.pi())
    kinds: dict[str, Callable[[], Fraction]] = {
        "[-3, 3]": lambda: within(3),
        "moderate": lambda: scaled(-20, 28),
        "large or small": lambda: scaled(-300, min(1030, form.range)),
        "whole range": lambda: scaled(5 - form.range - form.digits, form.range),
        "subnormal": lambda: scaled(5 - form.range - form.digits, 2 - form.range),
    }
    if call[0] == "clausen":
        kinds["next to k pi"] = lambda: near(pi * random.choice((1, 2, -3, 1000, 2**22 + 1)))
    else:
        kinds["next to 1"] = lambda: near(1)
        kinds["next to -1 or 2"] = lambda: near(random.choice((-1, 2)))
    if call[0] != "complex" and (zero := _zero(call)):
        kinds["next to a zero"] = lambda: near(zero)
        kinds["at a zero"] = lambda: zero

    def pair(part: Callable[[], Fraction]) -> Point:
        if call[0] != "complex":
            return form.rounded(part()), Fraction(0)
        x = part()
        y = random.choice((part(), within(2), 0, scaled(-70, -1), x * scaled(-400, -1)))
        return form.rounded(x), form.rounded(Fraction(y))

    drawn = {name: [pair(part) for _ in range(size)] for name, part in kinds.items()}
    return {
        name: [z for z in dict.fromkeys(own) if z[0] != 1 or z[1]] for name, own in drawn.items()
    }


def as_array(call: Call, points: list[Point]) -> np.ndarray:
    parts = np.array([[as_long(part) for part in z] for z in points], np.longdouble).reshape(-1, 2)
    return parts.view(np.clongdouble)[:, 0] if call[0] == "complex" else parts[:, 0].copy()


def as_acb(value: np.clongdouble) -> acb:
    parts = value.real, value.imag
    return acb(
        *(as_arb(Fraction(*a.as_integer_ratio())) if np.isfinite(a) else float(a) for a in parts)
    )


def evaluate(call: Call, z: np.ndarray, backend: str | None = None) -> np.ndarray:
    function = polylogs.clausen if call[0] == "clausen" else polylogs.polylog
    return np.asarray(function(call[1], z, backend=backend))


def worst(call: Call, size: int, seed: int, backends: Sequence[str]) -> tuple[float, str]:
    """The largest error, in epsilons, and where it is."""
    found = []
    for name, points in draw(call, NATIVE, size, seed).items():
        z = as_array(call, points)
        for backend in backends:
            for point, own, value in zip(points, z, evaluate(call, z, backend), strict=True):
                where = f"{backend}, {name}, {own!s}"
                found.append((error(call, point, as_acb(value), NATIVE), where))
    return max(found)
