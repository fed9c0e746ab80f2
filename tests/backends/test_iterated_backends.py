"""The iterated integrals of the `python` and `mpmath` backends, called without the facade."""

import cmath
import itertools
import math
import random
from fractions import Fraction
from operator import attrgetter

import mpmath
import pytest
from mpmath import mpc, mpf

from polylogs._registry.registry import registry
from polylogs_backends.python.rounding import ROUNDING_ERROR as PROMISED
from tests.support import assert_same_bits, classical

INF, NAN = math.inf, math.nan
PYTHON, MPMATH = (registry.get(name).source for name in ("python", "mpmath"))
both = pytest.mark.parametrize("backend", [PYTHON, MPMATH], ids=["python", "mpmath"])

#: Letters for the path from 0 to 1.
HARD_LETTERS = {
    "generic": [0.3 + 0.8j, -1.1 - 0.2j, 1.7 + 0.1j, 0.6 - 0.3j],
    "zeros and repeats": [0, 0, 0.4 + 0.1j, 0.4 + 0.1j],
    "on the path": [0.25, 0.5, 0.5, 0],
    "next to the path": [0.5 + 1e-12j, 0.5 - 1e-12j, 0.5 + 1e-12, 0.7 - 1e-300j],
    "next to the ends": [1e-12, -1e-12j, 1 + 1e-12, 1 - 1e-12],
    "at the end": [1, 1, 0, 1 + 1e-12j],
    "far scales": [1e-300, 1e-150j, 1e12, -1e300],
}


def words(max_weight):
    for weight in range(1, max_weight + 1):
        yield from itertools.product((-1, 0, 1), repeat=weight)


def shuffles(u, v):
    if not u or not v:
        return [u + v]
    return [(u[0], *w) for w in shuffles(u[1:], v)] + [(v[0], *w) for w in shuffles(u, v[1:])]


def precise_gpl(letters, z, i0=None):
    return MPMATH.gpl_precise(tuple(map(mpc, letters)), mpc(z), i0)


def assert_close(value, expected, tolerance, floor=1):
    assert abs(value - expected) <= tolerance * max(abs(expected), floor)


@pytest.mark.parametrize(
    "z",
    [
        *(0.3, -0.9, 1.0, -1.0, 2.0, 1 + 2**-52, 1 - 1e-12, -1e12, 1e300, 1e-300, 1j),
        *(0.5 + 0.8j, 3 - 1e-12j, 0.5 + 1e-200j, -1.08371e-8 + 1.32716e-24j, 1e-100j),
    ],
)
def test_classical_words_against_arb(z):
    z = complex(z)
    for n in (2, 5):
        word = (0,) * (n - 1) + (1,)
        expected = complex(*map(classical.nearest, classical.true_polylog(n, z)))
        assert MPMATH.hpl_complex_scalar(word, z) == expected
        assert_close(PYTHON.hpl_complex_scalar(word, z), expected, 2 * PROMISED, floor=0)
        if not z.imag:
            assert MPMATH.hpl_scalar(word, z.real) == expected.real


def test_a_value_from_ginac():
    expected = -0.25454297772039644319 + 0.27861285229476603363j
    assert MPMATH.hpl_complex_scalar((1, 0, 1), -2 / 25 - 1j) == expected


@pytest.mark.parametrize("kind", HARD_LETTERS)
@pytest.mark.parametrize("z", [-2, 4j])
def test_shuffle_product_and_doubles(kind, z):
    letters = [complex(z * a) for a in HARD_LETTERS[kind]]
    random.Random(str(z)).shuffle(letters)
    u, v = tuple(letters[:2]), tuple(letters[2:])
    with mpmath.workdps(30):
        terms = [precise_gpl(word, z) for word in shuffles(u, v)]
        error = sum(terms) - precise_gpl(u, z) * precise_gpl(v, z)
        assert abs(error) <= 1e-29 * sum(map(abs, terms))
        assert_close(PYTHON.gpl_scalar(u + v, complex(z), None), terms[0], PROMISED)
    assert MPMATH.gpl_scalar(u + v, complex(z), None) == complex(terms[0])


@pytest.mark.parametrize(
    ("a", "b"),
    [(0.5 + 1e-12j, 0.5 - 1e-12j), (1e-12j, -1e-300), (1 + 1e-12, 1 + 2e-12), (-1e12, 1e-12j)],
)
def test_weight_two_against_dilogarithms(a, b):
    with mpmath.workdps(40):
        value = precise_gpl((a, b), 1)
    with mpmath.workdps(90):
        # With s = (t - a)/(b - a), ln(1 - t/b) is ln(1 - s) plus a constant between the points
        # where s crosses (1, inf).
        a, b = mpc(a), mpc(b)
        crossing = (a / (b - a)).imag / (1 / (b - a)).imag if (b - a).imag else 0
        cuts = (
            [crossing + e for e in (-(mpf(10) ** -80), mpf(10) ** -80)] if 0 < crossing < 1 else []
        )
        points, expected = [0, *cuts, 1], 0
        for start, end in zip(points[::2], points[1::2], strict=True):
            s0, s1 = ((t - a) / (b - a) for t in (start, end))
            middle = mpf(start + end) / 2
            constant = mpmath.log(1 - middle / b) - mpmath.log((b - middle) / (b - a))
            expected += constant * mpmath.log(s1 / s0)
            expected += mpmath.polylog(2, s0) - mpmath.polylog(2, s1)
        assert_close(value, expected, 1e-39, floor=0)


@both
@pytest.mark.parametrize(("a", "z"), [(3 + 1j, 1e-20), (1e-300j, 1), (1e-300, -1e300j), (-1, 7j)])
def test_a_repeated_letter_gives_a_power(backend, a, z):
    with mpmath.workdps(60):
        expected = mpmath.log(1 - mpc(z) / a) ** 12 / math.factorial(12)
        value = backend.gpl_scalar((complex(a),) * 12, complex(z), None)
        assert_close(value, expected, PROMISED, floor=0)


def test_the_backends_agree_on_long_words():
    rng = random.Random(0)
    for weight, size in itertools.product((5, 8, 12), (1e-9, 0.9, 1.5, 1e12)):
        word = tuple(rng.choices((-1, 0, 1), k=weight))
        z = size * rng.choice([1, -1, cmath.exp(7j * rng.random())]) + 0j
        with mpmath.workdps(30):
            expected = MPMATH.hpl_complex_precise(word, mpc(z))
            assert_close(PYTHON.hpl_complex_scalar(word, z), expected, PROMISED, floor=size > 0.1)


def test_a_hundred_digits():
    with mpmath.workdps(100):
        cases = [
            (MPMATH.hpl_precise((0, 0, 1, 1), mpf(1)), mpmath.pi**4 / 360),
            (MPMATH.hpl_precise((0, 1) * 4, mpf(1)), mpmath.pi**8 / math.factorial(9)),
            (MPMATH.hpl_precise((0, -1, -1), mpf(1)), mpmath.zeta(3) / 8),
            (MPMATH.hpl_precise((1, 1), mpf("1e-5000")), mpf("1e-5000") ** 2 / 2),
            (MPMATH.hpl_complex_precise((0, 1), mpc(0, 1)).imag, +mpmath.catalan),
            (MPMATH.hpl_complex_precise((1,), mpc(INF)).imag, -mpmath.pi),
        ]
        for value, expected in cases:
            assert type(value) is mpf
            assert_close(value, expected, 1e-99, floor=0)


@both
def test_sides(backend):
    pi = math.pi
    for zero in (0.0, -0.0):
        assert_same_bits(backend.hpl_complex_scalar((1,), complex(2, zero)), complex(0, -pi))
        assert backend.hpl_complex_scalar((-1,), complex(-2, zero)) == pi * 1j
        assert backend.gpl_scalar((0j,), complex(-1, zero), (-1,)) == pi * 1j
    for z, i0, expected in [(2, None, 1), (2, 1, 1), (2, -1, -1), (-2, None, 1), (-2, 1, -1)]:
        assert backend.gpl_scalar((z / 2 + 0j,), z + 0j, i0 and (i0,)) == expected * pi * 1j
    assert backend.gpl_scalar((1 + 3j,), 2 + 6j, (-1,)) == pi * 1j


@both
def test_opposite_sides_of_one_letter(backend):
    assert_same_bits(backend.gpl_scalar((0.5, 0.5), 1, (1, -1)), complex(NAN, NAN))
    assert backend.gpl_scalar((2, 2), 1, (1, -1)) == backend.gpl_scalar((2, 2), 1, None)
    with mpmath.workdps(30):
        limit = precise_gpl((0.5 + 1e-40j, 2, 0.5 - 3e-40j), 1)
        assert_close(backend.gpl_scalar((0.5, 2, 0.5), 1, (1, 1, -1)), limit, PROMISED)


@both
def test_special_arguments_of_gpl(backend):
    for letters, z, expected in [
        ((3j, 3j), 3j, 0j),
        ((1, 0), 1, complex(math.pi**2 / 6)),
        ((0, 1), 0, 0j),
        ((0,), 0, complex(-INF)),
        ((0, 0), 0, complex(INF)),
        ((1, INF), 2, 0j),
        ((1,), INF, complex(INF, NAN)),
        ((INF,), INF, complex(NAN, NAN)),
        ((NAN, INF), 0, complex(NAN, NAN)),
    ]:
        value = backend.gpl_scalar(tuple(map(complex, letters)), complex(z), None)
        assert_same_bits(value, expected)
        assert_same_bits(complex(precise_gpl(letters, z)), expected)


@both
def test_hpl_at_zero_and_nan(backend):
    for word, expected in [((0, 1), -0.0), ((1, -1), 0.0), ((1, 0), 0.0), ((0, 0, 0), -INF)]:
        assert_same_bits(backend.hpl_scalar(word, -0.0), expected)
    assert_same_bits(backend.hpl_scalar((1, 1, 1), -1e-200), -0.0)
    assert_same_bits(backend.hpl_complex_scalar((1,), complex(INF, NAN)), complex(NAN, NAN))


@pytest.mark.parametrize(
    ("point", "approach"),
    [
        (1, lambda big: 1 - 1 / big),
        (-1, lambda big: 1 / big - 1),
        (INF, lambda big: big),
        (-INF, lambda big: -big),
        (complex(INF, 1), lambda big: big + 1j),
        (complex(-INF, -1), lambda big: -big - 1j),
        (complex(3, INF), lambda big: 3 + 1j * big),
        (complex(-INF, -INF), lambda big: -big - 1j * big),
    ],
)
def test_limits_continue_nearby_values(point, approach):
    for word in words(3):
        limit = PYTHON.hpl_complex_scalar(word, complex(point))
        assert MPMATH.hpl_complex_scalar(word, complex(point)) == limit
        near, nearer = (PYTHON.hpl_complex_scalar(word, approach(2.0**k) + 0j) for k in (40, 53))
        for part in (attrgetter("real"), attrgetter("imag")):
            if math.isinf(part(limit)):
                assert part(nearer - near) * math.copysign(1, part(limit)) > 1, word
            else:
                assert abs(part(nearer - limit)) < 1e-11, word


@both
def test_vanishing_parts_are_exact(backend):
    assert backend.hpl_complex_scalar((0, 1, 0, 0), 2.7 + 0j).imag == 0
    assert backend.hpl_complex_scalar((0, 0), 1j).imag == 0
    assert backend.gpl_scalar((0.5 + 0.1j,) * 3, 1, None).real == 0
    with mpmath.workdps(50):
        assert precise_gpl((mpc(0.5, mpmath.e),), 1).real == 0


def test_a_later_term_breaks_a_tie():
    # H(1, 1; x) = x^2/2 + x^3/2 + ..., and x^2/2 lies halfway between two doubles.
    for x in (math.ldexp(2**27 - 1, -300), math.ldexp(1 - 2**27, -300), math.ldexp(1, -537)):
        assert MPMATH.hpl_scalar((1, 1), x) == float((Fraction(x) ** 2 + Fraction(x) ** 3) / 2)


def test_too_much_work_is_refused():
    with mpmath.workdps(501), pytest.raises(ValueError, match="500 digits for a word of weight 8"):
        MPMATH.hpl_precise((1,) * 8, mpf(0.5))
    with mpmath.workdps(1001), pytest.raises(ValueError, match="1000 digits"):
        precise_gpl((2,), 1)
    with pytest.raises(ValueError, match="too large, too small or too long"):
        precise_gpl((mpf("1e-1000000000"),), 1)
