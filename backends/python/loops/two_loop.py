"""The integrals of one and two loops, as sums of the functions that have equations."""

from collections.abc import Callable
from fractions import Fraction

from .symbols import Sum, term

Mass = Fraction
_CHAINS = "zxyv", "uyxv", "xzuv", "yuzv"
_SUNRISES = "vyz", "uxv", "yzv", "xuv", "zyv", "vxu"
_HALF = Sum.of(Fraction(1, 2))


def tadpole(x: Mass) -> Sum:
    return (term("log", x) - 1) * x


def tadpole_eps(x: Mass) -> Sum:
    log = term("log", x)
    return (log - 1 - (term("zeta2") + log * log) / 2) * x


def _t(x: Mass, y: Mass, z: Mass) -> Sum:
    """Without the mass, it diverges as its logarithm."""
    return term("T", x, y, z) if x else term("log", x)


def _tbar(x: Mass, y: Mass, z: Mass) -> Sum:
    return term("T", x, y, z) + (term("B", y, z) * term("log", x) if x else 0)


def self_energy(s: Fraction, *lines: Mass) -> list[Sum]:
    masses = dict(zip("xyzuv", lines, strict=True))
    chains, sunrises, bubbles, vacua = (
        [[masses[letter] for letter in name] for name in names]
        for names in (_CHAINS, _SUNRISES, ("xz", "yu"), ("xyv", "zuv"))
    )
    rows = [term("M", *lines), *(term("U", *m) for m in chains), *(_t(*m) for m in sunrises)]
    rows += [*(term("S", *m) for m in sunrises[:2]), *(term("B", *m) for m in bubbles)]
    rows += [*(term("V", *m) for m in chains), *(_tbar(*m) for m in sunrises)]
    rows += [*(term("I", *m) for m in vacua), *map(tadpole, lines)]
    rows += [*(term("Beps", *m) for m in bubbles), *map(tadpole_eps, lines)]
    for x, y, z, u in chains:
        rows += term("U", x, y, z, u) + term("Beps", x, y), term("B", x, y) + _HALF, _HALF
    for x, y, z, u in chains:
        rows += term("V", x, y, z, u) - term("Bepsx", y, x), -term("Bx", y, x), Sum()
    for x, y, z in sunrises:
        log = term("log", x)
        rows += _t(x, y, z) + (term("zeta2") + log * log) / 2, _HALF - log, _HALF
    for m in sunrises[:2]:
        rows += sunrise_expansion(term("S", *m), s, *m)
    return rows


def sunrise_expansion(renormalised: Sum, s: Fraction, *masses: Mass) -> list[Sum]:
    """The coefficients of 1, 1/eps and 1/eps^2."""
    double_pole = _HALF * -sum(masses)
    single_pole = sum(map(tadpole, masses), double_pole + s / 4)
    return [sum(map(tadpole_eps, masses), renormalised), single_pole, double_pole]


#: By the name of the method. Each takes the masses.
WITHOUT_MOMENTUM: dict[str, Callable[..., Sum]] = {
    "loop_a": tadpole,
    "loop_aeps": tadpole_eps,
    "loop_i": lambda *masses: term("I", *masses),
}
#: These take a complex s too.
BUBBLES: dict[str, Callable[..., Sum]] = {
    "loop_b": lambda *masses: term("B", *masses),
    "loop_beps": lambda *masses: term("Beps", *masses),
    "loop_db_ds": lambda *masses: term("Bs", *masses),
    "loop_db_dx": lambda *masses: term("Bx", *masses),
}
WITH_MOMENTUM: dict[str, Callable[..., Sum]] = {
    **BUBBLES,
    "loop_s": lambda *masses: term("S", *masses),
    "loop_t": _t,
    "loop_tbar": _tbar,
    "loop_u": lambda *masses: term("U", *masses),
    "loop_v": lambda *masses: term("V", *masses),
    "loop_m": lambda *masses: term("M", *masses),
}
