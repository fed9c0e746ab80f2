"""Polylogarithms and zeta values, in the conventions of the several packages."""

import itertools
import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from polylogs._contract.words import expand
from polylogs._functions.types import Side
from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.operations.gamma import MAX_ORDER
from polylogs.formulas._reading.functions.builder import Builder, listable

MAX_WEIGHT = 32
_ORDERS = range(-100, 1 << 53)
#: The HPL package's letters for 1/(1 - x) + 1/(1 + x) and their difference: a sign for the second.
_MIXED_LETTERS = {"plus": 1, "minus": -1}


def _as_list(graph: Builder, nodes: Sequence[int]) -> Sequence[int]:
    """The items of {a, b}, or those written without the braces."""
    items = graph.items(nodes[0]) if len(nodes) == 1 else None
    _check_weight(len(nodes if items is None else items))
    return nodes if items is None else items


def _check_weight(weight: int) -> None:
    if weight > MAX_WEIGHT:
        raise Refusal(f"the weight is past the limit of {MAX_WEIGHT}")


def _indices(graph: Builder, nodes: Sequence[int], least: int) -> tuple[int, ...]:
    valid = range(least, MAX_WEIGHT + 1)
    indices = tuple(graph.integer(node, "each index", valid) for node in _as_list(graph, nodes))
    _check_weight(sum(max(abs(index), 1) for index in indices))
    return indices


@listable
def polylog(graph: Builder, order: int, z: int) -> int:
    value = graph.rational(order)
    if value is None or not _ORDERS.start <= value < _ORDERS.stop:
        raise graph.needs("the order must be a rational number from -100 to 2^53", order)
    return graph.call("polylog", z, data=value)


def of_order(n: int) -> Callable[[Builder, int], int]:
    return lambda graph, z: graph.call("polylog", z, data=n)


@listable
def nielsen(graph: Builder, n: int, p: int, z: int) -> int:
    zeros, ones = _indices(graph, (n, p), 1)
    return graph.call("hpl", z, data=((0,) * zeros + (1,) * ones, None))


def harmonic(graph: Builder, word: Sequence[int], z: int, side: Side | None) -> int:
    letters = _as_list(graph, word)
    mixed = [
        _MIXED_LETTERS.get(data) if operation == "variable" else None
        for operation, _, data in map(graph.nodes.__getitem__, letters)
    ]
    choices = [
        [(1, graph.one), (sign, graph.number(-1))] if sign else [(1, letter)]
        for letter, sign in zip(letters, mixed, strict=True)
    ]
    graph.spend(math.prod(map(len, choices)) * len(choices))
    terms, signs = [], []
    for chosen in itertools.product(*choices):
        plain = expand(
            _indices(graph, [graph.list_of([a for _, a in chosen])], -MAX_WEIGHT), "a word"
        )
        terms.append(graph.call("hpl", z, data=(plain, side)) if plain else graph.one)
        signs.append(math.prod(sign for sign, _ in chosen))
    return graph.sum(terms, signs)


def hpl(side: Side | None) -> Callable[..., int | None]:
    """H[{0, 1}, z] or H[0, 1, z]. H[1] is a symbol."""
    return lambda graph, *a: harmonic(graph, a[:-1], a[-1], side) if a[1:] else None


def generalized(graph: Builder, word: Sequence[int], z: int, stated: int | None = None) -> int:
    letters = _as_list(graph, word)
    signs = [graph.conventions.other_sign] * len(letters)
    if stated is not None:
        signs = [_sign(graph, sign) for sign in _as_list(graph, [stated])]
    if len(signs) != len(letters) or any(graph.items(a) is not None for a in letters):
        raise Refusal("it takes its letters, perhaps a list of as many signs, and its argument")
    if not letters:
        return graph.one
    return graph.call("gpl", *letters, z, data=(tuple(signs), graph.conventions.regularize))


def _sign(graph: Builder, node: int) -> int:
    return graph.integer(node, "each sign", range(-1, 2)) or 1


def gpl(graph: Builder, *arguments: int) -> int | None:
    """G[{a, b}, z], G[a, b, z] or G[{a, b}, {signs}, z]. G[1] is a symbol."""
    if len(arguments) == 3 and graph.items(arguments[1]) is not None:
        return generalized(graph, arguments[:1], arguments[2], arguments[1])
    return generalized(graph, arguments[:-1], arguments[-1]) if arguments[1:] else None


def multiple(graph: Builder, m: int, x: int, is_ascending: bool) -> int:
    """With one argument for several indices, the others are 1, and it goes with the largest n."""
    step = -1 if is_ascending else 1
    indices, points = _indices(graph, [m], 1)[::step], graph.items(x)
    points = (x, *[graph.one] * (len(indices) - 1)) if points is None else points[::step]
    return _nested_sum(graph, indices, points)


def li(graph: Builder, m: int, x: int) -> int:
    if graph.items(m) is None:
        return polylog(graph, m, x)
    return multiple(graph, m, x, graph.conventions.li_order == "ascending")


def li_of_any_package(graph: Builder, m: int, x: int) -> int:
    value = li(graph, m, x)
    if graph.items(m) is not None and not graph.conventions.li_order:
        graph.has_guessed_li_order |= value != multiple(graph, m, x, is_ascending=True)
    return value


def _nested_sum(graph: Builder, m: Sequence[int], x: Sequence[int]) -> int:
    """Over n1 > n2 > ..."""
    if len(m) != len(x):
        raise Refusal(f"it has {len(m)} indices, but {len(x)} arguments")
    if len(m) < 2:
        return graph.call("polylog", *x, data=m[0]) if m else graph.one
    return graph.call("multiple_polylog", *x, data=tuple(m))


@listable
def zeta(graph: Builder, s: int) -> int:
    value = graph.rational(s)
    if value is not None and value > 1 and value.denominator > 1:
        return polylog(graph, s, graph.one)
    if value == 1:
        raise Refusal("it has a pole at 1")
    return graph.constant(graph.integer(s, "its argument", range(_ORDERS.start, 10_001)))


@listable
def hurwitz_zeta(graph: Builder, s: int, a: int | None = None) -> int:
    """For other a, the definitions differ."""
    if a is None:
        return zeta(graph, s)
    n = graph.integer(s, "its first argument", range(2, MAX_ORDER + 2)) - 1
    if (graph.rational(a) or 0) <= 0:
        raise graph.needs("its second argument must be a positive rational number", a)
    scale = Fraction((-1) ** (n + 1), math.factorial(n))
    return graph.sum([graph.call("polygamma", a, data=n)], [scale])


def mzv(graph: Builder, m: int, signs: int | None = None) -> int:
    """Over n1 > n2 > ..., where a negative index or sign makes its sum alternate."""
    if signs is None and graph.items(m) is None:
        return graph.constant(graph.integer(m, "its argument", range(2, 10_001)))
    indices = _indices(graph, [m], -MAX_WEIGHT if signs is None else 1)
    stated = indices if signs is None else _indices(graph, [signs], -MAX_WEIGHT)
    if 0 in indices:
        raise Refusal("an index is 0")
    x = [graph.number(1 if sign > 0 else -1) for sign in stated]
    return _nested_sum(graph, [abs(index) for index in indices], x)
