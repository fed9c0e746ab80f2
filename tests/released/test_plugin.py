"""A plugin written from the released docs/backends.md: every method in every form.

It asserts what it is given, and takes its values from a built-in backend.
"""

from functools import partial
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

import polylogs
from tests.released.test_signatures import LOOPS

X, Z = np.array([[0.25, -0.5], [0.125, 0.75]]), np.array([0.25 + 0.5j, -1.5 - 1j])
#: The function that each method serves, the kinds of its operands, and its caller's arguments.
METHODS = {
    **{f"li{n}": (f"li{n}", [float], [X]) for n in (2, 3, 4)},
    **{f"li{n}_complex": (f"li{n}", [complex], [Z]) for n in (2, 3, 4)},
    **{name: (name, [int, float], [5, X]) for name in ("polylog", "clausen", "glaisher")},
    "polylog_complex": ("polylog", [int, complex], [5, Z]),
    "polylog_fractional": ("polylog", [float, float], [2.5, X]),
    "polylog_fractional_complex": ("polylog", [float, complex], [2.5, Z]),
    "polylog_complex_order": ("polylog", [complex, complex], [2.5 + 1j, Z / 8]),
    **{
        f"{name}{suffix}": (name, [float, kind], [0.5, eta - 3])
        for name in ("fermi_dirac", "bose_einstein")
        for suffix, kind, eta in (("", float, X), ("_complex", complex, Z))
    },
    "fermi_dirac_inverse": ("fermi_dirac_inverse", [float, float], [0.5, abs(X) / 8]),
    "hpl": ("hpl", ["word", float], [(1, -2), X]),
    "hpl_complex": ("hpl", ["word", complex], [(1, -2), Z]),
    "gpl": ("gpl", ["letters", complex, "i0"], [(2, Z), 0.5]),
    # From d4cdd38 on
    "bose_einstein_inverse": ("bose_einstein_inverse", [float, float], [0.5, abs(X) / 8]),
    **{
        f"{name}_complex_order": (name, [complex, complex], [0.5 + 1j, Z - 3])
        for name in ("fermi_dirac", "bose_einstein")
    },
}
DTYPES = {int: np.int64, float: np.float64, complex: np.complex128}
FORMS = ("", "_into", "_scalar", "_precise")

each_form = pytest.mark.parametrize("form", FORMS, ids=lambda form: form or "array")


def check_operand(operand, kind, form, lengths):
    if kind == "word":
        assert type(operand) is tuple
        assert 1 <= len(operand) <= 12
        assert all(type(letter) is int and letter in (-1, 0, 1) for letter in operand)
    elif kind == "letters":
        assert type(operand) is tuple
        assert 1 <= len(operand) <= 12
        for letter in operand:
            check_operand(letter, complex, form, lengths)
    elif kind == "i0":
        assert operand is None or (type(operand) is tuple and {*operand} <= {-1, 1})
    elif form == "_scalar" or (form == "_precise" and kind is int):
        assert type(operand) is kind
    elif form == "_precise":
        assert type(operand) is (mpmath.mpf if kind is float else mpmath.mpc)
    else:
        assert (type(operand), operand.dtype, operand.ndim) == (np.ndarray, DTYPES[kind], 1)
        assert operand.flags.c_contiguous
        assert operand.flags.writeable
        lengths.add(len(operand))


def method(calls, name, form, *operands):
    function, kinds, _ = METHODS[name]
    operands, out = (operands[:-1], operands[-1]) if form == "_into" else (operands, None)
    lengths = set() if out is None else {len(out)}
    for operand, kind in zip(operands, kinds, strict=True):
        check_operand(operand, kind, form, lengths)
    assert len(lengths) <= 1
    calls.append(name)

    is_slow = form == "_precise" or name.endswith("_complex_order")
    keywords = {"regularize": True} if name == "gpl" else {}
    values = getattr(polylogs, function)(
        *operands, backend="mpmath" if is_slow else "c", **keywords
    )
    if form == "_into":
        assert out.dtype == values.dtype
        out[...] = values
        return None
    if not form:
        # A method may overwrite its operands.
        for operand in operands:
            if isinstance(operand, np.ndarray):
                operand[...] = 0
    return values.item() if form == "_scalar" else values


@pytest.fixture
def plugin(register, form):
    calls = []
    methods = {name + form: partial(method, calls, name, form) for name in METHODS}
    accuracy = {"li3": polylogs.Accuracy(ulp=2), "hpl/small": polylogs.Accuracy(relative=1e-14)}
    backend = SimpleNamespace(name="released", isa="any", accuracy=accuracy, calls=calls, **methods)
    register(backend)
    return backend


def assert_served(plugin, form, name, function, arguments, **keywords):
    """The plugin's method, and no other, gives what the default backend does."""

    def call(arguments, **more):
        result = getattr(polylogs, function)(*arguments, **keywords, **more)
        return getattr(result, "array", result)

    def first(argument, convert):
        if isinstance(argument, tuple):
            return tuple(first(item, convert) for item in argument)
        return convert(argument.flat[0].item()) if isinstance(argument, np.ndarray) else argument

    point = first(tuple(arguments), lambda number: number)
    if form == "_precise":
        cases = [(first(tuple(arguments), mpmath.mpmathify), point)]
    else:
        cases = [(arguments, arguments), (point, point)]
    for given, doubles in cases:
        plugin.calls.clear()
        served, expected = call(given, backend=plugin.name), call(doubles)
        assert {*plugin.calls} == {name}
        assert form == "_precise" or served.dtype == expected.dtype
        np.testing.assert_allclose(np.array(served, complex), expected, 1e-12)


@each_form
@pytest.mark.parametrize("name", METHODS)
def test_method(plugin, form, name):
    function, _, arguments = METHODS[name]
    assert_served(plugin, form, name, function, arguments)


@each_form
@pytest.mark.parametrize(
    ("name", "function", "arguments", "keywords"),
    [
        ("li3_complex", "li3", [X + 2], {"side": "above"}),
        ("hpl_complex", "hpl", [(1, 0), X - 2], {"side": "below"}),
        ("hpl", "hpl_table", [2, X], {}),
        ("hpl", "nielsen", [2, 2, X], {}),
        ("gpl", "gpl", [(0.5, 3), X + 2], {"i0": (-1, 1)}),
        ("gpl", "multiple_polylog", [(2, 1), (X, 0.5)], {}),
    ],
)
def test_what_the_facade_builds_on_a_method(plugin, form, name, function, arguments, keywords):
    assert_served(plugin, form, name, function, arguments, **keywords)


def test_hpl_from_li2_and_li3(register):
    calls = []
    methods = {name: partial(method, calls, name, "") for name in ("li2", "li3")}
    name = register(SimpleNamespace(name="released", **methods))
    served = polylogs.hpl((0, 1, 1), abs(X), backend=name)
    assert "li3" in calls
    np.testing.assert_allclose(served, polylogs.hpl((0, 1, 1), abs(X)), 0, 2e-14)


@pytest.mark.parametrize("form", ["", "_into", "_scalar"])
@pytest.mark.parametrize("function", LOOPS)
def test_method_of_a_loop_integral(register, function, form):
    public, point = getattr(polylogs.loops, function), range(1, len(LOOPS[function]) + 1)
    has_rows = function in ("self_energy", "vacuum")

    def values(*operands, backend="c"):
        result = public(*operands[:-1], qq=operands[-1], backend=backend)
        return result.array if has_rows else result

    def doubled(*operands):
        given = operands[: len(point) + 1]
        for operand in given:
            check_operand(operand, float, form, set())
        if form == "_into":
            operands[-1][...] = 2 * values(*given)
            return None
        return (2 * values(*given)).tolist() if form == "_scalar" else 2 * values(*given)

    name = function if has_rows else f"loop_{function.lower()}"
    backend = register(SimpleNamespace(name="released", **{name + form: doubled}))
    np.testing.assert_allclose(values(*point, [2, 3], backend=backend), 2 * values(*point, [2, 3]))


@pytest.mark.parametrize("suffix", ["", "_complex"])
def test_method_of_multiple_polylog(register, suffix):
    x = Z if suffix else X
    methods = {f"multiple_polylog{suffix}": lambda m, x: m[0] * x[0] + m[1] * x[1]}
    name = register(SimpleNamespace(name="released", **methods))
    np.testing.assert_array_equal(
        polylogs.multiple_polylog((2, 1), (x, 4), backend=name), 2 * x + 4
    )


def test_the_forms_that_share_work_among_words(register):
    def hpl_rows(words, x, out):
        out[...] = [len(word) * x for word in words]

    def gpl_plan(words):
        def plan(alphabet, z, i0, regularize, out):
            assert (tuple(i0), regularize) == ((1, -1), True)
            out[...] = [alphabet[word[0]] * z for word in words]

        return plan

    methods = {name: partial(method, [], name, "") for name in ("hpl", "gpl")}
    name = register(
        SimpleNamespace(name="released", hpl_rows=hpl_rows, gpl_plan=gpl_plan, **methods)
    )
    np.testing.assert_array_equal(polylogs.hpl_table(2, X, backend=name)[0, 1], 2 * X)
    served = polylogs.GplSet([(1,), (0, 1)])((2, 4), Z, (1, -1), regularize=True, backend=name)
    np.testing.assert_array_equal(served, [4 * Z, 2 * Z])


@pytest.mark.parametrize("form", ["", "_into", "_scalar"])
def test_a_set_from_gpl(plugin, form):
    chosen = polylogs.GplSet([(1,), (0, 1)])
    np.testing.assert_allclose(chosen((2, 4j), Z, backend=plugin.name), chosen((2, 4j), Z), 1e-12)
    assert {*plugin.calls} == {"gpl"}


def test_long_and_quick_forms_and_attributes(register):
    def li3_quick(z, side, out, workers):
        return (
            np.float64(7) if type(z) is float and side is out is workers is None else NotImplemented
        )

    forms = {"li2": np.negative, "li3": np.negative, "li2_long": lambda x: 2 * x}
    name = register(
        SimpleNamespace(name="released", li3_quick=li3_quick, derives_hpl=False, **forms)
    )
    assert (polylogs.li3(0.5, backend=name), polylogs.li3([0.5], backend=name)) == (7, [-0.5])
    long = X.astype(np.longdouble)
    np.testing.assert_array_equal(polylogs.li2(long, backend=name), 2 * long, strict=True)
    with pytest.raises(NotImplementedError):
        polylogs.hpl((0, 1), 0.5, backend=name)

    heavy = register(
        SimpleNamespace(name="heavy", max_weight=20, hpl=lambda word, x: len(word) * x)
    )
    assert polylogs.hpl((20,), 0.5, backend=heavy) == 10
