"""The one table of what is measured, on which arguments, and against which target."""

import math
from dataclasses import dataclass
from typing import Any, Literal, Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

#: Elements per call: enough to hide the cost of the call, and few enough to stay in the cache.
SIZE = 32_768
#: Points per call of a function that takes a microsecond or so for each.
SMALL_SIZE = 2048


class Arguments(Protocol):
    """A way to draw arguments. Its `str` names a series, so changing it ends that history."""

    def draw(self, size: int) -> Array: ...

    def contains(self, x: Array) -> Array: ...


def _random() -> np.random.Generator:
    return np.random.default_rng(0)


@dataclass(frozen=True)
class Interval:
    low: float
    high: float

    def __str__(self) -> str:
        return f"[{self.low:g}, {self.high:g}]"

    def draw(self, size: int) -> Array:
        return _random().uniform(self.low, self.high, size)

    def contains(self, x: Array) -> Array:
        return (self.low <= x) & (x <= self.high)


@dataclass(frozen=True)
class Square:
    radius: float

    def __str__(self) -> str:
        return f"[{-self.radius:g}, {self.radius:g}]^2"

    def draw(self, size: int) -> Array:
        return Interval(-self.radius, self.radius).draw(2 * size).view(complex)

    def contains(self, x: Array) -> Array:
        return (abs(x.real) <= self.radius) & (abs(x.imag) <= self.radius)


@dataclass(frozen=True)
class Decades:
    """Either sign, and a uniform logarithm."""

    count: int

    def __str__(self) -> str:
        return f"+-10^U({-self.count}, {self.count})"

    def draw(self, size: int) -> Array:
        sign, exponent = _random().uniform(-self.count, self.count, (size, 2)).T
        arguments: Array = np.copysign(10**exponent, sign)
        return arguments

    def contains(self, x: Array) -> Array:
        return Interval(10.0**-self.count, 10.0**self.count).contains(abs(x))


@dataclass(frozen=True)
class Letters:
    """Of gpl at z = 1: a row for each letter, which changes from point to point."""

    weight: int
    each: Interval | Square

    def __str__(self) -> str:
        return f"letters in {self.each}"

    def draw(self, size: int) -> Array:
        return self.each.draw(self.weight * size).reshape(self.weight, size)

    def contains(self, x: Array) -> Array:
        return self.each.contains(x)


class Variables(Letters):
    """Of multiple_polylog: a row for each x."""

    def __str__(self) -> str:
        return f"x in {self.each}"


@dataclass(frozen=True)
class Target:
    """For `c`: at most `value` E or L; or with vectors narrower than AVX-512's, `narrow`."""

    value: float
    unit: Literal["E", "L"]
    narrow: float | None = None

    def on(self, instruction_set: str) -> float:
        return self.value if instruction_set == "avx512" else self.narrow or self.value


@dataclass(frozen=True)
class Workload:
    function: str
    arguments: Arguments
    target: Target | None = None
    #: The leading argument, of a function that takes one: an order, a word or a table's weight.
    order: float | tuple[int, ...] | None = None
    #: How many times as fast as the published algorithm `c` is to be.
    speed_up: float | None = None

    @property
    def is_complex(self) -> bool:
        return self.function == "gpl" or bool(self._kind)

    @property
    def is_table(self) -> bool:
        return self.function == "hpl_table"

    @property
    def is_iterated(self) -> bool:
        return self.function in ("hpl", "hpl_table", "gpl", "multiple_polylog")

    @property
    def has_real_order(self) -> bool:
        return isinstance(self.order, float)

    @property
    def size(self) -> int:
        """Points per call, for a compiled backend."""
        return SMALL_SIZE if self.is_table or isinstance(self.arguments, Letters) else SIZE

    @property
    def orders(self) -> tuple[Any, ...]:
        return () if self.order is None else (self.order,)

    def operands(self, x: Any) -> tuple[Any, ...]:
        """Of a call, from the arguments that were drawn."""
        return (x, 1.0) if self.function == "gpl" else (*self.orders, x)

    def scalar_operands(self) -> tuple[Any, ...]:
        if isinstance(self.arguments, Letters):
            return self.operands(tuple(self.arguments.draw(1).ravel().tolist()))
        return self.operands(0.3 + 0.2j if self.is_complex else 0.3)

    def new_result(self, size: int) -> Array:
        """An `out` for so many points, with its pages mapped."""
        rows = [sum(3**k for k in range(1, self.orders[0] + 1))] if self.is_table else []
        return np.ones((*rows, size), complex if self.is_complex else float)

    @property
    def kernel(self) -> str:
        """The name of the backend's method."""
        if self.function == "polylog" and self.has_real_order:
            return f"polylog_fractional{self._kind}"
        return ("hpl" if self.is_table else self.function) + self._kind

    @property
    def name(self) -> str:
        """An identifier, shared by workloads that differ only in their label."""
        if self.function == "gpl" and isinstance(self.arguments, Letters):
            return f"{self.kernel}_weight_{self.arguments.weight}"
        if isinstance(self.order, tuple):
            return f"{self.kernel}_weight_{len(self.order)}"
        name = "_".join([self.function + self._kind, *map(str, self.orders)])
        return name.replace("-", "minus").replace(".", "_")

    @property
    def label(self) -> str:
        return f"{self.order}, " * isinstance(self.order, tuple) + str(self.arguments)

    @property
    def title(self) -> str:
        if self.function == "gpl" and isinstance(self.arguments, Letters):
            return f"{self.function}({self.arguments.weight} letters, 1)"
        operands = [*map(str, self.orders), "z" if self.is_complex else "x"]
        return f"{self.function}({', '.join(operands)})"

    @property
    def _kind(self) -> str:
        each = self.arguments.each if isinstance(self.arguments, Variables) else self.arguments
        return "_complex" if isinstance(each, Square) else ""


_LINE = Interval(-3, 3)
_PLANE = Square(3)
_UNIT = Interval(0, 1)

#: A mixed word, and then the slow kinds: with most powers of ln(1 - x), and of ln x as well.
_WORDS_4 = ((0, 1, -1, 1), (1, 1, 1, 1), (1, 1, 0, 0))
_WORDS_8 = ((0, 1, -1, 1, 0, -1, 0, 1), (1,) * 8, (1, 1, 1, 1, 0, 0, 0, 0))

WORKLOADS = (
    Workload("li3", Interval(-2, -1), Target(1.2, "E"), speed_up=6),
    Workload("li3", Interval(-1, 0), Target(1.2, "E"), speed_up=3),
    Workload("li3", Interval(0, 0.5), Target(1.2, "E"), speed_up=3),
    Workload("li3", Interval(0.5, 1), Target(1.2, "E"), speed_up=12),
    Workload("li3", Interval(1, 2), Target(1.2, "E"), speed_up=12),
    Workload("li3", Interval(2, 3), Target(1.2, "E"), speed_up=6),
    Workload("li3", _LINE, Target(1.2, "E"), speed_up=10),
    Workload("li3", Interval(-100, 100), speed_up=5),
    Workload("li3", Decades(30), Target(1.6, "E", narrow=2.2), speed_up=3),
    Workload("li2", _LINE, Target(2.5, "E")),
    Workload("li2", Interval(-3, 1)),  # where SciPy's real `spence` is defined
    Workload("li4", _LINE, Target(2.5, "E")),
    Workload("li2", _PLANE, Target(0.25, "L", narrow=0.45)),
    Workload("li3", _PLANE, Target(0.25, "L", narrow=0.45)),
    Workload("li4", _PLANE, Target(0.25, "L", narrow=0.45)),
    *(Workload("polylog", _LINE, Target(1.5, "E"), n) for n in (5, 6, 7)),
    Workload("polylog", _LINE, Target(8, "E"), order=9),
    Workload("polylog", _PLANE, Target(1, "L"), order=7),
    Workload("polylog", _LINE, order=100),
    Workload("polylog", _PLANE, order=100),
    Workload("polylog", _LINE, order=1),
    Workload("polylog", _LINE, order=-6),
    Workload("polylog", _PLANE, order=-6),
    Workload("clausen", _LINE, Target(5, "E"), order=2),
    Workload("clausen", Decades(30), order=2),
    Workload("clausen", _LINE, order=3),
    Workload("glaisher", _LINE, order=2),
    Workload("glaisher", _LINE, order=3),
    *(Workload("polylog", Interval(-3, 1), Target(20, "E"), s) for s in (1.5, -2.5)),
    *(Workload("polylog", _PLANE, Target(3, "L"), s) for s in (1.5, -2.5)),
    Workload("fermi_dirac", Interval(-20, 40), Target(8, "E"), order=0.5),
    Workload("fermi_dirac", _PLANE, order=0.5),
    Workload("bose_einstein", Interval(-5, 0), order=0.5),
    Workload("bose_einstein", _PLANE, order=0.5),
    Workload("fermi_dirac_inverse", Interval(0, 100), order=0.5),
    Workload("bose_einstein_inverse", Interval(0, 2.5), order=0.5),
    *(Workload("hpl", _UNIT, Target(8, "E"), word) for word in _WORDS_4),
    *(Workload("hpl", _UNIT, Target(16, "E"), word) for word in _WORDS_8),
    Workload("hpl", _LINE, order=_WORDS_4[0]),
    *(Workload("hpl", _PLANE, Target(2, "L"), word) for word in _WORDS_4),
    Workload("hpl", _PLANE, order=_WORDS_8[0]),
    Workload("hpl_table", _UNIT, Target(2.5, "E"), order=4),
    Workload("gpl", Letters(2, Square(2)), Target(10, "L")),
    Workload("gpl", Letters(4, Square(2)), Target(20, "L")),
    Workload("gpl", Letters(6, Square(2))),
    Workload("gpl", Letters(8, Square(2)), Target(50, "L")),
    *(Workload("gpl", Letters(weight, _UNIT)) for weight in (2, 4, 6, 8)),  # on the path
    *(Workload("multiple_polylog", Variables(2, x), order=(1, 1)) for x in (_UNIT, Square(2))),
)

#: The most microseconds for a call with Python numbers.
SCALAR_TARGETS = {
    Workload("hpl", _UNIT, order=_WORDS_4[0]): 2,
    Workload("hpl", _UNIT, order=_WORDS_8[0]): 2,
    Workload("gpl", Letters(4, Square(2))): 15,
}

#: Each measurement takes a new word in place of this one. Wider arguments need more expansions.
FIRST_CALLS = [Workload("hpl", where, order=_WORDS_8[0]) for where in (_UNIT, _LINE, _PLANE)]

#: Each measurement takes a new order, and these arguments need all of its expansions.
NEW_ORDER = Workload("fermi_dirac", Interval(-20, 40), order=0.5)

#: Statements in which each of the orders s is new, and has one point.
NEW_ORDER_CALLS = (
    "[polylog(order, 0.3) for order in s]",
    "polylog(s, 0.9)",
    "polylog(s, -7.0)",
    "polylog(s, 1 + 2j)",
    "fermi_dirac(s, 5.0)",
)

#: The points, by weight, of the tables whose memory is measured.
TABLE_POINTS = {4: 250_000, 8: 4096}

#: The workload behind the figures for array sizes, threads and memory.
BULK = Workload("li3", _LINE)

#: NumPy's functions as yardsticks: our two units of time, and the rows of the paper's table.
UNITS: dict[str, tuple[np.ufunc, Arguments]] = {"E": (np.exp, _LINE), "L": (np.log, _PLANE)}
PAPER_ROWS: dict[str, tuple[np.ufunc, Arguments]] = {
    "ln [1, 2]": (np.log, Interval(1, 2)),
    "cos [0, pi/2]": (np.cos, Interval(0, math.pi / 2)),
    "identity [-2, 2]": (np.positive, Interval(-2, 2)),
}


Groups = dict[str, dict[str, Workload]]


def by_name() -> Groups:
    """The workloads by their name, and then by word and interval."""
    groups: Groups = {}
    for workload in WORKLOADS:
        groups.setdefault(workload.name, {})[workload.label] = workload
    return groups


def by_kernel() -> Groups:
    """The workloads by their kernel, and then by order and interval."""
    groups: Groups = {}
    for workload in WORKLOADS:
        label = ", ".join([*(f"n = {n}" for n in workload.orders), str(workload.arguments)])
        groups.setdefault(workload.kernel, {})[label] = workload
    return groups
