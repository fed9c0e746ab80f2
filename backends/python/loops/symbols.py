"""Sums of products of integrals, in which both the equations and the results are written."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

#: Of each kind, in squared masses, if it is not 0.
_DIMENSIONS = {
    "E": 2,
    **dict.fromkeys("SIFGK", 1),
    **dict.fromkeys(("M", "V", "Bx", "Bepsx", "Bs"), -1),
}
#: The masses from this place on may come in any order.
_SYMMETRIC_FROM = {"B": 0, "Beps": 0, "Bs": 0, "S": 0, "I": 0, "T": 1, "J": 1, "U": 2, "V": 2}


class Symbol(NamedTuple):
    """An integral as a function of s, or a constant. tools/tables/loop_equations.py has the kinds.

    The logarithm of a zero mass counts as 0 in the equations, so that T then stands for Tbar.
    """

    kind: str
    masses: tuple[Fraction, ...]

    @property
    def dimension(self) -> int:
        return _DIMENSIONS.get(self.kind, 0)


Product = tuple[Symbol, ...]


class Momentum(NamedTuple):
    """The parts of s."""

    real: Fraction = Fraction(0)
    imag: Fraction = Fraction(0)

    @property
    def size(self) -> Fraction:
        return max(abs(self.real), abs(self.imag))


def symbol(kind: str, masses: Iterable[Fraction] = ()) -> Symbol:
    listed = list(masses)
    fixed = _SYMMETRIC_FROM.get(kind, len(listed))
    return Symbol(kind, (*listed[:fixed], *sorted(listed[fixed:])))


def dimension(product: Product) -> int:
    return sum(factor.dimension for factor in product)


class Sum:
    """With rational coefficients, none of them zero."""

    def __init__(self, terms: Iterable[tuple[Product, Fraction]] = ()) -> None:
        totals: dict[Product, Fraction] = {}
        for product, coefficient in terms:
            totals[product] = totals.get(product, 0) + coefficient
        self.terms = {product: total for product, total in totals.items() if total}

    @staticmethod
    def of(value: "Sum | Fraction | int") -> "Sum":
        return value if isinstance(value, Sum) else Sum([((), Fraction(value))])

    def __add__(self, other: "Sum | Fraction | int") -> "Sum":
        return Sum([*self.terms.items(), *Sum.of(other).terms.items()])

    def __mul__(self, other: "Sum | Fraction | int") -> "Sum":
        others = Sum.of(other).terms.items()
        return Sum((tuple(sorted(p + q)), a * b) for p, a in self.terms.items() for q, b in others)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Sum":
        return self * -1

    def __sub__(self, other: "Sum | Fraction | int") -> "Sum":
        return self + -other

    def __truediv__(self, divisor: int) -> "Sum":
        return self * Fraction(1, divisor)


def term(kind: str, *masses: Fraction) -> Sum:
    return Sum([((symbol(kind, masses),), Fraction(1))])
