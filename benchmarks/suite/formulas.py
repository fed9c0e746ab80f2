"""Reading and evaluating seeded formulas with the shape of a two-loop result in two variables."""

import importlib.util
import itertools
import random
import re
import time
from collections.abc import Callable, Iterator
from functools import partial
from types import ModuleType
from typing import Any

from ._series import PerElement, Series
from .compiled import loop_job
from .precision import peer_folder
from .timing import Job
from .workloads import Array, Interval

#: The most L for one point, and for each point of an array.
TARGETS = {"one line": (15, None), "PolyLog": (200, 12), "G": (400, 30)}
#: How many times a plain point one may cost that is redone in pairs.
PAIRS_TARGET = 150
_SINGLE_CALLS = 256
_ONE_LINE = "PolyLog[2, 1 - x] + Log[x] Log[y]/2"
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


def _text(kind: str) -> str:
    return text_of(kind, 10_000) if kind in KINDS else _ONE_LINE


def _points(count: int) -> Array:
    return Interval(0.02, 0.48).draw(2 * count).reshape(2, count)


def formula_job(kind: str, points: int, tolerance: float | None = None) -> Job:
    formula, (x, y) = _module().parse(_text(kind)), _points(points)
    if tolerance:
        return Job(partial(formula, x=x.squeeze(), y=y.squeeze(), tolerance=tolerance), points)
    if points > 1:
        return Job(partial(formula, x=x, y=y), points)
    each = _points(_SINGLE_CALLS).T.tolist()
    return Job(lambda: [formula(x=x, y=y) for x, y in each], _SINGLE_CALLS)


def peer_job(kind: str) -> Job:
    """The same formula as a C expression over Expander's functions, in real numbers."""
    if kind == "G":
        raise NotImplementedError("Expander's library has no G")
    text = re.sub(r"PolyLog\[(\d), ", r"li\1(", _text(kind)).replace("] Log", "]*Log")
    text = text.replace("Log[", "log(").replace("]", ")")
    text = re.sub(r"(\w|\((?:[^()]|\([^()]*\))*\))\^(\d)", r"POWER\2(\1)", text)
    preamble = f"""
        #define POWER2(a) (a * a)
        #define POWER3(a) (a * a * a)
        __attribute__((const)) double li2(double), li3(double), li4(double), log(double);
        static double formula(double x, double y) {{ return {text}; }}"""
    sources = [str(peer_folder() / f"{name}.c") for name in ("Li2", "Li3", "Li4", "log")]
    flags = ["-O3", "-march=native", "-fno-math-errno", *sources]
    return loop_job("formula(creal(z), cimag(z))", [1, 1j] @ _points(8192), preamble, flags)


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


class in_pairs(PerElement):
    """No point meets this tolerance in doubles."""

    param_names = ("functions", "points")
    params = (list(KINDS), [1, 1024])

    def prepare(self, *params: Any) -> Job:
        if not importlib.util.find_spec("polylogs._contract.tape"):
            raise NotImplementedError("this commit has no pairs")
        return formula_job(params[0], params[1], tolerance=2**-53)


class reading(Series):
    unit = "seconds"

    def setup(self) -> None:
        _module()

    def track_100_kilobytes(self) -> float:
        return reading_seconds(100_000)[0]
