"""What a family takes and gives, and what it refuses."""

import pickle
import tracemalloc

import numpy as np
import pytest

from polylogs import equations, formulas
from polylogs_backends import c
from tests.equations import systems
from tests.support import assert_same_bits


@pytest.fixture(scope="module")
def box():
    return systems.box()


def test_points_and_corners_broadcast(box):
    s, t = np.array([[-2.0], [3.0]]), np.array([-1, -2, 5j])
    values = box(s=s, t=t, via=[{"s": s}])
    assert values.shape == (*box.shape, 2, 3) == (3, 3, 2, 3)
    assert_same_bits(box({"s": 3, "t": -2}, via=[{"s": 3}]), values[..., 1, 1])
    assert box(s=[], t=1).shape == (3, 3, 0)
    assert box(s=np.ma.array([1, 2], mask=[0, 1]), t=-3).mask[0, 0].tolist() == [False, True]


def test_bits_depend_on_neither_the_threads_nor_the_instruction_set(box):
    s, t = np.random.default_rng(0).uniform(-5, 5, (2, 1200))
    values = box(s=s, t=t)
    assert_same_bits(box(s=s, t=t, workers=2), values)
    for isa in c.instruction_sets():
        own = box(s=s[:50], t=t[:50], backend=f"c-{isa}")
        if isa in ("sse2", "scalar"):
            assert own == pytest.approx(values[..., :50], rel=1e-13, abs=1e-13)
        else:
            assert_same_bits(own, values[..., :50])


def test_memory_beside_the_result_does_not_grow(box):
    def extra(rows):
        s = np.linspace(-3, -2, rows)[:, np.newaxis]
        tracemalloc.start()
        size = box(s=s, t=np.linspace(-2, -1, 500)).nbytes
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak - size

    assert extra(20) < extra(2) + 100_000


def test_pickles_keep_the_signs_of_the_roots():
    family = systems.logarithm("3 + Sqrt[x]", {"x": 1}, signs={"Sqrt[x]": -1})
    assert pickle.loads(pickle.dumps(family))(x=4)[1, 1] == pytest.approx(np.log(1 / 2))


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("Log[x]^2", r"in Log\[x\]\^2, no constant alone"),
        ("x Log[x]", "no constant alone"),
        ("Log[x] + W[2]", r"W\[2\] stands outside any logarithm"),
        ("PolyLog[2, x]", "is no logarithm"),
        ("Log[1 + x^(1/3)]", "only rational functions and square roots"),
        ("Log[Log[x]]", r"a letter has Log\[x\]"),
    ],
)
def test_an_entry_that_is_not_linear_in_logarithms(entry, cause):
    matrix = systems.matrix_of(2, {(0, 0): "Log[x]", (1, 0): entry})
    with pytest.raises(ValueError, match=rf"the entry \[1, 0\] of the matrix.*{cause}"):
        equations.Canonical(matrix, start=dict.fromkeys(matrix.variables, 2), values=[[1, 0]])


def test_an_equation_that_is_not_integrable():
    matrix = systems.matrix_of(3, {(1, 0): "Log[s]", (2, 1): "Log[s + t/10^6]"})
    with pytest.raises(ValueError, match=r"not integrable.*first in row 2"):
        equations.Canonical(matrix, start={"s": 1, "t": 1}, values=systems.first_only(2, 3))


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"matrix": [[1]]}, TypeError, "must be a Formula"),
        ({"matrix": formulas.parse("{{Log[x], 0}}")}, ValueError, "must be square"),
        ({"start": {"y": 1}}, ValueError, "start has no value for x"),
        ({"start": 1}, TypeError, "by name"),
        ({"start": {"x": [1, 2]}}, ValueError, "one number"),
        ({"start": {"x": np.inf}}, ValueError, "not finite"),
        ({"values": [1]}, ValueError, "a row for each weight"),
        ({"values": [[1], [1, 2]]}, ValueError, "one shape"),
        ({"values": [[1]] * 17}, ValueError, "past the limit of 15"),
        ({"values": formulas.parse("{{eps}}")}, ValueError, "depend on eps"),
        ({"values": formulas.parse("{{G[1, 1]}}")}, ValueError, "boundary value is not finite"),
        ({"signs": {"Sqrt[1 + x]": -1}}, ValueError, r"the roots of the letters are: Sqrt\[x\]"),
        ({"signs": {"Sqrt[x]": 2}}, ValueError, "1 or -1"),
    ],
)
def test_bad_equations(changes, error, message):
    given = {"matrix": formulas.parse("{{Log[1 + Sqrt[x]]}}"), "start": {"x": 1}, "values": [[1]]}
    given |= changes
    with pytest.raises(error, match=message):
        equations.Canonical(given.pop("matrix"), **given)


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({}, ValueError, "the variable t has no value"),
        ({"t": 1, "i0": 2}, ValueError, "1, -1 or 0"),
        ({"t": 1, "i0": {"u": -1}}, ValueError, "i0 has u"),
        ({"t": 1, "via": {"s": 1}}, TypeError, "a list of corners"),
        ({"t": 1, "via": [{"u": 1}]}, ValueError, "a corner of via has u"),
        ({"t": 1, "digits": 101}, ValueError, "at most 100 digits"),
        ({"t": [1, 2, 3]}, ValueError, "broadcast"),
    ],
)
def test_bad_calls(box, keywords, error, message):
    with pytest.raises(error, match=message):
        box(s=[-2, -3], **keywords)
