"""The equation of each integral for given masses, with the points where it is singular."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from ...tables import Monomial, loop_equations
from ..arithmetic.gaussian import Gaussian
from .symbols import Product, Sum, Symbol, dimension, symbol, term

#: The coefficients of a polynomial in s, constant first.
Polynomial = list[int]

CONSTANTS = {"log", "zeta2", "zeta3", "I", "J"}
#: The sets of lines that can be on their mass shell together.
_CUTS = {
    **dict.fromkeys(("B", "Beps", "Bx", "Bepsx", "Bs"), "xz"),
    **{"S": "xuv", "T": "xuv", "U": "xz,xuv", "V": "xz,xuv", "M": "xz,yu,xuv,yzv"},
    **{"L": "", "E": "xz,yu", "F": "xz,yu", "G": "w,xz,yu", "H": "w,xz,yu,xuv,yzv", "K": ",w,xz"},
}
#: A product of constants has at most so many.
_MOST_CONSTANTS = 2


@dataclass(frozen=True)
class Frame:
    """Fixed point: a squared mass counts in 1/scale, and a value in unit^dimension/2^bits."""

    bits: int
    scale: int
    #: A power of two, in multiples of 1/scale, about as large as any argument.
    unit: int
    constant: Callable[[Symbol], int]

    def integer(self, mass: Fraction) -> int:
        return int(mass * self.scale)


@dataclass(frozen=True)
class Equation:
    """denominator f' is the sum of the terms. Where s is large, f is a series in 1/s and ln(-s),
    which starts with the power of f's dimension."""

    denominator: Polynomial
    terms: dict[Product, Polynomial]
    #: The one coefficient that the equation leaves open, without a logarithm, and that one's power.
    boundary: int
    boundary_power: int
    #: Where f is singular; and where only the equation is.
    thresholds: list[int]
    poles: list[Gaussian]


def gram_polynomial(
    x: Fraction, y: Fraction, z: Fraction, u: Fraction, v: Fraction
) -> list[Fraction]:
    """The Gram determinant of the kite's momenta on shell. It divides the equation of M."""
    constant = (u * x - y * z) * (u + x - y - z) + v * (x - z) * (y - u)
    return [constant, v * (v - x - y - z - u) + (x - y) * (z - u), v]


def _roots(constant: int, linear: int, square: int) -> list[Gaussian]:
    """Those on or above the real axis."""
    if not square:
        return [(-constant // linear, 0)] if linear else []
    discriminant = linear**2 - 4 * square * constant
    root = math.isqrt(abs(discriminant))
    if discriminant < 0:
        return [(-linear // (2 * square), root // (2 * square))]
    return [((sign * root - linear) // (2 * square), 0) for sign in (1, -1)]


def _squared_sums(masses: list[int]) -> Iterator[int]:
    """Of the roots of the masses, with all signs. The threshold comes first."""
    for signs in itertools.product((1, -1), repeat=len(masses)):
        pairs = itertools.combinations(zip(signs, masses, strict=True), 2)
        yield sum(masses) + sum(a * b * math.isqrt(4 * x * y) for (a, x), (b, y) in pairs)


def cuts_of(f: Symbol, scale: int) -> list[list[int]]:
    """For each cut, its threshold and then its pseudo-thresholds, in multiples of 1/scale."""
    masses = dict(zip(loop_equations()[f.kind][0], f.masses, strict=True))
    return [
        [*_squared_sums([int(masses[letter] * scale) for letter in cut])]
        for cut in _CUTS[f.kind].split(",")
    ]


def _boundary(f: Symbol) -> Sum:
    """From the massless integral, at -s = qq."""
    if f.kind == "T":
        return term("log", f.masses[0]) * -2 - Fraction(1, 2)
    values = {"B": Sum.of(2), "S": Sum.of(13) / 8, "U": Sum.of(11) / 2}
    values |= {"Beps": term("zeta2") / -2 + 4, "M": term("zeta3") * -6}
    return values.get(f.kind, Sum())


def _collected(
    monomials: list[Monomial], masses: dict[str, Fraction], frame: Frame
) -> dict[Product, Polynomial]:
    """By the product of functions, which takes its powers of the unit into its polynomial."""
    integers = {letter: frame.integer(mass) for letter, mass in masses.items()}
    by_names: dict[tuple[tuple[str, ...], int], int] = {}
    for coefficient, powers, names in monomials:
        value = math.prod(
            [integers[a] ** n for a, n in powers.items() if a != "s"], start=coefficient
        )
        key = names, powers.get("s", 0)
        by_names[key] = by_names.get(key, 0) + value

    polynomials: dict[Product, Polynomial] = {}
    for (names, power), value in by_names.items():
        if not value:
            continue
        parts = (name.partition("_") for name in names)
        factors = tuple(symbol(kind, [masses[a] for a in letters]) for kind, _, letters in parts)
        constants = [frame.constant(factor) for factor in factors if factor.kind in CONSTANTS]
        value = math.prod(constants, start=value * frame.unit ** (dimension(factors) + 1))
        own = polynomials.setdefault(
            tuple(sorted(f for f in factors if f.kind not in CONSTANTS)), []
        )
        own += [0] * (power + 1 - len(own))
        own[power] += value << frame.bits * (_MOST_CONSTANTS - len(constants))
    return polynomials


def equation_of(f: Symbol, frame: Frame) -> Equation:
    letters, numerator, denominator = loop_equations()[f.kind]
    masses = dict(zip(letters, f.masses, strict=True))
    own = f"{f.kind}_{letters}"
    below = _collected([m._replace(names=(own,)) for m in denominator], masses, frame)[f,]
    cuts = cuts_of(f, frame.scale)
    poles = [(0, 0), *((point, 0) for cut in cuts for point in cut)]
    if f.kind == "M":
        poles += _roots(*map(int, gram_polynomial(*(mass * frame.scale for mass in f.masses))))
    boundary = sum(
        coefficient * (frame.constant(*factors) if factors else 1 << frame.bits)
        for factors, coefficient in _boundary(f).terms.items()
    )
    # What the equation leaves open is a multiple of s for S, of 1/s for M, and else a constant.
    power = f.dimension if f.kind in ("S", "M") else 0
    terms = _collected(numerator, masses, frame)
    return Equation(below, terms, int(boundary), power, [cut[0] for cut in cuts], poles)
