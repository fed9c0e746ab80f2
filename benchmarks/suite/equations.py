"""Differential equations of the size of published ones, with seeded matrices in one variable."""

import importlib
import math
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from ._series import PerElement
from .timing import Job
from .workloads import Interval

_ROOT = "(Sqrt[1 - 4/s] - 1)/(Sqrt[1 - 4/s] + 1)"


class Case(NamedTuple):
    size: int
    weight: int
    letters: list[str]
    terms: int
    start: float
    points: Interval
    #: The most L for each point.
    target: int


CASES = {
    "40 integrals, across a threshold": Case(
        40, 3, ["s", "s - 4", "s + 8", _ROOT], 400, 1, Interval(5, 20), 2000
    ),
    "40 integrals, across two singular points": Case(
        40, 3, ["s", "s - 4", "s + 8", _ROOT], 400, -1, Interval(5, 20), 2000
    ),
    "316 integrals to weight 6": Case(
        316, 6, [*(f"s - {k}" for k in range(23)), _ROOT], 49_000, -1, Interval(-20, -15), 30_000
    ),
}
#: How many times that a tolerance may cost which needs pairs.
PAIRS_TARGET = 30


@cache
def _family(name: str) -> Any:
    try:
        equations = importlib.import_module("polylogs.equations")
    except ImportError:
        raise NotImplementedError("this commit has no differential equations") from None
    formulas, case = importlib.import_module("polylogs.formulas"), CASES[name]
    random, shape = np.random.default_rng(0), (case.size, case.size, len(case.letters))
    coefficients = random.integers(-9, 9, shape) * (
        random.random(shape) < case.terms / math.prod(shape)
    )
    rows = (
        ", ".join(
            " + ".join(f"{own[k]}/6 w[{k}]" for k in np.flatnonzero(own)) or "0" for own in row
        )
        for row in coefficients
    )
    letters = {f"w[{k}]": formulas.parse(f"Log[{own}]") for k, own in enumerate(case.letters)}
    matrix = formulas.parse("{{" + "}, {".join(rows) + "}}").substitute(letters)
    values = random.normal(size=(case.weight + 1, case.size))
    return equations.Canonical(matrix, start={"s": case.start}, values=values)


def equation_job(name: str, points: int, tolerance: float | None = None) -> Job:
    return Job(
        partial(_family(name), s=CASES[name].points.draw(points), tolerance=tolerance), points
    )


class solving(PerElement):
    param_names = ("system", "points", "tolerance")
    params = (list(CASES), [1, 8], [None, 1e-15])

    def prepare(self, *params: Any) -> Job:
        return equation_job(*params)
