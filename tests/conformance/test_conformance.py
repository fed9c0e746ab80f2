"""Every backend passes the kit, and the kit fails the backends that it should."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

import polylogs
from polylogs import Accuracy
from polylogs.conformance import assert_conforms, check
from polylogs.conformance._regions import regions


def backend(**attributes):
    return SimpleNamespace(name="subject", **attributes)


def failed_intervals(subject):
    return {result.interval for result in check(subject).failures}


@pytest.mark.parametrize("name", polylogs.available_backends())
def test_backend_conforms(name):
    assert_conforms(name)


def test_undeclared_accuracy_is_held_to_the_default():
    assert check(backend(li3=lambda x: polylogs.li3(x) * (1 + 5e-13))).passed
    assert not check(backend(li3=lambda x: polylogs.li3(x) * (1 + 2e-12))).passed


@pytest.mark.parametrize("ends", [(-2, -1), (-1, 0), (0, 0.5), (0.5, 1), (1, 2), (2, 3), (3, 100)])
def test_small_error_on_one_interval_fails(ends):
    def li3(x):
        return polylogs.li3(x) + np.where((ends[0] < x) & (x < ends[1]), 1e-9, -0.0)

    report = check(backend(li3=li3))
    assert f"[{ends[0]}, {ends[1]}]" in {result.interval for result in report.failures}
    for result in report.failures:
        if result.interval.startswith("["):
            assert ends[0] < result.worst_input[0] < ends[1]


def test_declared_ulp_bound_is_enforced():
    def one_step_up(x):
        y = polylogs.li3(x)
        return np.where(np.isfinite(y) & (y != 0), np.nextafter(y, np.inf), y)

    assert not check(backend(li3=one_step_up, accuracy=Accuracy(ulp=1))).passed
    assert check(backend(li3=one_step_up, accuracy=Accuracy(ulp=3))).passed


def test_published_algorithm_cannot_claim_ulps_at_the_zero():
    subject = backend(li3=lambda x: polylogs.li3(x, backend="python"), accuracy=Accuracy(ulp=1000))
    assert "next to the zero" in failed_intervals(subject)


@pytest.mark.parametrize(
    ("argument", "wrong", "interval"),
    [
        (math.inf, math.inf, "special values"),
        (-math.inf, math.nan, "special values"),
        (0.0, 0.0, "special values"),  # also for -0.0
        (2.2250738585072014e-308, 0.0, "tiny"),
        (1.0, math.nan, "interval boundaries"),
    ],
)
def test_one_wrong_special_value_fails(argument, wrong, interval):
    subject = backend(li3=lambda x: np.where(x == argument, wrong, polylogs.li3(x)))
    assert failed_intervals(subject) == {interval}


def test_number_for_nan_fails():
    subject = backend(li3=lambda x: np.where(np.isnan(x), 0.0, polylogs.li3(x)))
    assert failed_intervals(subject) == {"special values"}


def test_identity_catches_a_backend_that_is_right_only_at_the_reference_points():
    known = np.concatenate([region.points for region in regions("li3")])
    subject = backend(li3=lambda x: polylogs.li3(x) * np.where(np.isin(x, known), 1, 1 + x * 1e-9))
    assert "duplication formula" in failed_intervals(subject)


@pytest.mark.parametrize(
    "form",
    [
        {"li3_scalar": lambda x: x},
        {"li3_into": lambda x, out: None},
        {"li3_quick": lambda x, side, out, workers: x if x == 1 else NotImplemented},
        {"hpl": polylogs.hpl, "hpl_rows": lambda words, x, out: None},
        {"li3_precise": lambda x: polylogs.li3(float(x)) + 0 * x},
    ],
)
def test_each_form_is_checked(form):
    assert not check(backend(li3=polylogs.li3, **form)).passed


def test_exception_is_reported_as_a_failure():
    with pytest.raises(AssertionError, match="ZeroDivisionError"):
        assert_conforms(backend(li3=lambda x: 1 / 0))


def test_report_shows_each_interval_with_its_worst_input():
    report = check("c")
    result = next(r for r in report.results if (r.function, r.interval) == ("li3", "[1, 2]"))
    assert 0.4 < result.error < 1
    assert repr(result.worst_input[0]) in str(report)
