"""Reference values of the multiple polylogarithms, for the exact doubles x1, ..., xk.

They come from GiNaC's own `Li`, or from the nested sum where it converges fast. No row has a
floor: a real part is held to its own size, and a complex value to its modulus.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from flint import acb, arb, ctx

from tools import ginsh, oracle
from tools.reference import layout
from tools.reference.points import around, shuffled, uniform

_INF, _NAN, _ZERO = math.inf, math.nan, arb(0)
_ULP = 2.0**-52
_THIRD = 1 / 3  # three times it is 1 - 2^-54, which rounds to 1

_Call = tuple[Sequence[int], Sequence[complex]]
_Oracle = Callable[[Sequence[_Call]], list[acb]]


def _from_ginac(calls: Sequence[_Call], form: str = "{}") -> list[acb]:
    def rational(z: complex) -> str:
        return form.format(f"{Fraction(z.real)}+({Fraction(z.imag)})*I")

    questions = [
        f"Li({{{','.join(map(str, m))}}},{{{','.join(map(rational, x))}}})" for m, x in calls
    ]
    with ctx.workdps(110):
        rough, fine = (ginsh.evaluate(questions, digits) for digits in (75, 94))
        return list(map(_confirmed, questions, rough, fine))


def _confirmed(question: str, rough: acb, fine: acb) -> acb:
    """Each part is good to 30 digits, or is the rounding error of a zero."""
    parts = []
    for a, b in (rough.real, fine.real), (rough.imag, fine.imag):
        is_zero = abs(b) < abs(fine) * 1e-80
        if not (is_zero or abs(a - b) < abs(b) * 1e-30):
            raise ginsh.GinacError(f"two precisions disagree on {question}")
        parts.append(0 if is_zero else b)
    return acb(*parts)


def _from_ginac_in_floats(calls: Sequence[_Call]) -> list[acb]:
    """Far faster than in rationals, and as good unless a product is 1, or real by cancellation."""
    return _from_ginac(calls, "evalf({})")


def _from_sum(calls: Sequence[_Call]) -> list[acb]:
    return [oracle.nested_sum(m, x, layout.BITS) for m, x in calls]


def _from_stuffle(calls: Sequence[_Call]) -> list[acb]:
    """2 Li_(n,n)(x, x) = Li_n(x)^2 - Li_2n(x^2), for numbers that overflow in GiNaC."""
    with ctx.workprec(4 * layout.BITS):
        return [
            (acb(x).polylog(n) ** 2 - (acb(x) * x).polylog(2 * n)) / 2 for (n, _), (x, _) in calls
        ]


def _drawn(orders: str, arguments: Sequence[complex]) -> list[_Call]:
    """Each group of digits is one m. It takes the next arguments, of which there are enough."""
    pool = iter(shuffled(arguments, orders))
    return [(list(map(int, m)), [next(pool) for _ in m]) for m in orders.split()]


_GENERIC = "1 2 5 11 11 11 21 21 12 12 22 31 13 42 111 111 211 121 112 321"
_DEEP = "1111 2121 11111 312111 11111111 39 444 21212121 111111111111"

_REAL: dict[str, tuple[_Oracle, Sequence[_Call]]] = {
    "[-3, 3]": (_from_ginac_in_floats, _drawn(_GENERIC, uniform(-3, 3, 43))),
    "depths to 12": (_from_sum, _drawn(_DEEP, uniform(-0.6, 0.6, 52))),
    "multiple zeta values": (_from_ginac, [
        ((2, 1), (1, 1)), ((3, 1), (1, 1)), ((5, 3), (1, 1)), ((2, 1, 2), (1, 1, 1)),
        ((6, 4, 1, 1), (1,) * 4), ((2,) * 6, (1,) * 6), ((1, 1), (-1, 1)), ((1, 1), (-1, -1)),
        ((5, 1), (-1, -1)), ((2, 1, 1), (1, -1, 1)), ((1, 2, 3), (-1, 1, -1)),
    ]),
    "products above 1": (_from_ginac, [
        ((2,), (3,)), ((2, 1), (2, 3)), ((1, 1), (3, 0.5)), ((2, 1), (3, 1)), ((1, 2), (-2, -3)),
        ((1, 1), (0.3, 7)), ((1, 1, 1), (3, 0.5, 2)), ((2, 1, 1), (-1.5, -2, 0.75)),
        ((2, 1), (1, 2)), ((1, 1, 2), (5, -1, -1)),
    ]),
    "products next to 1": (_from_ginac, [
        ((1, 1), (0.999999999, 0.999999998)), ((1, 1), (1 - _ULP, 1 - _ULP)),
        ((1, 1), (1 + _ULP, 1 - _ULP)), ((1, 1), (1 + 1e-12, 1 + 3e-12)), ((1, 1), (3, _THIRD)),
        ((1, 1), (_THIRD, 3)), ((1, 2), (0.1, 10)), ((2, 1), (0.5, 2)), ((2, 1), (1, 1 - 1e-10)),
        ((1, 1, 1), (1 - 1e-9, 1 - 2e-9, 1 + 1e-9)), ((1, 1, 1), (1 - 1e-12, 3, _THIRD)),
        ((1, 1), (1 - 1e-14, -1)), ((1, 1), (-1 + 1e-13, -1 + 1e-15)),
    ]),
    "small arguments": (_from_sum, [
        ((2, 1), (0.5, 1e-310)), ((2, 1), (0.5, 1e-300)), ((1, 1), (1e-150, 0.3)),
        ((3,), (-1e-308,)), ((1, 2), (-0.4, 1e-20)), ((1, 1), (1e-200, 4e199)),
        ((1, 1, 1), (0.5, 1e-200, 1e200)), ((1, 1, 1), (0.5, 1e-200, 1e-200)),
        ((2, 1, 3), (1e-9, -1e-30, 1e12)), ((1, 1), (1e-305, -5e304)), ((1, 1), (-0.5, 5e-324)),
        ((1, 2, 1, 2), (0.1, -0.2, 1e-100, 0.7)), ((11, 1), (1e-5, 1e-5)),
    ]),
    "large arguments": (_from_ginac, [
        ((2,), (-1e300,)), ((1, 1), (-1e20, 0.5)), ((2, 1), (0.5, -1e30)), ((1, 2), (1e15, 1e15)),
        ((1, 1), (-1e10, 1e-12)), ((1, 1, 1), (0.5, -1e40, 1e40)),
    ]),
    "products past the largest double": (_from_stuffle, [
        ((1, 1), (-1e200, -1e200)), ((2, 2), (1e300, 1e300)), ((3, 3), (-1.7e308, -1.7e308)),
    ]),
}  # fmt: skip
_COMPLEX: dict[str, tuple[_Oracle, Sequence[_Call]]] = {
    "|x| < 3": (_from_ginac_in_floats, _drawn(_GENERIC, around(0, uniform(0.1, 3, 43)))),
    "depths to 12": (_from_sum, _drawn(_DEEP, around(0, uniform(0.1, 0.6, 52)))),
    "real arguments": (_from_ginac, [
        *_REAL["products above 1"][1], *_REAL["products next to 1"][1],
        ((2, 1), (complex(2, -0.0), 3)), ((2, 1), (complex(-2, -0.0), complex(-3, -0.0))),
    ]),
    "a real product above 1": (_from_ginac, [
        ((1, 1), (3 + 1j, 3 - 1j)), ((1, 1), (3 - 1j, 3 + 1j)), ((1, 1), (1 + 3j, 1 - 3j)),
        ((1, 1), (1 - 3j, 1 + 3j)), ((2, 1), (2j, -3j)), ((1, 2), (0.25 + 1.75j, 0.25 - 1.75j)),
        ((2, 2), (-0.7 - 0.9j, -1.4 + 1.8j)), ((1, 1), (3, 1 + 1j)),
        ((1, 1, 1), (1 + 2j, 1 + 1j, -1 - 3j)), ((1, 1, 1), (3, 1.5 + 0.5j, 1.5 - 0.5j)),
        ((2, 1, 1), (3 + 1j, 3 - 1j, 0.5)), ((1, 1, 1), (3 + 1j, 3 - 1j, 1)),
    ]),
    # In doubles, each of these products rounds to a real number.
    "a product next to the cut": (_from_ginac_in_floats, [
        ((1, 1), (3 + 1j, 1 - _THIRD * 1j)), ((1, 1), (3 - 1j, 1 + _THIRD * 1j)),
        ((2, 1), (10 + 1j, 1 - 0.1j)), ((2, 1), (10 - 1j, 1 + 0.1j)),
        ((1, 1), (0.6 + 0.8j, 0.6 - 0.8j)), ((1, 1), (0.28 + 0.96j, 0.28 - 0.96j)),
    ]),
    "small arguments": (_from_sum, [
        ((2, 1), (0.5j, 1e-310)), ((2, 1), (0.5, 1e-300 - 2e-300j)), ((1, 1), (1e-150j, 0.3 + 1j)),
        ((1, 1, 1), (0.3 + 0.4j, 1e-200j, 1e200)), ((1, 2), (1e-200 + 1e-200j, 3e199j)),
        ((3, 1, 2), (-1e-8 + 1e-9j, 1e-20j, 2 - 1j)),
    ]),
    "large arguments": (_from_ginac, [
        ((1, 1), (1e20j, 0.5 + 1j)), ((2, 1), (0.5 - 0.1j, 1e30j)),
        ((1, 1), (3e30 + 1e30j, 3e30 - 1e30j)), ((1, 1, 1), (0.5j, 1e40, -1e40)),
    ]),
    "products past the largest double": (_from_stuffle, [
        ((1, 1), (1e200j, 1e200j)), ((2, 2), (-1e200, -1e200)), ((1, 1), (3e250 - 1e250j,) * 2),
    ]),
}  # fmt: skip
_SPECIAL: list[tuple[_Call, tuple[layout.Cell, layout.Cell]]] = [
    *((call, (_ZERO, _ZERO)) for call in [((2,), (0,)), ((1, 1), (0, 3)), ((1, 1), (1, 0))]),
    *((call, (_INF, _NAN)) for call in [((1,), (1,)), ((1, 2), (1, 1)), ((1, 1, 1), (1, 1, 1))]),
    (((2,), (-_INF,)), (-_INF, _NAN)),
    (((2, 1), (-_INF, 1)), (_INF, _NAN)),
    *((((2, 1), x), (_NAN, _NAN)) for x in [(_NAN, 1), (0.5, _NAN), (0.5, _INF), (_INF, 0)]),
]


def _regions(is_complex: bool) -> Iterator[str]:
    width = 2 if is_complex else 1

    def row(call: _Call, value: Sequence[layout.Cell]) -> list[layout.Cell | str]:
        m, x = call
        columns = [float(part) for z in x for part in (z.real, z.imag)[:width]]
        return [",".join(map(str, m)), *columns, *value[:width]]

    for name, (source, calls) in (_COMPLEX if is_complex else _REAL).items():
        values = ((value.real, value.imag) for value in source(calls))
        yield layout.region(name, map(row, calls, values))
    yield layout.region("special values", (row(*entry) for entry in _SPECIAL))


def files() -> Iterator[tuple[str, str]]:
    for name, is_complex in ("multiple_polylog", False), ("multiple_polylog_complex", True):
        yield layout.file(name, _regions(is_complex), "GiNaC and Arb (python-flint)")
