"""Comparisons, and the functions that have cases. Only real numbers have an order."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import combinations, pairwise
from typing import TypeAlias

from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.nodes import reachable
from polylogs.formulas._reading.functions.builder import Builder, Function, listable

#: It gives 1 or 0.
Test: TypeAlias = Callable[..., int]


def negated(graph: Builder, holds: int) -> int:
    return graph.choice(holds, graph.zero, graph.one)


def every(graph: Builder, conditions: Iterable[int]) -> int:
    """A later one counts only where those before it hold."""
    return reduce(
        lambda a, b: b if a == graph.one else graph.choice(a, b, graph.zero), conditions, graph.one
    )


def of_numbers(graph: Builder, holds: int) -> int:
    return graph.call("of_numbers", holds)


def equal(graph: Builder, a: int, b: int) -> int:
    if graph.checked(a) == graph.checked(b):
        return graph.one
    if graph.is_number(a) and graph.is_number(b):
        return graph.call("equal", a, b)
    if graph.nodes[a].operation == graph.nodes[b].operation == "truth":
        return graph.choice(graph.holds(a), graph.holds(b), negated(graph, graph.holds(b)))
    left, right = graph.items(a), graph.items(b)
    if left is not None and right is not None and len(left) == len(right):
        return every(graph, (equal(graph, *pair) for pair in zip(left, right, strict=True)))
    for own in a, b:
        if graph.is_number(own) and own in graph.varying:
            raise graph.needs("a variable is compared with what is no number", own)
        if graph.nodes[own].operation == "series":
            raise Refusal("a series is compared; take Normal of it first")
    return graph.zero


def same(graph: Builder, a: int, b: int) -> int:
    """As for a pattern. A variable is a number, and so is nothing else."""
    if graph.is_number(a) != graph.is_number(b) or graph.refusal(a) or graph.refusal(b):
        return graph.number(int(a == b))
    return equal(graph, a, b)


def is_plain_number(graph: Builder, z: int) -> int:
    """Pi is none, but N[Pi] is, and a graph does not tell them apart."""
    if graph.is_number(z) and z not in graph.varying:
        kinds = {
            graph.nodes[node].operation for node in reachable(graph.nodes, [z]) if node != graph.i
        }
        if not kinds <= {"number", "sum", "product"}:
            raise Refusal("NumberQ of an irrational constant is not followed; ask NumericQ")
    return is_number(graph, z)


def less(graph: Builder, a: int, b: int) -> int:
    if not (graph.is_number(graph.checked(a)) and graph.is_number(graph.checked(b))):
        raise Refusal("only numbers can be compared")
    return graph.call("less", a, b)


def is_number(graph: Builder, z: int) -> int:
    if not graph.is_number(z):
        return graph.zero
    return graph.call("equal", z, z) if z in graph.varying else graph.one


def is_real(graph: Builder, z: int) -> int:
    return equal(graph, graph.call("imag", z), graph.zero) if graph.is_number(z) else graph.zero


def is_integer(graph: Builder, z: int) -> int:
    if not graph.is_number(z):
        return graph.zero
    return equal(graph, graph.call("floor", graph.call("real", z)), z)


def has_sign(relation: str) -> Function:
    def test(graph: Builder, z: int) -> int:
        holds = RELATIONS[relation](graph, graph.call("real", z), graph.zero)
        return graph.truth(every(graph, (is_real(graph, z), holds)))

    return test


def has_parity(remainder: int) -> Test:
    return lambda g, z: is_integer(g, g.over(g.minus(z, g.number(remainder)), g.number(2)))


def question(test: Test) -> Function:
    """Such as IntegerQ, which is false of a symbol."""
    return lambda graph, z: graph.truth(of_numbers(graph, test(graph, graph.checked(z))))


RELATIONS: dict[str, Test] = {
    "Less": less,
    "Greater": lambda graph, a, b: less(graph, b, a),
    "LessEqual": lambda graph, a, b: negated(graph, less(graph, b, a)),
    "GreaterEqual": lambda graph, a, b: negated(graph, less(graph, a, b)),
    "Equal": equal,
    "Unequal": lambda graph, a, b: negated(graph, equal(graph, a, b)),
    "SameQ": lambda graph, a, b: of_numbers(graph, same(graph, a, b)),
    "UnsameQ": lambda graph, a, b: negated(graph, of_numbers(graph, same(graph, a, b))),
}


def _chain(name: str) -> Function:
    def chain(graph: Builder, *sides: int) -> int:
        graph.spend(len(sides) ** 2 * name.startswith("Un"))
        pairs = combinations(sides, 2) if name.startswith("Un") else pairwise(sides)
        return graph.truth(every(graph, (RELATIONS[name](graph, *pair) for pair in pairs)))

    return chain


def _inequality(graph: Builder, *parts: int) -> int:
    names = [graph.nodes[part].data for part in parts[1::2]]
    if len(parts) % 2 == 0 or not RELATIONS.keys() >= {*names}:
        raise Refusal("it takes numbers, with a comparison between each two")
    pairs = zip(names, pairwise(parts[::2]), strict=True)
    return graph.truth(every(graph, (RELATIONS[name](graph, *pair) for name, pair in pairs)))


def _flattened(graph: Builder, nodes: Sequence[int]) -> list[int]:
    graph.spend(len(nodes))
    lists = ((node, graph.items(node)) for node in nodes)
    return [z for node, own in lists for z in ([node] if own is None else _flattened(graph, own))]


def _extreme(relation: str) -> Function:
    def extreme(graph: Builder, *given: int) -> int:
        if not (values := _flattened(graph, given)):
            raise Refusal("it needs a number")
        return reduce(lambda a, b: graph.choice(RELATIONS[relation](graph, a, b), a, b), values)

    return extreme


minimum, maximum = _extreme("Less"), _extreme("Greater")


@listable
def unit_step(graph: Builder, *x: int) -> int:
    return every(graph, (RELATIONS["GreaterEqual"](graph, own, graph.zero) for own in x))


@listable
def heaviside(graph: Builder, x: int) -> int:
    return graph.choice(equal(graph, x, graph.zero), graph.undefined, less(graph, graph.zero, x))


def kronecker_delta(graph: Builder, first: int, *others: int) -> int:
    return every(graph, (equal(graph, first, other) for other in others or [graph.zero]))


def floor(graph: Builder, x: int) -> int:
    return graph.call("floor", x)


def ceiling(graph: Builder, x: int) -> int:
    return graph.minus(graph.zero, floor(graph, graph.minus(graph.zero, x)))


def modulo(graph: Builder, m: int, n: int) -> int:
    return graph.minus(m, graph.times(n, floor(graph, graph.over(m, n))))


#: What the operators of every language are calls of.
COMPARISONS: dict[str, Function] = {name: _chain(name) for name in RELATIONS}
COMPARISONS["Inequality"] = _inequality
COMPARISONS["Not"] = lambda graph, condition: graph.truth(negated(graph, graph.holds(condition)))
