"""Pickles that a release wrote still load, and work. They name modules, private ones too."""

import importlib
import pickle

import numpy as np
import pytest

import polylogs
from polylogs.conformance import Report, Result
from polylogs_backends import c
from tests.released import RELEASES, recorded
from tests.released.arrays import assert_as_recorded, unpacked
from tests.released.tasks import CHUNK

X = np.array([0.25, 0.5])


@pytest.fixture(params=RELEASES)
def load(request):
    return lambda name: pickle.loads((RELEASES[request.param] / f"{name}.pickle").read_bytes())


from_d4cdd38 = pytest.mark.parametrize("load", list(RELEASES)[1:], indirect=True)


def test_functions(load):
    functions = load("functions")
    assert len(functions) == 18
    for name, function in functions.items():
        assert function is getattr(polylogs, name)


def test_functions_of_the_kit(load):
    kit = polylogs.conformance
    assert load("kit_functions") == [kit.check, kit.assert_conforms]


def test_functions_for_jax(load):
    pytest.importorskip("jax")
    import polylogs.jax

    functions = load("jax_functions")
    assert len(functions) == 11
    for name, function in functions.items():
        assert function is getattr(polylogs.jax, name)


def test_partial(load):
    expected = polylogs.polylog(3, 2.0, side="above", backend="python")
    assert load("partial")(2.0) == expected


def test_ufuncs(load):
    ufuncs = load("ufuncs")
    assert len(ufuncs) == 10
    for name, ufunc in ufuncs.items():
        assert ufunc is getattr(c, name)


def test_table(load):
    table = load("table")
    assert type(table) is polylogs.HplTable
    assert list(table) == [(0,), (1,), (0, 0), (0, 1), (1, 0), (1, 1)]
    assert table.array.shape == (6, 2)
    np.testing.assert_allclose(table[1,], -np.log1p(-X), 2e-15)
    np.testing.assert_array_equal(table[2,], table.array[3])
    assert (-1,) not in table
    assert "6 words" in repr(table)


def test_accuracy(load):
    assert load("accuracy") == [polylogs.Accuracy(ulp=2), polylogs.Accuracy(relative=5e-15)]


def test_report(load):
    report = load("report")
    good, bad = report.results
    assert (type(report), type(good)) == (Report, Result)
    assert (report.backend, report.passed, report.failures) == ("mine", False, (bad,))
    assert (good.function, good.interval, good.error, good.passed) == ("li3", "[0, 1]", 0.5, True)
    assert (good.bound.ulp, good.worst_input, good.exception) == (1, (0.25,), None)
    assert "ValueError: no" in str(report)


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("li3", polylogs.li3),
        ("polylog", lambda x: polylogs.polylog(2.5, x, side="above", backend="python")),
        ("hpl", lambda x: polylogs.hpl((0, 1), x)),
        ("gpl", lambda x: polylogs.gpl((2, x), 1)),
        ("multiple_polylog", lambda x: polylogs.multiple_polylog((2, 1), (x, 0.5))),
    ],
)
def test_the_task_in_a_lazy_dask_graph(load, name, call):
    """It is the object that `__array_ufunc__` gets, and that a worker calls on each chunk."""
    np.testing.assert_array_equal(load(f"task_{name}")(X), call(X), strict=True)


@from_d4cdd38
@pytest.mark.parametrize(
    "module", ["polylogs", "polylogs.formulas", "polylogs.loops", "polylogs.jax"]
)
def test_added_functions(load, module):
    if module == "polylogs.jax":
        pytest.importorskip("jax")
    functions = load(f"added_to_{module}")
    assert functions
    for name, function in functions.items():
        assert function is getattr(importlib.import_module(module), name)


@from_d4cdd38
def test_set(load):
    chosen, letters = load("set"), (0, 2, 1j)
    assert type(chosen) is polylogs.GplSet
    assert (len(chosen), chosen.words) == (3, ((1,), (0, 1), (2, 0, 1)))
    singly = [polylogs.gpl([letters[k] for k in word], X) for word in chosen.words]
    np.testing.assert_allclose(chosen(letters, X), singly, 0, 2e-13)


@from_d4cdd38
def test_loop_values(load):
    for function, (names, array) in recorded("loop_values").items():
        values = load("loop_values")[function]
        assert type(values) is polylogs.loops.LoopValues
        assert (list(values), len(values)) == (names.split(), len(names.split()))
        np.testing.assert_array_equal(values.array, unpacked(array), strict=True)
        np.testing.assert_array_equal([values[name] for name in values], unpacked(array))
        assert function in repr(values)


@from_d4cdd38
@pytest.mark.parametrize("name", recorded("tasks"))
def test_the_tasks_of_formulas_sets_and_loops(load, name):
    rows = np.array([task(CHUNK) for task in load("tasks")[name]])
    assert (rows.dtype == object) == ("digits" in name)
    # An estimate of an error, which may change, is far below the tolerance.
    assert_as_recorded(rows.astype(complex), recorded("tasks")[name])


@from_d4cdd38
def test_a_task_that_brings_its_backend(load):
    np.testing.assert_array_equal(load("task_with_backend")(X), c.li2(X), strict=True)
