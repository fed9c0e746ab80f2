"""gpl and multiple_polylog: identities, hard letters, divergences and arguments."""

import cmath
import math
from fractions import Fraction
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from flint import acb, arb, ctx

from polylogs import gpl, hpl, multiple_polylog, polylog
from polylogs._registry.hpl_from_li import _shuffles
from tests.support import (
    C_BACKENDS,
    WITH_FMA,
    assert_same_bits,
    mixed_complex,
    run_python,
)
from tools.sweep import iterated

INF, NAN = math.inf, math.nan
BOUND = 1e-13
GPL_CASES = [case for case in iterated.CASES if case.function == "gpl"]
MULTIPLE_CASES = [case for case in iterated.CASES if case.function == "multiple_polylog"]
every_backend = pytest.mark.parametrize("backend", ["c", "python", "mpmath"])


def zeta(n):
    return float(arb(n).zeta())


def close_to(expected, times=1):
    return pytest.approx(expected, rel=times * BOUND, abs=times * BOUND)


def hard_points(weight, count):
    """Letters and z of every kind, shuffled together."""
    random = np.random.default_rng(weight)
    calls = [GPL_CASES[k % len(GPL_CASES)].call(random, weight) for k in range(count)]
    return list(np.array([call[0] for call in calls]).T), np.array([call[1] for call in calls])


@pytest.mark.parametrize("case", GPL_CASES, ids=str)
def test_c_keeps_its_promise_on_random_letters(case):
    error, call = iterated.worst(case, np.random.default_rng(6), 6, C_BACKENDS, max_weight=8)
    assert error <= case.bound, call


@pytest.mark.parametrize("weights", [(1, 1), (1, 3), (2, 3), (1, 7)], ids=str)
def test_shuffle_identity(weights):
    letters, z = hard_points(sum(weights), 120)
    u, v = tuple(range(weights[0])), tuple(range(weights[0], sum(weights)))
    first, second, *terms = (
        gpl([letters[k] for k in word], z, regularize=True) for word in (u, v, *_shuffles(u, v))
    )
    scale = 2 * np.maximum(1, abs(first)) * np.maximum(1, abs(second))
    allowed = BOUND * (scale + np.maximum(1, np.abs(terms)).sum(axis=0))
    assert (abs(sum(terms) - first * second) <= allowed).all()


@pytest.mark.parametrize("factor", [-1, 1j, 2.0**-900, 2.0**900 * (0 - 1j)])
def test_scaling_identity(factor):
    letters, z = hard_points(4, 120)
    letters[-1] = np.where(letters[-1] == 0, 3, letters[-1])
    sizes = np.abs([*np.real([*letters, z]), *np.imag([*letters, z])])
    scales_exactly = ((sizes == 0) | (sizes > 2.0**-120) & (sizes < 2.0**120)).all(axis=0)
    letters, z = [letter[scales_exactly] for letter in letters], z[scales_exactly]
    assert len(z) > 50
    scaled = gpl([factor * letter for letter in letters], factor * z, regularize=True)
    assert scaled == close_to(gpl(letters, z, regularize=True), times=2)


@pytest.mark.parametrize("weight", [1, 3, 8, 12])
def test_harmonic_letters_give_hpl(weight):
    z = np.array([-30, -1.2, -0.5, 1e-9, 0.3, 1 - 1e-12, 1 + 1e-12, 2.5, 1e12, 1j, -2 - 0.5j])
    for word in np.random.default_rng(0).integers(-1, 2, (6, weight)).tolist():
        assert (-1) ** word.count(1) * gpl(word, z) == close_to(hpl(word, z), times=1.2)


@pytest.mark.parametrize(
    "letter", [1e-300, -1e-300j, 1 + 1e-300j, 0.5 - 5e-324j, 1e300, 1 - 2**-53]
)
def test_repeated_letter_is_a_power_of_a_logarithm(letter):
    log = complex(mpmath.log(mpmath.mpc(letter) - 1) - mpmath.log(letter)) if abs(letter) < 9 else 0
    log = complex(log.real, math.remainder(log.imag, 2 * math.pi))
    for n in (1, 5):
        assert gpl([letter] * n, 1) == close_to(log**n / math.factorial(n))


@every_backend
def test_i0(backend):
    for z in (2.0, -2.0):
        for sign in (1, -1):
            value = gpl([z / 4], z, [sign], backend=backend)
            assert value == close_to(cmath.log(1 - z / complex(z / 4, sign * 1e-200)))
        assert gpl([z / 4], z, backend=backend) == gpl([z / 4], z, [z / 2], backend=backend)
    beside = gpl([0.3 + 1e-200j, 0.6 - 1e-200j], 1)
    assert gpl([0.3, 0.6], 1, i0=(1, -1), backend=backend) == close_to(beside)
    off_path = [2, 0.5 + 1j, -1]
    assert gpl(off_path, 1, [-1, -1, 1], backend=backend) == gpl(off_path, 1, backend=backend)


@every_backend
def test_divergence_spoils_its_own_element_alone(backend):
    first = np.array([1, 0.5, 3])
    assert np.isfinite(gpl([first, 2], 1, backend=backend)).tolist() == [False, True, True]
    for regularize in (False, True):
        pinched = gpl([first, 0.5], 2, [1, -1], regularize=regularize, backend=backend)
        assert np.isfinite(pinched).tolist() == [True, False, True]
    assert not np.isfinite(gpl([2j, 1], 2j, backend=backend))
    assert gpl([1, 0], 1, backend=backend) == close_to(zeta(2))  # G(0; 1) = 0 tames it


@every_backend
def test_regularized_value(backend):
    z, a = 1.5j, 2 - 1j
    assert gpl([z], z, regularize=True, backend=backend) == close_to(0)
    assert gpl([z, a], z, regularize=True, backend=backend) == close_to(-gpl([a, z], z))


@every_backend
def test_special_values(backend):
    def at(letters, z):
        return gpl(letters, z, backend=backend)

    assert at([], 3) == 1
    assert at([0, 1], 0) == at([INF, 1], 2) == 0
    assert at([0, 0, 0], 0).real == -INF
    assert at([1], INF).real == INF
    assert np.isnan([at([1, NAN], 2), at([1], NAN), at([INF], INF), at([], NAN)]).all()
    assert at([0, 0], complex(-2, -0.0)) == close_to(cmath.log(-2) ** 2 / 2)


def test_any_doubles_end_in_bounded_time():
    letters, z = list(mixed_complex(600).reshape(3, -1)), mixed_complex(200, seed=1)
    is_finite = np.isfinite([*letters, z]).all(axis=0) & (z != 0)
    assert np.isfinite(gpl(letters, z, regularize=True)[is_finite]).all()
    assert np.isfinite(multiple_polylog((2, 1, 1, 1), [*letters, z])[is_finite]).all()


@pytest.mark.parametrize("backend", C_BACKENDS)
def test_letters_any_distance_apart(backend):
    for a, z in [(-5e-324, 1.7e308), (1e-310j, 1e300), (-1.7e308 + 1j, 1.7e308), (1e308j, 1e250)]:
        with ctx.workprec(400):
            log = (1 - acb(z) / acb(a)).log()
        for n in (1, 4):
            true = complex(log**n / math.factorial(n))
            assert gpl([a] * n, z, backend=backend) == pytest.approx(true, rel=BOUND, abs=0)
    assert gpl([1e308, 0, 5e-324], 1e-10j, backend=backend) == pytest.approx(
        gpl([1e308, 0, 5e-324], 1e-10j, backend="mpmath"), rel=0, abs=1e-323
    )


def test_a_pinch_opens_less_than_any_other_distance():
    call = [0.5, 0.5 + 1e-200j, 0.25, 0.5], 1, [-1, 1, 1, 1]
    assert gpl(*call) == close_to(gpl(*call, backend="mpmath"))


@pytest.mark.parametrize("backend", C_BACKENDS)
def test_a_point_does_not_depend_on_its_neighbours(backend):
    letters, z = hard_points(4, 150)
    together = gpl(letters, z, backend=backend)
    alone = [gpl(point[:-1], point[-1], backend=backend) for point in zip(*letters, z, strict=True)]
    assert_same_bits(alone, together)
    if backend in WITH_FMA:
        assert_same_bits(together, gpl(letters, z))


def test_arrays():
    a, z = np.linspace(1.5, 2, 3000)[:, np.newaxis], np.array([1, 2j])
    expected = np.stack([gpl([a[:, 0], 0, -1], own) for own in z], axis=1)
    assert_same_bits(gpl([a, 0, -1], z, workers=2), expected)
    out = np.broadcast_to(a, expected.shape).astype(complex)
    assert gpl([out, 0, -1], z, out=out) is out
    assert_same_bits(out, expected)
    assert_same_bits(gpl(np.array([[2, 3], [0, 0]]), 1), [gpl([2, 0], 1), gpl([3, 0], 1)])
    assert gpl([np.float32([2]), 0], 1).dtype == np.complex64
    assert type(gpl([2], 1)) is np.complex128
    assert gpl([np.ma.array([2, 3], mask=[0, 1])], 1).mask.tolist() == [False, True]


def test_ctrl_c_stops_a_long_call():
    code = """
        import _thread, signal, threading, numpy as np, polylogs
        signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
        out = np.zeros(20_000_000, complex)
        threading.Timer(0.2, _thread.interrupt_main).start()
        try:
            polylogs.gpl([0.5] * 12, np.broadcast_to(1.0, out.shape), out=out)
        except KeyboardInterrupt:
            print(out[-1])
    """
    assert run_python(code) == "0j"


def test_any_precision():
    with mpmath.workdps(50):
        assert abs(gpl([0, 0, 3], Fraction(1)) + mpmath.polylog(3, mpmath.mpf(1) / 3)) < 1e-48
        assert abs(gpl(["1/2"], 1, [-1]) + 1j * mpmath.pi) < 1e-48
        assert not mpmath.isfinite(gpl(["1/3"], "1/3"))
        value = multiple_polylog([3, 1], ["1", 1])
        assert type(value) is mpmath.mpf
        assert abs(value - mpmath.pi**4 / 360) < 1e-48
        x = mpmath.mpf(1) / 3
        product = multiple_polylog([1, 2], [x, "-1/2"]) + multiple_polylog([2, 1], ["-1/2", x])
        assert abs(product + polylog(3, -x / 2) - polylog(1, x) * polylog(2, "-1/2")) < 1e-48


def test_plugin_gets_letters_z_and_i0(register):
    seen = []
    register(SimpleNamespace(name="mine", gpl=lambda a, z, i0: seen.append(i0) or a[0] - a[1] + z))
    assert gpl([[5, 6], 1], 10, backend="mine").tolist() == [14, 15]
    assert gpl([5, 1], 10, [1, -1], backend="mine") == 14
    assert seen == [None, (1, -1)]


class TestMultiplePolylog:
    @pytest.mark.parametrize("backend", C_BACKENDS)
    @pytest.mark.parametrize(
        ("m", "x", "side", "expected"),
        [
            ((1, 1), (3 + 1j, 3 - 1j), None, 11.608560220975436215 + 2.0668955102371994479j),
            ((1, 1), (1 + 3j, 1 - 3j), "above", -2.3549686357002155973 - 3.9768821909895017410j),
            ((1, 1), (0.999999999, 0.999999998), None, 213.29012767384950555),
            ((2, 1), (0.5, 1e-310), None, 8.2240526465e-312),
        ],
    )
    def test_inputs_that_rounded_letters_get_wrong(self, backend, m, x, side, expected):
        value = multiple_polylog(m, x, side=side, backend=backend)
        assert value == pytest.approx(expected, rel=BOUND, abs=0)

    @pytest.mark.parametrize("case", MULTIPLE_CASES, ids=str)
    def test_c_keeps_its_promise_on_random_arguments(self, case):
        error, call = iterated.worst(case, np.random.default_rng(7), 15, C_BACKENDS, max_weight=7)
        assert error <= case.bound, call

    @pytest.mark.parametrize("backend", C_BACKENDS)
    def test_a_point_does_not_depend_on_its_neighbours(self, backend):
        random = np.random.default_rng(0)
        drawn = [case.call(random, 5)[1] for case in MULTIPLE_CASES * 8]
        points = np.array([x[:3] for x in drawn if len(x) >= 3])
        for x in points, points.real:
            together = multiple_polylog((1, 2, 1), list(x.T), backend=backend)
            alone = [multiple_polylog((1, 2, 1), own.tolist(), backend=backend) for own in x]
            assert_same_bits(alone, together)

    @every_backend
    def test_is_the_nested_sum(self, backend):
        x = (0.4, -0.9j, 1.1)
        total = sum(
            x[0] ** i * x[1] ** j * x[2] ** k / (i**2 * j * k**3)
            for i in range(60)
            for j in range(i)
            for k in range(1, j)
        )
        assert multiple_polylog((2, 1, 3), x, backend=backend) == close_to(total)

    def test_multiple_zeta_values(self):
        assert multiple_polylog([2, 1], [1, 1]) == close_to(zeta(3))
        assert multiple_polylog([2] * 6, [1] * 6) == close_to(math.pi**12 / math.factorial(13))
        assert multiple_polylog([2, 1], [-1, 1]) == close_to(zeta(3) / 8)
        assert multiple_polylog([1, 2], [1, 1]) == multiple_polylog([1], [1]) == INF
        assert multiple_polylog([2], [-INF]) == -multiple_polylog([2, 1], [-INF, 1]) == -INF

    @pytest.mark.parametrize("side", [None, "above", "below"])
    def test_depth_one_is_polylog(self, side):
        x = np.array([-4, 0, 0.5, 1 - 1e-14, 3])
        for n in (1, 4):
            assert multiple_polylog([n], [x], side=side) == close_to(polylog(n, x, side=side))

    def test_side_is_that_of_each_product(self):
        for x in ([2, 3], [-2, -3]):
            beside = multiple_polylog([2, 1], [x[0] * (1 + 1e-200j), x[1]])
            assert multiple_polylog([2, 1], x, side="above") == close_to(beside)

    def test_arrays(self):
        x = np.ma.array([0.0, 0.5, NAN, 7], np.float32, mask=[0, 0, 0, 1])
        values = multiple_polylog([1, 1], [0.5, x])
        assert (values.dtype, values[0], values.mask[3]) == (np.float32, 0, True)
        assert np.isnan(values[2])
        out = np.empty(2)
        assert multiple_polylog([2], [[0.1, 0.2]], out=out) is out


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: gpl([1, 2], 3, [1]), ValueError, "one sign for each of the 2 letters, not 1"),
        (lambda: gpl([1, 2], 3, [1, 0]), ValueError, "must be 1 or -1, not 0"),
        (lambda: gpl([1], 3, ["+"]), ValueError, "must be 1 or -1"),
        (lambda: gpl([1], 3, [[1, 0]]), ValueError, "must be 1 or -1"),
        (lambda: gpl([1], 3, {1}), TypeError, "i0 must be a sequence"),
        (lambda: gpl([2] * 13, 1, backend="c"), ValueError, "weight of 13 is past the limit of 12"),
        (lambda: gpl(2, 1), TypeError, "must be a sequence"),
        (lambda: gpl([None], 1), TypeError, "takes numbers"),
        (lambda: gpl([10**400], 1), ValueError, "too large"),
        (lambda: gpl([[1, 2], [1, 2, 3]], 1), ValueError, "do not broadcast"),
        (lambda: gpl([2], 1, regularize="no"), TypeError, "True or False"),
        (lambda: gpl([2], [1], out=np.empty(1)), TypeError, "the result is complex128"),
        (lambda: gpl([2], 1, backend="c-rational"), NotImplementedError, "has no gpl"),
        (lambda: multiple_polylog([2, 0], [1, 1]), ValueError, "positive integers"),
        (lambda: multiple_polylog([2, 1.5], [1, 1]), ValueError, "must be an integer"),
        (lambda: multiple_polylog([2, 1], [1]), ValueError, "2 orders in m, but 1 values"),
        (lambda: multiple_polylog([70, 6], [1, 1]), ValueError, "past the limit"),
        (lambda: multiple_polylog([2], [3], side="up"), ValueError, "side must be"),
    ],
)
def test_bad_call(call, error, message):
    with pytest.raises(error, match=message):
        call()
