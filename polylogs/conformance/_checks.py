"""Running a backend over the reference values."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter

import numpy as np

from polylogs._call.precision import working_at, working_context
from polylogs._contract.accuracy import Accuracy
from polylogs._contract.arrays import Array
from polylogs._contract.function import Arguments
from polylogs._contract.parameters import Signs
from polylogs._registry.backend import Backend
from polylogs._registry.kernel import Form, Kernel, Style
from polylogs._registry.registry import registry
from polylogs.conformance._identities import duplication
from polylogs.conformance._regions import Region, regions
from polylogs.conformance._report import Report, Result, table, verdict

#: The precision at which a `_precise` method is checked, and its bound there.
_PRECISE_BITS = 76
_PRECISE_BOUND = Accuracy(relative=1e-20)
_PRECISE_POINTS = 6
_LEAST_PRECISE_STEP = 3


def check(backend: str | object) -> Report:
    """Check every function of a backend, given by name or as an object, registered or not.

    Each form of a function, and its quick entry, is held to the declared accuracy.
    """
    subject = (
        registry.get(backend) if isinstance(backend, str) else Backend(backend, "unregistered")
    )
    return Report(backend=subject.name, results=tuple(results(subject)))


def assert_conforms(backend: str | object) -> None:
    """Raise an AssertionError that lists the failures, unless `check(backend)` passes."""
    __tracebackhide__ = True
    report = check(backend)
    if not report.passed:
        raise AssertionError(f"{verdict(report)}\n{table(report.failures)}")


def results(backend: Backend) -> Iterator[Result]:
    """The worst for each function and interval, as soon as it is known."""
    by_place = itertools.groupby(_all_results(backend), attrgetter("function", "interval"))
    return (max(group, key=attrgetter("error")) for _, group in by_place)


def _all_results(backend: Backend) -> Iterator[Result]:
    for name, kernel in backend.kernels.items():
        forms = list(_each_form(kernel, backend.quick.get(kernel.method.function)))
        for region in regions(name):
            if region.is_slow and kernel.style is Style.BY_ELEMENT:
                continue
            bound = backend.accuracy(name, region.group)
            errors = partial(_reference_errors, forms, region, bound)
            yield _worst(name, region.name, bound, region.calls, errors)
        if identity := duplication(kernel.method):
            bound = backend.accuracy(name)
            errors = partial(identity.errors, kernel, bound)
            calls = list(zip(*(operand.tolist() for operand in identity.operands), strict=True))
            yield _worst(name, "duplication formula", bound, calls, errors)
    for name, kernel in backend.precise.items():
        for region in (region for region in regions(name) if not region.is_slow):
            step = max(_LEAST_PRECISE_STEP, -(-len(region.calls) // _PRECISE_POINTS))
            errors = partial(_precise_errors, backend, kernel, region, step)
            yield _worst(
                f"{name}_precise", region.name, _PRECISE_BOUND, region.calls[::step], errors
            )


def _each_form(kernel: Kernel, quick: Form | None) -> Iterator[Kernel]:
    """A kernel for each way in which the backend gives these values."""
    function, bare = kernel.method.function, replace(kernel, array=None, into=None, scalar=None)
    yield from (
        replace(bare, **{form: method})
        for form in ("array", "into", "scalar")
        if (method := getattr(kernel, form))
    )
    if rows := kernel.rows:
        yield replace(bare, into=lambda word, z, out: rows((word,), z, out[np.newaxis]))

    def through_quick(*call: object) -> object:
        assert quick
        regularized = [True] * (len(function.parameters) - len(call))
        value = quick(*call, *regularized, *[None] * (3 if function.cut else 2))
        if value is NotImplemented:
            return kernel(
                *function.map(lambda a, kind: a if isinstance(kind, Signs) else np.array([a]), call)
            )[..., 0][()]
        return value

    if quick:
        yield replace(bare, scalar=through_quick)


def _worst(
    method: str,
    interval: str,
    bound: Accuracy,
    calls: Sequence[Arguments],
    errors: Callable[[], Array],
) -> Result:
    result = partial(Result, function=method, interval=interval, bound=bound)
    try:
        measured = np.nan_to_num(errors(), nan=math.inf, posinf=math.inf)
    except Exception as error:
        return result(error=math.inf, worst_input=(), exception=f"{type(error).__name__}: {error}")
    index = int(np.argmax(measured))
    return result(error=float(measured[index]), worst_input=calls[index])


def _reference_errors(forms: Sequence[Kernel], region: Region, bound: Accuracy) -> Array:
    def errors(values: Array) -> Array:
        if bound.ulp:
            return region.truth.ulp_errors(values, _doubt(region))
        return region.truth.relative_errors(values, region.floor, region.by_part)

    worst = np.max([errors(region.values_by(form)) for form in forms], axis=0)
    return np.asarray(worst.reshape(-1, region.rows).max(axis=1))


def _doubt(region: Region) -> Array | float:
    """GiNaC's values have 25 digits of the modulus or the floor; Arb's have 25 in each part."""
    if not region.method.function.has_word:
        return 0
    size = np.abs(np.nan_to_num(region.truth.nearest, posinf=0, neginf=0)).max(axis=1)
    return np.asarray(2e-24 * np.maximum(size, region.floor))


def _precise_errors(backend: Backend, kernel: Kernel, region: Region, step: int) -> Array:
    def error(value: object, line: int) -> float:
        value, true = mp.mpc(value), mp.mpc(*map(mp.convert, region.values[line]))
        if mp.isfinite(true):
            return float(abs(value - true) / max(abs(true), region.floor[line], 1e-320))
        return 0.0 if str(value) == str(true) else math.inf

    assert kernel.scalar
    function, errors = kernel.method.function, []
    with working_at(_PRECISE_BITS, backend):
        mp = working_context()
        for index in range(0, len(region.calls), step):
            call = function.map(
                lambda a, _: a if type(a) is int else mp.convert(a), region.calls[index]
            )
            values = np.ravel(np.array(kernel.scalar(*call), object))
            lines = range(index * region.rows, (index + 1) * region.rows)
            errors.append(np.max([error(*pair) for pair in zip(values, lines, strict=True)]))
    return np.array(errors)
