"""Pickles that the release wrote still load, and work. They name modules, private ones too."""

import pickle

import numpy as np
import pytest

import polylogs
from polylogs.conformance import Report, Result
from polylogs_backends import c
from tests.released import DATA

X = np.array([0.25, 0.5])


def load(name):
    return pickle.loads((DATA / f"{name}.pickle").read_bytes())


def test_functions():
    functions = load("functions")
    assert len(functions) == 18
    for name, function in functions.items():
        assert function is getattr(polylogs, name)


def test_functions_of_the_kit():
    kit = polylogs.conformance
    assert load("kit_functions") == [kit.check, kit.assert_conforms]


def test_functions_for_jax():
    pytest.importorskip("jax")
    import polylogs.jax

    functions = load("jax_functions")
    assert len(functions) == 11
    for name, function in functions.items():
        assert function is getattr(polylogs.jax, name)


def test_partial():
    expected = polylogs.polylog(3, 2.0, side="above", backend="python")
    assert load("partial")(2.0) == expected


def test_ufuncs():
    ufuncs = load("ufuncs")
    assert len(ufuncs) == 10
    for name, ufunc in ufuncs.items():
        assert ufunc is getattr(c, name)


def test_table():
    table = load("table")
    assert type(table) is polylogs.HplTable
    assert list(table) == [(0,), (1,), (0, 0), (0, 1), (1, 0), (1, 1)]
    assert table.array.shape == (6, 2)
    np.testing.assert_allclose(table[1,], -np.log1p(-X), 2e-15)
    np.testing.assert_array_equal(table[2,], table.array[3])
    assert (-1,) not in table
    assert "6 words" in repr(table)


def test_accuracy():
    assert load("accuracy") == [polylogs.Accuracy(ulp=2), polylogs.Accuracy(relative=5e-15)]


def test_report():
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
def test_the_task_in_a_lazy_dask_graph(name, call):
    """It is the object that `__array_ufunc__` gets, and that a worker calls on each chunk."""
    np.testing.assert_array_equal(load(f"task_{name}")(X), call(X), strict=True)
