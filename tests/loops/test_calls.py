"""What a caller of the loop integrals meets: shapes, divergences, limits and errors."""

import math
import pickle
import warnings
from fractions import Fraction
from itertools import permutations
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

from polylogs import loops
from tests.support import assert_same_bits

BOTH_METHODS = pytest.mark.parametrize("backend", ["c", "python"])


def test_arguments_broadcast_and_the_values_are_rows():
    x, s, qq = np.array([[1.0], [2.0]]), np.array([-1.0, 5.0, 50.0]), [1, 2, 3]
    values = loops.self_energy(x, 2, 3, 4, 5, s, qq=qq)
    assert values.array.shape == (87, 2, 3)
    assert_same_bits(values.array[:, 1, 2], loops.self_energy(2, 2, 3, 4, 5, 50, qq=3).array)
    assert_same_bits(values["Mxyzuv"], loops.M(x, 2, 3, 4, 5, s))
    assert list(values)[:2] == ["Mxyzuv", "Uzxyv"]
    assert "87 names" in repr(values)
    with pytest.raises(KeyError):
        values["Uxyzu"]


def test_types_follow_numpy():
    assert type(loops.I(1, 2, 3)) is np.float64
    assert type(loops.B(1, 2, 3)) is np.complex128
    assert loops.B(np.ones(2, np.float32), 2, 3).dtype == np.complex64
    assert loops.vacuum([], 1, 1, 1, 1, 1).array.shape == (184, 0)
    masked = loops.B(np.ma.array([1, -1], mask=[0, 1]), 1, 1)
    assert masked.mask.tolist() == [False, True]


@pytest.mark.parametrize("function", [loops.U, loops.self_energy])
def test_out_and_workers_keep_the_bits(function):
    arguments = [np.linspace(0, 3, 70), *[2] * (3 + (function is loops.self_energy)), 30]
    expected = function(*arguments)
    expected = getattr(expected, "array", expected)
    out = np.empty((*expected.shape, 2), complex)[..., 0]
    function(*arguments, out=out, workers=2)
    assert_same_bits(out, expected)


def test_exact_arguments_give_mpmath_numbers():
    with mpmath.workdps(30):
        value = loops.A(Fraction(1, 3), qq="0.1")
        assert abs(value - (mpmath.log(mpmath.mpf(10) / 3) - 1) / 3) < 1e-30
        values = loops.self_energy(0, 0, 0, 0, 0, mpmath.mpf(-1))
        assert abs(values["Mxyzuv"] - 6 * mpmath.zeta(3)) < 1e-29
        assert values["Tvyz"] == mpmath.inf


@BOTH_METHODS
@pytest.mark.parametrize(
    ("function", "point"),
    [
        (loops.B, (0, 0, 0)),
        (loops.Beps, (0, 0, 0)),
        (loops.dB_ds, (1, 4, 9)),
        (loops.dB_ds, (0, 2, 2)),
        (loops.dB_dx, (0, 1, 5)),
        (loops.dB_dx, (1, 4, 9)),
        (loops.dI_dx, (0, 1, 2)),
        (loops.d2I_dx2, (0, 1, 1)),
        (loops.d2I_dxdy, (1, 0, 2)),
        (loops.d3I_dx3, (0, 0, 0)),
        (loops.T, (0, 1, 2, 3)),
        (loops.Tbar, (1, 0, 0, 0)),
        (loops.U, (0, 0, 1, 2, 0)),
        (loops.V, (1, 0, 2, 3, 4)),
        (loops.V, (1, 4, 2, 3, 9)),
        (loops.M, (0, 1, 0, 2, 3, 0)),
        (loops.M, (1, 1, 4, 4, 0, 9)),
        (loops.M, (1, 4, 9, 4, 1, 16)),
        (loops.F, (0, 1, 2, 3)),
        (loops.H, (0, 0, 0, 0, 0, 0)),
    ],
)
def test_a_divergent_integral_is_infinite(function, point, backend):
    assert function(*point, backend=backend) == math.inf
    beside = function(*(np.array([a, a + 0.5]) for a in point))
    assert np.isinf(beside).tolist() == [True, False]


def test_the_double_next_to_a_threshold_is_not_at_it():
    s = math.nextafter(9, 0)
    # dB/ds tends to pi (x y)^(1/4)/(sqrt x + sqrt y)^2/sqrt(threshold - s).
    assert loops.dB_ds(1, 4, s) == pytest.approx(np.pi * 2**0.5 / 9 / math.sqrt(9 - s), rel=1e-7)


@BOTH_METHODS
def test_values_below_all_thresholds_are_real(backend):
    assert loops.U(1, 2, 3, 4, 5.5, backend=backend).imag == 0
    assert loops.U(1, 2, 3, 4, 6, backend=backend).imag != 0


@BOTH_METHODS
def test_nan_gives_nan_at_its_element_alone(backend):
    assert np.isnan(loops.S([1, np.nan], 1, 1, 1, backend=backend)).tolist() == [False, True]
    assert np.isnan(loops.vacuum(1, 1, 1, 1, 1, 1, qq=np.nan, backend=backend).array).all()


@pytest.mark.parametrize(
    ("arguments", "qq", "message"),
    [
        (
            (1, [2, -1e-300], 3),
            1,
            "the squared mass y of loops.B must be .* at least 0, not -1e-300",
        ),
        ((np.inf, 2, 3), 1, "the squared mass x of loops.B must be finite"),
        ((1, 2, -np.inf), 1, "s of loops.B must be finite"),
        ((1, 2, complex(1, np.inf)), 1, "s of loops.B must be finite"),
        ((1, 2j, 3), 1, "the squared mass y of loops.B must be real"),
        ((1, 2, 3j), 1 + 1j, "qq of loops.B must be real"),
        ((-1, 2, 3j), 1, "the squared mass x of loops.B must be .* at least 0"),
        ((1, 2, 3), 0, "qq of loops.B must be finite and above 0, not 0"),
        (("-1/3", 2, 3), 1, "the squared mass x"),
    ],
)
def test_bad_input_is_named(arguments, qq, message):
    with pytest.raises(ValueError, match=message):
        loops.B(*arguments, qq=qq)


@pytest.mark.parametrize("name", ["Sxuv", "Tvzy", "TBARxvu", "Uzxvy", "Vuyvx", "Bzx", "Ivxy"])
def test_a_self_energy_takes_symmetric_masses_in_any_order(name):
    masses = dict(zip("xyzuv", [1, 2, 3, 4, 5], strict=True))
    values = loops.self_energy(*masses.values(), 7)
    integral = getattr(loops, name.rstrip("xyzuv").capitalize())
    own = [masses[letter] for letter in name if letter in masses] + [7] * (name[0] != "I")
    assert values[name] == pytest.approx(integral(*own), rel=1e-12)
    assert values["M"] == values["Mxyzuv"]
    assert name not in list(values)


def test_every_name_that_a_vacuum_takes_is_that_integral():
    masses = dict(zip("uvwxyz", [1, 2, 3, 4, 5, 6], strict=True))
    values = loops.vacuum(*masses.values())
    assert values["H"] == values["Huvwxyz"]
    assert values["FFxwvz2"] == values["FFxvwz2"]
    for integral, count, names in ("I", 3, 96), ("E", 4, 72), ("F", 4, 72), ("G", 5, 48):
        orders = [own for own in permutations(masses, count) if integral + "".join(own) in values]
        true = getattr(loops, integral)(*np.transpose([[*map(masses.get, own)] for own in orders]))
        assert len(orders) == names
        assert [values[integral + "".join(own)] for own in orders] == pytest.approx(true, rel=1e-12)


def test_bad_input_leaves_out_as_it_was():
    out = np.full(2, 7 + 0j)
    with pytest.raises(ValueError, match="mass"):
        loops.B([1, -1], 1, 1, out=out)
    assert (out == 7).all()
    with pytest.raises(TypeError, match="real numbers"):
        loops.S(1, 1, 1, 1j)


def test_a_value_out_of_reach_is_flagged():
    with pytest.warns(RuntimeWarning, match="too far apart.*use mpmath") as caught:
        values = loops.V(0, [1e-50, 1e-70, 1e-30], [2, 2, 1], [3, 3, 1], 0)
    assert np.isnan(values).tolist() == [False, True, True]
    assert caught[0].filename == __file__
    assert loops.U(1, 1e-300, 2, 3, 4) == loops.U(1, 0, 2, 3, 4)


def test_v_is_right_or_flagged_where_its_terms_cancel():
    x = np.array([1e10, 1e14, 1e20])
    with pytest.warns(RuntimeWarning, match="too far apart"):
        values = loops.V(x, 1, 0, 0, x)
    assert np.isnan(values).tolist() == [False, True, True]
    assert values[0] == pytest.approx(
        loops.V(x[0], 1, 0, 0, x[0], backend="python"), rel=1e-11, abs=0
    )


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("shape", [(), (3,), (5000,), (40, 2)])
def test_a_call_warns_once_at_the_callers_line_by_the_public_name(shape, workers):
    y = np.full(shape, 1e-70).T
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        loops.V(0, y, 2, 3, 0, workers=workers)
    (warning,) = caught
    assert (warning.filename, warning.category) == (__file__, RuntimeWarning)
    assert str(warning.message).startswith("loops.V: the arguments are too far apart")


def test_the_kite_and_the_tetrahedron_answer_to_each_symmetric_order():
    mass = dict(zip("uvwxyz", range(1, 7), strict=True))
    kite = loops.self_energy(*map(mass.get, "xyzuv"), 10)
    for values, integral, masses, s, count in [
        (kite, "M", "xyzuv", [10], 4),
        (loops.vacuum(*mass.values()), "H", "uvwxyz", [], 24),
    ]:
        orders = [own for own in map("".join, permutations(masses)) if integral + own in values]
        assert len(orders) == count
        for own in orders:
            expected = getattr(loops, integral)(*map(mass.get, own), *s)
            assert values[integral + own] == pytest.approx(expected, rel=2e-12)


def test_an_unknown_name_gets_advice():
    values = loops.self_energy(1, 2, 3, 4, 5, 10)
    with pytest.raises(KeyError, match="no value 'Uzxy'; did you mean Uzxyv"):
        values["Uzxy"]
    assert "Uzxy" not in values
    assert "Sxuv" in values


def test_the_equations_refuse_past_their_limits():
    with pytest.raises(ValueError, match="limit of 1e100"):
        loops.M(1e-200, 1, 1, 1, 1, 1, backend="mpmath")
    with mpmath.workdps(501), pytest.raises(ValueError, match="limit of 500 digits"):
        loops.B("1", 1, 1)


def test_a_plugin_may_give_the_rows_in_any_form(register):
    def scalar(*point):
        return [complex(point[0] + row) for row in range(87)]

    def array(*points):
        return points[0] + np.arange(87)[:, np.newaxis] + 0j

    for form in {"self_energy_scalar": scalar}, {"self_energy": array}:
        name = register(SimpleNamespace(name=f"by-{next(iter(form))}", **form))
        assert loops.self_energy([1, 5], 0, 0, 0, 0, 0, backend=name)["Uzxyv"].tolist() == [2, 6]


def test_functions_and_results_can_be_pickled():
    assert pickle.loads(pickle.dumps(loops.M)) is loops.M
    values = loops.vacuum(1, 2, 3, 4, 5, 6)
    assert dict(pickle.loads(pickle.dumps(values))) == dict(values)
