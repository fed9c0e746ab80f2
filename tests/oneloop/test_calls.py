"""What a caller of the one-loop coefficients meets: names, shapes, backends and errors."""

import math
import pickle
import warnings
from types import SimpleNamespace

import numpy as np
import pytest

import polylogs
from polylogs import oneloop
from tests.support import assert_same_bits, run_python

POINTS = {
    "A": {"m1": 3},
    "B": {"p": 9, "m1": 1, "m2": 2},
    "C": {"p1": 0.5, "p2": 0.25, "p12": 20, "m1": 1, "m2": 2, "m3": 3},
    "D": {"p1": 0.5, "p2": 0.25, "p3": 0.75, "p4": 0.125, "p12": 20, "p23": -7}
    | {"m1": 1, "m2": 2, "m3": 3, "m4": 1.5},
}
NAMES = {
    "B": "B0 B1 B00 B11 B001 B111 B0000 B0011 B1111",
    "C": """C0 C1 C2 C00 C11 C12 C22 C001 C002 C111 C112 C122 C222
        C0000 C0011 C0012 C0022 C1111 C1112 C1122 C1222 C2222""",
    "D": """D0 D1 D2 D3 D00 D11 D12 D13 D22 D23 D33
        D001 D002 D003 D111 D112 D113 D122 D123 D133 D222 D223 D233 D333
        D0000 D0011 D0012 D0013 D0022 D0023 D0033 D1111 D1112 D1113 D1122 D1123 D1133
        D1222 D1223 D1233 D1333 D2222 D2223 D2233 D2333 D3333""",
}
SIZES = {"B": [1, 2, 4, 6, 9], "C": [1, 3, 7, 13, 22], "D": [1, 4, 11, 24, 46]}

each_function = pytest.mark.parametrize("name", oneloop.__all__)
each_tensor = pytest.mark.parametrize("letter", NAMES)


def point_of(name):
    return POINTS[name.rstrip("01")[-1]]


def call(name, **changed):
    result = getattr(oneloop, name)(**point_of(name) | changed)
    return getattr(result, "array", result)


def at_rest(name, m, mu2, pole):
    """With equal masses and no momenta, the integral over Feynman parameters is of a monomial."""
    lines, indices = "ABCD".index(name[0]) + 1, name[1:].lstrip("0")
    pairs = name.count("0") // 2
    moment = math.prod(math.factorial(indices.count(k)) for k in "123")
    moment /= math.factorial(lines - 1 + len(indices))
    power = 2 + pairs - lines
    factor = (-1) ** (lines + pairs + len(indices)) * moment * m**power / 2**pairs
    if power < 0:
        return factor * math.factorial(-power - 1) * (pole == 0)
    finite = sum(1 / k for k in range(1, power + 1)) - np.log(m / mu2)
    return factor * (-1) ** power / math.factorial(power) * (finite, 1, 0)[pole]


@pytest.mark.parametrize("pole", range(3))
@pytest.mark.parametrize("m", [2.0, 2 - 0.5j])
@pytest.mark.parametrize("name", [name for name in oneloop.__all__ if not name.startswith("DB")])
def test_each_name_has_its_value_at_rest(name, m, pole):
    point = {key: m if key[0] == "m" else 0 for key in point_of(name)}
    found = call(name, **point, mu2=5, pole=pole, **({"rank": 4} if name in NAMES else {}))
    expected = [at_rest(own, m, 5, pole) for own in NAMES.get(name, name).split()]
    np.testing.assert_allclose(np.ravel(found), expected, rtol=1e-10, atol=1e-14)


@pytest.mark.parametrize("m", [2.0, 2 - 0.5j])
def test_the_derivatives_at_rest(m):
    found = [f(0, m, m, mu2=5) for f in (oneloop.DB0, oneloop.DB1, oneloop.DB00)]
    np.testing.assert_allclose(found, [1 / (6 * m), -1 / (12 * m), np.log(m / 5) / 12], 1e-11)
    assert oneloop.DB00(9, 1, m, pole=1) == pytest.approx(-1 / 12, rel=1e-11)


# From OneLOop or LoopTools in quadruple precision, each confirmed by a second method.
@pytest.mark.parametrize(
    ("name", "point", "keywords", "expected"),
    [
        (
            "B11",
            "6.951244056959858 1.7834877546889012 2.6851363313920835",
            {},
            -0.06947400188652453,
        ),
        (
            "C001",
            """0.24495765768670158 0.971365786272236 15.910050994195032
            2.514012134996204 0.9231837947354316 0.8978955955472534""",
            {},
            -0.057124835286755424 - 0.06300767596630055j,
        ),
        (
            "C00",
            """1.0980387196582178 21.522247218917006 1.0980387196582178
            0 1.0980387196582178 1.0980387196582178""",
            {"mu2": 2.5},
            0.31676053027670104 + 0.7006900098545394j,
        ),
        (
            "D1",
            """0.7778510792985103 0.8396124146581375 0.15875433799344324 0.32487313160116027
            17.616828136379297 -11.846260844280145
            0.46289597614625405-0.02201612971468195j 1.058384265158622-0.016652503947149323j
            0.8322053633526518-0.02981352020374927j 2.1943843799388034-0.10867172309847214j""",
            {},
            0.002511626560741443 - 0.01960165660205282j,
        ),
        (
            "D0",
            """0 0 0.8747615546427294 0.8747615546427294 10.77072686817812 -1.8698620126830185
            0 0 0 0.8747615546427294""",
            {"pole": 2},
            -0.06765535770913288,
        ),
    ],
)
def test_the_arguments_are_in_the_order_of_looptools(name, point, keywords, expected):
    numbers = [complex(text) if "j" in text else float(text) for text in point.split()]
    found = [getattr(oneloop, name[0])(*numbers, **keywords)[name]]
    if name in oneloop.__all__:
        found.append(getattr(oneloop, name)(*numbers, **keywords))
    np.testing.assert_allclose(found, expected, rtol=1e-10)


@each_tensor
def test_a_lower_rank_has_the_first_rows(letter):
    function, names = getattr(oneloop, letter), NAMES[letter].split()
    whole = function(**POINTS[letter], rank=4)
    for rank, size in enumerate(SIZES[letter]):
        values = function(**POINTS[letter], rank=rank)
        assert (list(values), len(values)) == (names[:size], size)
        assert [name in values for name in names] == [row < size for row in range(len(names))]
        np.testing.assert_allclose(values.array, whole.array[:size], rtol=1e-8)
    assert len(function(**POINTS[letter])) == SIZES[letter]["ABCD".index(letter) + 1]


def test_names():
    values = oneloop.C(**POINTS["C"], rank=3)
    assert values["C21"] == values["C12"] == values.array[5]
    assert values["C100"] == values["C010"] == values["C001"] != values["C002"]
    assert repr(values) == "<LoopValues of oneloop.C: 13 names, each of shape ()>"
    with pytest.raises(KeyError, match=r"C1100 has rank 4, but oneloop\.C was called with rank=3"):
        values["C1100"]
    for name in "C3", "C01", "D0", "c0", 0:
        with pytest.raises(KeyError, match=r"oneloop\.C has no value"):
            values[name]


def test_values_and_functions_pickle_in_a_program_that_imports_nothing_else():
    code = """
        import pickle
        from polylogs import oneloop
        print(pickle.dumps((oneloop.B(9, 1, 2, rank=3), oneloop.C0)).hex())
    """
    data = bytes.fromhex(run_python(code))
    values, function = pickle.loads(data)
    assert (dict(values), function) == (dict(oneloop.B(9, 1, 2, rank=3)), oneloop.C0)
    assert b"polylogs._" not in data


@each_function
def test_arguments_broadcast(name):
    m1, mu2 = np.array([[1.0], [2.5]]), [1, 2, 3]
    values, one = call(name, m1=m1, mu2=mu2), call(name, m1=2.5, mu2=2)
    assert values.shape == (*one.shape, 2, 3)
    assert_same_bits(values[..., 1, 1], np.asarray(one))
    assert call(name, m1=[]).shape == (*one.shape, 0)


def test_types_follow_numpy():
    assert type(oneloop.A0(1)) is type(oneloop.B(1, 2, 3)["B0"]) is np.complex128
    assert call("B0", p=np.ones(2, np.float32)).dtype == np.complex64
    assert call("C", m1=np.ones(2, np.complex64)).dtype == np.complex64
    masked = call("B", m1=np.ma.array([1, 1j], mask=[0, 1]), rank=1)
    assert masked.mask.tolist() == [[False, True]] * 2
    assert_same_bits(masked.data[:, 0], call("B", rank=1))


@pytest.mark.parametrize(("name", "size"), [("C0", 5000), ("B", 5000), ("D", 600)])
def test_out_and_workers_keep_the_bits(name, size):
    m1 = np.linspace(1, 3, size) - 0.25j
    expected = np.concatenate([call(name, m1=part) for part in np.split(m1, 20)], axis=-1)
    out = np.empty((*expected.shape, 2), complex)[..., 0]
    assert call(name, m1=m1, out=out, workers=2) is out
    assert_same_bits(out, expected)


@each_function
@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_a_zero_imaginary_part_is_a_real_mass(name, zero):
    for m1 in 1, -0.5:
        found = call(name, m1=complex(m1, zero))
        np.testing.assert_allclose(found, call(name, m1=m1), rtol=1e-8, equal_nan=False)


@each_function
@pytest.mark.filterwarnings("error")
def test_nan_gives_nan_silently(name):
    for argument in *point_of(name), "mu2":
        values = call(name, **{argument: [np.nan, 1]})
        assert np.isnan(values[..., 0]).all()
        assert np.isfinite(values[..., 1]).all()
    assert np.isnan(call(name, m1=complex(1, np.nan))).all()


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("shape", [(), (3,), (5000,)])
def test_a_singularity_is_nan_with_one_warning_at_the_callers_line(shape, workers):
    is_singular = (np.arange(math.prod(shape)) % 100 < 2).reshape(shape)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        values = oneloop.DB0(np.where(is_singular, 4.0, 3.0), 1, 1, workers=workers)
    assert (np.isnan(values) == is_singular).all()
    (warning,) = caught
    assert (warning.filename, warning.category) == (__file__, RuntimeWarning)
    assert str(warning.message).startswith("oneloop.DB0: at some point the integral is singular")


@each_function
def test_a_bad_invariant_is_named_and_leaves_out_alone(name):
    bad = {
        "p": [(1 - 1j, "real"), (math.inf, "finite"), (-math.inf, "finite")],
        "m": [
            (1 + 1e-300j, "on or below"),
            (-math.inf, "finite"),
            (complex(1, -math.inf), "finite"),
        ],
        "mu2": [(0, "finite and above 0"), (-1, "finite"), (math.inf, "finite"), (1 - 1j, "real")],
    }
    out = np.full_like(call(name, m1=[1, 1]), 7)
    for argument in *point_of(name), "mu2":
        for number, rule in bad.get(argument) or bad[argument[0]]:
            with pytest.raises(ValueError, match=rf" {argument} of oneloop\.{name} must be {rule}"):
                call(name, **{argument: np.array([1, number])}, out=out)
    assert (out == 7).all()


@pytest.mark.parametrize(("selector", "most"), [("pole", 2), ("rank", 4)])
def test_a_pole_or_a_rank_is_one_small_integer(selector, most):
    named = rf"^{selector} of oneloop\.C must be"
    for value in -1, most + 1, 2**32, 10**5000, 0.5, math.nan:
        with pytest.raises(ValueError, match=named):
            call("C", **{selector: value})
    for value in True, np.False_, np.array(True), None, "1", [1], np.ones(2, int), 1j:
        with pytest.raises(TypeError, match=named):
            call("C", **{selector: value})
    assert_same_bits(call("C", **{selector: np.int8(1)}), call("C", **{selector: 1}))


def test_a_backend_gets_the_invariants_and_then_plain_integers(register):
    def of_arrays(p, m1, m2, mu2, pole):
        assert (type(pole), p.dtype, mu2.shape) == (int, float, (2,))
        return p + 10 * m1 + 100 * m2 + 1000 * mu2 + 1j * pole

    def of_numbers(p, m1, m2, mu2, pole, rank):
        assert (type(rank), type(p)) == (int, complex)
        return [m2 + row for row in range(SIZES["B"][rank])]

    methods = {"oneloop_b0": of_arrays, "oneloop_b_complex_scalar": of_numbers}
    with polylogs.use_backend(register(SimpleNamespace(name="mine", **methods))):
        assert oneloop.B0([1, 2], 3, 4, mu2=5, pole=2.0).tolist() == [5431 + 2j, 5432 + 2j]
        assert dict(oneloop.B(1, 2, 3 - 1j, rank=1)) == {"B0": 3 - 1j, "B1": 4 - 1j}
        with pytest.raises(NotImplementedError, match=r"no oneloop_c0; these backends have it: c"):
            call("C0")
