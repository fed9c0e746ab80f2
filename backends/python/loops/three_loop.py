"""The three-loop vacuum integrals, as sums of the functions that have equations.

The subtractions are those of Martin and Robertson, Phys. Rev. D 95 (2017) 016008.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations

from .symbols import Sum, term
from .two_loop import Mass, sunrise_expansion, tadpole, tadpole_eps

_TRIPLES = "uvx xyz uxy vxz uwz vwy uwy vwz vyz wxy uvz uwx uyz wxz uvy vwx"
_FOURS = "wuxy vwxz uvyz"
_DOTTED_FOURS = "wuxy wvxz xuwy xvwz uvyz uwxy yuvz yuwx vuyz vwxz zuvy zvwx"
_FIVES = "wuzvy xuvyz uvxwz yvwxz vuxwy zuwxy"
_ZETA2, _ZETA3 = term("zeta2"), term("zeta3")

#: The coefficients of eps^0, eps^1 and so on.
Series = Sequence[Sum | Fraction | int]


def _e(u: Mass, z: Mass, v: Mass, y: Mass) -> Sum:
    first, second = tadpole(u) + tadpole(z), tadpole(v) + tadpole(y)
    total = term("E", u, z, v, y) + first * second - (first * (v + y) + second * (u + z)) / 2
    total += (_ZETA3 * 2 + 1) * (u + z) * (v + y) / 3 - (_ZETA3 * 4 - 1) * (u * z + v * y) / 3
    for m, partner in (u, z), (z, u), (v, y), (y, v):
        total -= tadpole(m) * (m / 8 + 5 * partner / 2) + 25 * m * m / 48
    return total


def _log(u: Mass) -> Sum:
    """As the equations count it."""
    return term("log", u) if u else Sum()


def _regular_f(u: Mass, z: Mass, v: Mass, y: Mass) -> Sum:
    """Minus the derivative of E by u. At u = 0 it is Fbar."""
    log, second = _log(u), tadpole(v) + tadpole(y)
    total = term("F", u, z, v, y) + (tadpole(z) + log * z) * 5 / 2 + (second + log * (v + y)) / 2
    total += (log / 4 + Fraction(11, 12)) * u - log * second
    return total + (_ZETA3 * 4 - 1) * z / 3 - (_ZETA3 * 2 + 1) * (v + y) / 3


def _f(u: Mass, *others: Mass) -> Sum:
    return _regular_f(u, *others) if u else term("log", u)


def _fbar(u: Mass, *others: Mass) -> Sum:
    return _regular_f(u, *others) + term("I", *others) * _log(u)


def _g(w: Mass, *others: Mass) -> Sum:
    total = term("G", w, *others) - (_ZETA3 * 2 + 7) * w / 3
    return sum((tadpole(m) * 5 / 2 + (_ZETA3 / 3 - 1) * 2 * m for m in others), total)


def _h(u: Mass, v: Mass, w: Mass, x: Mass, y: Mass, z: Mass) -> Sum:
    return term("H", x, u, z, v, y, w) + _ZETA3 * 6 + _ZETA2 * _ZETA2 * 6 / 5


def _tadpole_series(x: Mass) -> Series:
    """eps AA"""
    log = _log(x)
    third = (log * log * log + _ZETA2 * log * 3 + _ZETA3 * 2) * x / 6
    return -x, tadpole(x), tadpole_eps(x), tadpole_eps(x) + third


def _vacuum_series(w: Mass, y: Mass, z: Mass) -> Series:
    """eps^2 II"""
    finite, single_pole, double_pole = sunrise_expansion(term("I", w, y, z), Fraction(0), w, y, z)
    last = term("K", w, y, z) + term("I", w, y, z) + (_ZETA2 + _ZETA3 - 4) * w
    for m in y, z:
        last += (_log(m) - _log(m) * (_log(m) + _ZETA2) / 2 - _ZETA3 - 1) * m
    return double_pole, single_pole, finite, sum((_tadpole_series(m)[3] for m in (w, y, z)), last)


def _poles(renormalised: Sum, products: list[tuple[Series, Series]]) -> list[Sum]:
    """The coefficients of 1 to 1/eps^3, where the products make eps^3 times the counterterms."""
    rows = [renormalised, Sum(), Sum(), Sum()]
    for first, second in products:
        for i, a in enumerate(first):
            for j, b in enumerate(second[: 4 - i]):
                rows[3 - i - j] += Sum.of(a) * b
    return rows


def _bold_e(*masses: Mass) -> list[Sum]:
    products: list[tuple[Series, Series]] = []
    for m in masses:
        rest = sum(masses) - m
        products.append(((rest / 2, m / 4 - rest / 2), _tadpole_series(m)))
        products.append(((0, Fraction(1, 6), Fraction(-3, 8)), (m * m,)))
    for a, b in combinations(masses, 2):
        products += (_tadpole_series(a), _tadpole_series(b)), ((1, -2, 1), (a * b / 3,))
    return _poles(_e(*masses), products)


def _bold_f(u: Mass, *others: Mass) -> list[Sum]:
    if not u:
        return [term("log", u)] * 4
    own, rest = _tadpole_series(u), sum(others, Fraction(0))
    # -eps dAA/du = -(1 - eps) eps AA/u
    dotted = [(Sum.of(a) - b) * (1 / u) for a, b in zip((0, *own), own, strict=False)]
    products: list[tuple[Series, Series]] = [((rest / 2, u / 4 - rest / 2), dotted)]
    products += (
        ((0, Fraction(-1, 4)), own),
        ((0, -u / 3, 3 * u / 4), (1,)),
        ((1, -2, 1), (-rest / 3,)),
    )
    for m in others:
        products += (
            (_tadpole_series(m), dotted),
            ((Fraction(-1, 2), Fraction(1, 2)), _tadpole_series(m)),
        )
    return _poles(_regular_f(u, *others), products)


def _bold_g(w: Mass, *others: Mass) -> list[Sum]:
    products: list[tuple[Series, Series]] = [((-1,), _tadpole_series(w)), ((-1, 1, 1), (w / 3,))]
    products += [
        ((1,), _vacuum_series(*sorted((w, *own))[::-1])) for own in (others[:2], others[2:])
    ]
    for m in others:
        products += ((Fraction(-1, 2), Fraction(1, 2)), _tadpole_series(m)), ((-1, 3, -4), (m / 6,))
    return _poles(_g(w, *others), products)


def vacuum(*lines: Mass) -> list[Sum]:
    masses = dict(zip("uvwxyz", lines, strict=True))
    triples, fours, dotted, fives = (
        [[masses[letter] for letter in name] for name in names.split()]
        for names in (_TRIPLES, _FOURS, _DOTTED_FOURS, _FIVES)
    )
    plain = (partial(term, "I"), triples), (_e, fours), (_f, dotted), (_fbar, dotted), (_g, fives)
    rows = [*(integral(*m) for integral, each in plain for m in each), _h(*lines)]
    rows += [row for m in triples for row in sunrise_expansion(term("I", *m), Fraction(0), *m)]
    for bold, each in (_bold_e, fours), (_bold_f, dotted), (_bold_g, fives):
        rows += [row for m in each for row in bold(*m)]
    return [*rows, _h(*lines), _ZETA3 * 2]


#: By the name of the method.
SINGLE: dict[str, Callable[..., Sum]] = {
    "loop_e": _e, "loop_f": _f, "loop_fbar": _fbar, "loop_g": _g, "loop_h": _h
}  # fmt: skip
