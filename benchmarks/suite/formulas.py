"""Reading and evaluating seeded formulas with the shape of a two-loop result in two variables."""

import importlib
import itertools
import random
import time
from collections.abc import Callable, Iterator
from functools import partial
from types import ModuleType
from typing import Any

from ._series import PerElement, Series
from .timing import Job
from .workloads import Interval

#: For a formula of 10 kB, the most L for each point of an array.
TARGET = 40
_LETTERS = ("0", "1", "-y", "1 - y")
_ARGUMENTS = ("x", "y", "1 - x", "1 - y", "x/(1 - y)", "y/(1 - x)", "x + y", "-x/y")


def _classical(draw: random.Random) -> str:
    def factor(weight: int) -> str:
        argument = draw.choice(_ARGUMENTS[: 7 + (weight > 1)])
        return f"Log[{argument}]" if weight == 1 else f"PolyLog[{weight}, {argument}]"

    return "*".join(map(factor, draw.choice([(1, 1), (2,), (1, 2), (3,), (1, 1, 2), (1, 3), (4,)])))


def _generalized(draw: random.Random) -> str:
    weight = draw.randint(1, 4)
    inner = draw.randint(1, weight)
    word = f"G[{', '.join(draw.choices(_LETTERS, k=inner))}, x]"
    rest = ", ".join(draw.choices("01", k=weight - inner))
    return f"{word}*HPL[{{{rest}}}, y]" if rest else word


KINDS: dict[str, Callable[[random.Random], str]] = {"PolyLog": _classical, "G": _generalized}


def _terms(kind: str) -> Iterator[str]:
    draw = random.Random(0)
    while True:
        a, b, c, d = (draw.randint(2, 99) for _ in range(4))
        numerator = f"{a} - {b}*x^{draw.randint(2, 3)} + {c}*x*y"
        denominator = f"{d}*({draw.choice(_ARGUMENTS[:7])})^{draw.randint(2, 3)}"
        yield f"(({numerator})*{KINDS[kind](draw)})/({denominator})"


def text_of(kind: str, size: int) -> str:
    terms, lengths = itertools.tee(_terms(kind))
    totals = itertools.takewhile(size.__gt__, itertools.accumulate(len(t) + 4 for t in lengths))
    return " +\n ".join(term for term, _ in zip(terms, totals, strict=False))


def _module() -> ModuleType:
    try:
        return importlib.import_module("polylogs.formulas")
    except ImportError:
        raise NotImplementedError("this commit has no formulas") from None


def formula_job(kind: str, points: int) -> Job:
    x, y = Interval(0.02, 0.48).draw(2 * points).reshape(2, points)
    values = {"x": x, "y": y} if points > 1 else {"x": x.item(), "y": y.item()}
    return Job(partial(_module().parse(text_of(kind, 10_000)), **values), points)


def reading_seconds(size: int) -> tuple[float, float]:
    """To parse so many bytes; and for the first call, which orders the work."""
    text, parse = text_of("G", size), _module().parse
    start = time.perf_counter()
    formula = parse(text)
    parsed = time.perf_counter()
    formula(x=0.3, y=0.2)
    return parsed - start, time.perf_counter() - parsed


class of_10_kilobytes(PerElement):
    param_names = ("functions", "points")
    params = (list(KINDS), [1, 8, 8192])

    def prepare(self, *params: Any) -> Job:
        return formula_job(*params)


class reading(Series):
    unit = "seconds"

    def setup(self) -> None:
        _module()

    def track_100_kilobytes(self) -> float:
        return reading_seconds(100_000)[0]
