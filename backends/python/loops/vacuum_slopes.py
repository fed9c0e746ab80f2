"""The derivatives of I, as sums of I and of logarithms: Eqs. (70) to (72) of the derivations.

The coefficients are exact, so dividing by a small lambda costs only working precision.
"""

from collections.abc import Callable
from fractions import Fraction

from .symbols import Sum, term
from .two_loop import Mass, tadpole

#: Terms c x^power (ln x - 1)^degree, where the degree is 0 or 1.
_Terms = list[tuple[Sum, int, int]]


def _source(x: Mass, y: Mass, z: Mass, order: int) -> Sum:
    """That derivative by x of the right side of Eq. (70)."""
    of_y, of_z = tadpole(y), tadpole(z)
    terms: _Terms = [
        ((of_y - of_z) * (z - y), 0, 1),
        (of_y + of_z + (y + z), 1, 1),
        (Sum.of(-1), 2, 1),
        (-of_y - of_z, 1, 0),
        (Sum.of(1), 2, 0),
    ]
    for _ in range(order):
        of_powers = [(c * power, power - 1, degree) for c, power, degree in terms]
        terms = of_powers + [(c, power - 1, 0) for c, power, degree in terms if degree]
    log = term("log", x) - 1
    return sum((c * x**power * (log if degree else 1) for c, power, degree in terms), Sum())


def _by_first_mass(order: int, x: Mass, y: Mass, z: Mass) -> Sum:
    """Eq. (71), solved for the highest derivative whose coefficient is not 0."""
    if not x:
        return term("log", x)
    if order < 2:
        return -term("J", x, y, z) if order else term("I", x, y, z)
    excess = x - y - z

    def lower(by: int) -> Sum:
        return _by_first_mass(order - by, x, y, z)

    if kallen := excess**2 - 4 * y * z:
        known = lower(1) * ((2 * order - 3) * excess) + lower(2) * ((order - 1) * (order - 3))
        return (_source(x, y, z, order - 1) - known) * (1 / kallen)
    if excess:
        known = lower(1) * (order * (order - 2))
        return (_source(x, y, z, order) - known) * (1 / ((2 * order - 1) * excess))
    return _source(x, y, z, order + 1) * Fraction(1, order**2 - 1)


def _mixed(x: Mass, y: Mass, z: Mass) -> Sum:
    """Eq. (72)."""
    if not x * y:
        return term("log", x * y)
    second = _by_first_mass(2, x, y, z) * (x * (z - x - y))
    return (second + tadpole(z) - tadpole(x) - tadpole(y)) * (1 / (2 * x * y))


#: By the name of the method, each with its dimension.
SLOPES: dict[str, tuple[Callable[..., Sum], int]] = {
    "loop_di_dx": (lambda *masses: _by_first_mass(1, *masses), 0),
    "loop_d2i_dx2": (lambda *masses: _by_first_mass(2, *masses), -1),
    "loop_d2i_dxdy": (_mixed, -1),
    "loop_d3i_dx3": (lambda *masses: _by_first_mass(3, *masses), -2),
}
