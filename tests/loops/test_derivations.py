"""The constants of docs/loop-derivations.md, recomputed from Gamma functions.

Those of three loops are compared with the sums of the Python solver, which other tests compare with
the kernels. The finite part of each integral over t is left out on both sides.
"""

import itertools
import math
from fractions import Fraction

import mpmath
import pytest
from flint import fmpq, fmpq_mpoly_ctx

from polylogs_backends.python.loops import three_loop

MASSES = 2, 3, 7, 19, 53
#: `pole` is 1/eps, and `shift` is added to a mass for a derivative.
RING = fmpq_mpoly_ctx.get(
    ("eps", "pole", "shift", "zeta2", "zeta3", "B", "Beps", "I", *(f"log{m}" for m in MASSES))
)
eps, pole, shift, zeta2, zeta3, B, BEPS, VACUUM, *logs = RING.gens()
LOG = dict(zip(MASSES, logs, strict=True))
HALF = fmpq(1, 2)


def coefficients(value, lowest, highest=0):
    """Of the powers of eps."""
    found = dict.fromkeys(range(lowest, highest + 1), RING.constant(0))
    for (up, down, *rest), a in value.terms():
        if up - down <= highest:
            found[up - down] += RING.term(a, (0, 0, *rest))
    return [*found.values()]


def truncated(value):
    return sum(a * eps**n for n, a in enumerate(coefficients(value, 0, 3)))


def exp(value):
    return truncated(1 + value + value**2 / 2 + value**3 / 6)


def log_gamma(k):
    """ln Gamma(1 + k eps), without Euler's constant, which cancels."""
    return zeta2 * (k * eps) ** 2 / 2 - zeta3 * (k * eps) ** 3 / 3


def geometric(k):
    """1/(1 - k eps)"""
    return sum((k * eps) ** n for n in range(4))


# Eq. (1), Eq. (35)
g = exp(log_gamma(1))
c = truncated(exp(log_gamma(-1) - log_gamma(-2)) * geometric(2))
h = truncated(c * exp(log_gamma(1) + log_gamma(-1)))
N = truncated(exp(-log_gamma(-1)) * geometric(1))
R0, R1, R2 = (truncated(N * h**j) * pole ** (j + 1) / (j + 1) for j in range(3))
D1, D2 = R1 - R0 * pole, R2 - R1 * pole
q = 1 - 2 * eps


def tadpole(x):
    """Eq. (2), to first order in the shift of the first mass."""
    log = LOG[MASSES[0]] + shift / MASSES[0] if x == MASSES[0] + shift else LOG[x]
    return -x * truncated(g * geometric(1) * exp(-eps * log)) * pole


def from_solver(function, count):
    """What it returns for the first masses, with 0 for each finite part."""
    known = {"zeta2": zeta2, "zeta3": zeta3, "E": 0, "F": 0, "G": 0, "K": 0, "I": VACUUM}

    def factor(kind, masses):
        return LOG[masses[0]] if kind == "log" else known[kind]

    return [
        sum(
            fmpq(*a.as_integer_ratio()) * math.prod(factor(*f) for f in product)
            for product, a in row.terms.items()
        )
        for row in function(*map(Fraction, MASSES[:count]))
    ]


def test_the_constants_of_the_dispersion_integrals():
    bubble, heavy = pole + B + eps * BEPS, g * geometric(1) * pole
    # Eq. (12), Eq. (13)
    assert coefficients(c * pole, -1, 1) == [1, 2, 4 - 3 * zeta2 / 2]
    # Eq. (14)
    of_s = c * g * geometric(1) * geometric(HALF) * pole / 4
    assert coefficients(of_s, -1) == [HALF / 2, fmpq(7, 8)]
    # Eq. (16)
    of_t = q * c * (heavy * pole / 2 - pole**2)
    assert coefficients(of_t, -2) == [-HALF, HALF, zeta2 + HALF]
    # Eq. (17)
    of_u = c * (bubble * pole - heavy * pole / 2)
    assert coefficients(of_u, -2) == [HALF, B + HALF, BEPS + 2 * B + HALF - zeta2]


def test_the_finite_part_of_the_asymptote():
    """Eq. (20)"""
    first = 2 * mpmath.ln2 - 2
    found = mpmath.taylor(lambda d: mpmath.gammaprod([1.5, 1 + d], [1.5 + d]), 0, 2)
    assert found == pytest.approx([1, first, first**2 / 2 + 2 - mpmath.zeta(2)], rel=1e-13)


def test_the_constants_of_the_tetrahedron():
    """Eq. (46), Eq. (47)"""
    with mpmath.workdps(80):
        e, gamma, zeta = mpmath.mpf("1e-15"), mpmath.gamma, mpmath.zeta

        def loop(a, b):
            above = [2 - e - a, 2 - e - b, a + b - 2 + e]
            return mpmath.exp(mpmath.euler * e) * mpmath.gammaprod(above, [a, b, 4 - 2 * e - a - b])

        kite = loop(1, 1) * (loop(2, 1 + e) - loop(2, 1)) / e
        tail = mpmath.exp(mpmath.euler * e) / gamma(2 - e) * kite / (3 * e)
        assert abs(tail - (2 * zeta(3) / e + 6 * zeta(3) + 3 * zeta(4))) < 100 * e


def two_loop_tail(w, y, z):
    """Eq. (36)"""
    return tadpole(w) * pole - w * D1 + q * R1 * (y + z) + R0 * (tadpole(y) + tadpole(z))


def two_loop_poles(*masses):
    """Eq. (51)"""
    return sum(tadpole(m) * pole + m * (1 - eps) * pole**2 / 2 for m in masses)


def three_loop_tail(u, z, v, y):
    """Eq. (41)"""
    first, second = tadpole(u) + tadpole(z), tadpole(v) + tadpole(y)
    total = (tadpole(u) * tadpole(z) + tadpole(v) * tadpole(y)) * pole + R0 * first * second
    total += q * R1 * (first * (v + y) + second * (u + z)) + q**2 * R2 * (u + z) * (v + y)
    for m, partner in (u, z), (z, u), (v, y), (y, v):
        total -= q * D2 * m * (eps * m + (1 + eps) * partner)
        total -= D1 * (partner + eps * m * geometric(HALF) / 2) * tadpole(m)
    return total


def test_the_two_loop_vacuum_integral_to_order_eps():
    """Eq. (37), Eq. (38)"""
    w, y, z = MASSES[:3]
    tail = two_loop_tail(w, y, z)
    *poles, plain = coefficients(tail - two_loop_poles(w, y, z), -2)
    assert poles == [0, 0]
    assert plain == sum(m * (LOG[m] - 3 * HALF) for m in (y, z)) - 5 * HALF * w
    finite_part = (VACUUM - plain) * (1 + eps)
    assert coefficients(tail + finite_part, -2, 1) == from_solver(three_loop._vacuum_series, 3)


def test_e_and_its_poles():
    """Eq. (41)"""
    found = coefficients(three_loop_tail(*MASSES[:4]), -3)
    assert found[::-1] == from_solver(three_loop._bold_e, 4)


def test_f_and_its_poles():
    """Eq. (53)"""
    tail = three_loop_tail(MASSES[0] + shift, *MASSES[1:4])
    found = coefficients(-tail.derivative("shift").subs({"shift": 0}), -3)
    assert found[::-1] == from_solver(three_loop._bold_f, 4)


def test_e_and_fbar_are_what_minimal_subtraction_leaves():
    """Eq. (52), Eq. (42), Eq. (43)"""
    u, z, v, y = masses = MASSES[:4]
    a = {m: m * (LOG[m] - 1) for m in masses}
    rest = three_loop_tail(*masses)
    for m, n in itertools.combinations(masses, 2):
        rest -= tadpole(m) * tadpole(n) * pole + (1 - eps) ** 2 * pole**3 * m * n / 3
    for m in masses:
        rest -= ((1 - eps) * pole**2 * (sum(masses) - m) / 2 + m * pole / 4) * tadpole(m)
        rest -= (pole**2 / 6 - 3 * pole / 8) * m * m
    e, f = from_solver(lambda *m: [three_loop._e(*m), three_loop._f(*m)], 4)
    assert coefficients(rest, -3) == [0, 0, 0, e]
    of_i = a[v] + a[y] - (v + y + 5 * z) * HALF
    fbar = (5 * a[z] + a[v] + a[y]) / 2 + (11 + 3 * LOG[u]) * u / 12
    assert f + of_i * LOG[u] == fbar + (4 * zeta3 - 1) * z / 3 - (1 + 2 * zeta3) * (v + y) / 3


def test_g_and_its_poles():
    """Eq. (39), Eq. (40), Eq. (54)"""
    w, *others = MASSES
    tail = -tadpole(w) * pole**2 - w * (D2 - D1 * pole)
    tail += sum(q * D2 * m + D1 * tadpole(m) for m in others)

    def without_vertices(w, *others):
        rows = three_loop._bold_g(w, *others)[::-1]
        for pair in others[:2], others[2:]:
            vertex = three_loop._vacuum_series(*sorted((w, *pair), reverse=True))
            rows = [row - own for row, own in zip(rows, vertex, strict=True)]
        return rows

    assert coefficients(tail, -3) == from_solver(without_vertices, 5)


def test_e_follows_from_f_by_its_dimension():
    """Eq. (45)"""

    def from_poles(*m):
        """2 E + sum of m F, from (2 - 3 eps) EE + sum of m FF = 0."""
        ee = three_loop._bold_e(*m)
        total = ee[1] * 3 - (ee[0] - three_loop._e(*m)) * 2
        for i in range(4):
            own = [m[i ^ k] for k in range(4)]
            total -= (three_loop._bold_f(*own)[0] - three_loop._f(*own)) * m[i]
        return [total]

    a = {m: m * (LOG[m] - 1) for m in MASSES[:4]}
    expected = sum(m * (a[m] / 2 - fmpq(9, 8) * m) for m in a)
    expected += sum((a[m] - m) * (a[n] - n) for m, n in itertools.combinations(a, 2))
    assert from_solver(from_poles, 4) == [expected]
