"""The single integrals of `polylogs.loops`.

The data are a name alone, such as ("Tbar",) or ("dB_ds",). The arguments are the squared masses,
s if the integral has a momentum, and qq.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

from polylogs._contract.catalog import FUNCTIONS
from polylogs._contract.loop_names import dimension
from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.operations import integrals
from polylogs.formulas._graph.operations.integrals import Source, Wanted
from polylogs.formulas._graph.operations.record import (
    Algebra,
    Arithmetic,
    Batch,
    Call,
    Enclosure,
    Operation,
    rows_of,
)

INTEGRALS = {
    str(own).removeprefix("loops."): own
    for own in FUNCTIONS.values()
    if own.name.startswith("loop_")
}
#: docs/loops.md allows so much more at far ratios of the masses, and in V.
_MARGIN = 10

#: For each argument that has one, the integral that is the derivative by it, and its masses.
_SLOPES = {
    "B": {"x": "dB_dx xy", "y": "dB_dx yx", "s": "dB_ds xy"},
    "I": {"x": "dI_dx xyz", "y": "dI_dx yxz", "z": "dI_dx zxy"},
    "dI_dx": {"x": "d2I_dx2 xyz", "y": "d2I_dxdy xyz", "z": "d2I_dxdy xzy"},
    "d2I_dx2": {"x": "d3I_dx3 xyz"},
    "S": {"x": "-T xyz", "y": "-T yxz", "z": "-T zxy"},
    "U": {"y": "-V xyzu"},
    "E": {"u": "-F uvyz", "v": "-F vuyz", "y": "-F yuvz", "z": "-F zuvy"},
}


def _powers(name: str) -> tuple[int, int]:
    """Of the largest argument and of the first, in its natural size."""
    return (-1, -1) if name == "d3I_dx3" else (dimension(name), 0)


def _source(name: str) -> Source:
    return Source(INTEGRALS[name], (), _powers(name), _MARGIN)


def _batch(calls: Sequence[Call]) -> Batch:
    (name,) = calls[0].data
    return integrals.batch(_source(name), [Wanted()], rows_of(calls), _powers(name))


def _enclose(arithmetic: Arithmetic, data: tuple[str], *arguments: Enclosure) -> Enclosure:
    return integrals.enclosure(arithmetic, _source(*data), Wanted(), arguments)


class _Slopes:
    """The partial derivatives of one call."""

    def __init__(self, graph: Algebra, name: str, arguments: Sequence[int]) -> None:
        self._graph, self._name = graph, name
        names = (own.name for own in INTEGRALS[name].invariants)
        self.given = dict(zip(names, arguments, strict=True))

    def by(self, argument: str) -> int:
        graph, name, given = self._graph, self._name, self.given
        if rule := _SLOPES.get(name, {}).get(argument):
            slope = self._integral(*rule.removeprefix("-").split())
            return graph.sum([slope], [-1 if rule.startswith("-") else 1])
        if (name, argument) == ("A", "x"):
            return self._log()
        if (name, argument) == ("Aeps", "x"):
            gap = graph.sum([self._integral(own, "x") for own in ("Aeps", "A")], [1, -1])
            return graph.product((gap, given["x"]), (1, -1))
        if argument == "qq" and (running := self._running()) is not None:
            return graph.product((running, given["qq"]), (1, -1))
        raise Refusal(f"the derivative of loops.{name} by its argument {argument} is not known")

    def _integral(self, name: str, masses: str) -> int:
        others = (own.name for own in INTEGRALS[name].invariants[len(masses) :])
        return self._graph.call("loop", *(self.given[k] for k in (*masses, *others)), data=(name,))

    def _log(self) -> int:
        graph = self._graph
        return graph.call("log", graph.product((self.given["x"], self.given["qq"]), (1, -1)))

    def _running(self) -> int | None:
        """The derivative by ln qq, up to two loops. It follows from the subtractions."""
        graph, given, of = self._graph, self.given, self._integral

        def minus(a: int, b: int) -> int:
            return graph.sum((a, b), (1, -1))

        def at_rest() -> int:
            return graph.sum([minus(of("A", k), given[k]) for k in "xyz"], [1] * 3)

        rules: dict[str, Callable[[], int]] = {
            "A": lambda: minus(graph.zero, given["x"]),
            "Aeps": partial(of, "A", "x"),
            "B": lambda: graph.one,
            "Beps": partial(of, "B", "xy"),
            "I": at_rest,
            "dI_dx": lambda: minus(self._log(), graph.one),
            "d2I_dx2": lambda: graph.product([given["x"]], [-1]),
            "d3I_dx3": lambda: minus(graph.zero, graph.product([given["x"]], [-2])),
            "S": lambda: graph.sum((at_rest(), given["s"]), (1, Fraction(1, 2))),
            "T": lambda: minus(graph.one, self._log()),
            "Tbar": lambda: minus(graph.one, of("B", "yz")),
            "U": lambda: graph.sum((graph.one, of("B", "xy")), (1, 1)),
            "V": lambda: minus(graph.zero, of("dB_dx", "yx")),
            **dict.fromkeys(("dB_ds", "dB_dx", "d2I_dxdy", "M"), lambda: graph.zero),
        }
        return rules[self._name]() if self._name in rules else None


def _differential(
    graph: Algebra, data: tuple[str], arguments: Sequence[int], moves: Sequence[int]
) -> int:
    slopes = _Slopes(graph, *data, arguments)
    terms = [
        graph.product((slopes.by(argument), move), (1, 1))
        for argument, move in zip(slopes.given, moves, strict=True)
        if move != graph.zero
    ]
    return graph.sum(terms, [1] * len(terms))


OPERATIONS = {"loop": Operation(_batch, _enclose, differential=_differential, is_costly=True)}
