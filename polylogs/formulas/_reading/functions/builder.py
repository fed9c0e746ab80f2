"""The graph of a text, which also holds what is no number, or none yet."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial, wraps
from typing import Literal, TypeAlias

from polylogs.formulas._algebra.deciding import DecidingGraph
from polylogs.formulas._errors import Endless, NeedsValue, NoValue, Refusal
from polylogs.formulas._graph import series
from polylogs.formulas._graph.nodes import (
    Holders,
    Node,
    Rational,
    Remainders,
    reachable,
    remainders_of,
    truncated,
)
from polylogs.formulas._running.samples import samples

LiOrder: TypeAlias = Literal["ascending", "descending"]
#: From a Builder and the nodes of the arguments. None if that call is no function after all.
Function: TypeAlias = Callable[..., int | None]
#: The last meaning of a call that has got none, from its name, its arguments and its place.
LeftOver: TypeAlias = Callable[[str, Sequence[int], str], int | None]


@dataclass(frozen=True)
class Conventions:
    """What the caller has said of those in which packages differ."""

    li_order: LiOrder | None = None
    regularize: bool = False
    #: The sign of i0 for some letters of G, and for all the others. 0 stands for z (1 - i0).
    signs: Mapping[int, int] = field(default_factory=dict)
    other_sign: int = 0
    #: For one-loop integrals: the node of the squared scale, if one is given, and a power of 1/eps.
    mu2: int | None = None
    pole: int = 0
    #: The nodes of "s" and "qq", for the short notation of `polylogs.loops`. Either turns that on.
    implicit: Mapping[str, int] = field(default_factory=dict)


class Builder(DecidingGraph):
    """A part that is refused becomes a node, and so spoils only what needs its value."""

    def __init__(self, budget: int) -> None:
        super().__init__(budget)
        self.conventions = Conventions()
        #: Mathematica has no multiple Li of its own, and its packages differ.
        self.has_guessed_li_order = False
        self.has_integrals = False
        self._unfinished = Holders(self.nodes)
        self._refusals: dict[str, Refusal] = {}
        self._settled: dict[int, int] = {}
        #: What stands in the O() of each dropped term.
        self._dropped: dict[int, int] = {}
        #: Those of them that only mark a sum as what is left of a series.
        self._marks: set[int] = set()
        self.null, self.undefined = self.string("Null"), self.node("undefined", (self.zero,))
        #: A time or a text, as is all that is computed from one.
        self.opaque = self.string("...")
        self.infinity = self.unreadable(NoValue("Infinity is not a finite number"))

    def stand_in(self, name: str) -> int:
        """For a parameter. It is that variable only once finished, so no value reaches it."""
        return self._unfinished.mark(self.variable(f"{name}_ "))

    def dropped(self, size: int) -> int:
        """The O() of GiNaC and Maple. It is 0 once finished, but tells where its series ends."""
        self._dropped[node := self.stand_in(f"O({len(self._dropped)})")] = size
        return node

    @property
    def remainder_count(self) -> int:
        """Of the O() so far."""
        return len(self._dropped) - len(self._marks)

    def series_in(self, x: int, origin: int, terms: dict[Rational, int], order: Rational) -> int:
        """In an expression such as 2 eps it is only a sum, with a mark that it has an end."""
        node = series.series(self, x, origin, terms, order)
        if x not in self.varying or self.nodes[x].operation == "variable":
            return node
        return self.plus(node, self._mark(series.normal(self, x)))

    def normal(self, node: int) -> int:
        return self._unmarked(series.normal(self, node))

    def _mark(self, small: int) -> int:
        """A dropped term of unknown order. It goes once `small` has become a constant."""
        self._marks.add(mark := self.dropped(self.one))
        return self.times(mark, small)

    def _unmarked(self, node: int) -> int:
        if not self._marks:
            return node
        inside = reachable(self.nodes, [node], self._unfinished.__contains__)
        self.spend(len(inside))
        marks = self._marks.intersection(inside)
        return self.replaced(node, dict.fromkeys(marks, self.zero)) if marks else node

    def _combined(self, node: Node) -> int:
        """Marks take no part in the expansion, but pass to its result."""
        plain = node._replace(arguments=(*map(self._unmarked, node.arguments),))
        if plain == node:
            return series.combined(self, node, partial(samples, self))
        operation, arguments, data = self.nodes[value := self.built(plain)]
        if operation != "series":
            return value
        x, origin, *coefficients = arguments
        terms = dict(zip(data[0], coefficients, strict=True))
        first = min(terms, default=data[1] - 1)
        terms[first] = self.plus(terms.get(first, self.zero), self._mark(x))
        return series.series(self, x, origin, terms, data[1])

    def string(self, text: str) -> int:
        return self.other("string", (), text)

    def truth(self, holds: int) -> int:
        return self.other("truth", (holds,))

    def rule(self, label: str, value: int, replaced: int | None) -> int:
        if self.nodes[value].operation == "rule":
            raise Refusal("the value of a rule is another rule")
        if replaced is None or self.refusal(replaced):
            return self.other("rule", (value,), label)
        return self.other("rule", (value, replaced), label)

    def unreadable(self, refusal: Refusal) -> int:
        self._refusals[str(refusal)] = refusal
        return self.other("unreadable", (), str(refusal))

    def unevaluated(self, name: str, arguments: Sequence[int], refusal: Refusal) -> int:
        """A later definition, or a rule, may still give this call a meaning."""
        self._refusals[str(refusal)] = refusal
        return self.built(Node("unevaluated", (*arguments,), (name, str(refusal))))

    def refusal(self, node: int) -> Refusal | None:
        operation, _, data = self.nodes[node]
        return self._refusals[data].at("") if operation == "unreadable" else None

    def why(self, unevaluated: int) -> Refusal:
        return self._refusals[self.nodes[unevaluated].data[1]]

    def checked(self, node: int) -> int:
        if refusal := self.refusal(node):
            raise refusal
        return node

    def needs(self, problem: str, node: int) -> Refusal:
        """For an argument that will not do, unless a value for its variables changes that."""
        return self.refusal(node) or (NeedsValue if node in self.varying else Refusal)(problem)

    def integer(self, node: int, what: str, valid: range) -> int:
        value = self.rational(node)
        if not (isinstance(value, int) and value in valid):
            raise self.needs(f"{what} must be an integer from {valid[0]} to {valid[-1]}", node)
        return value

    def listed(self, node: int, what: str = "its argument") -> tuple[int, ...]:
        if (items := self.items(node)) is None:
            raise self.needs(f"{what} must be a list", node)
        return items

    def holds(self, node: int) -> int:
        """1 or 0, for a condition. GiNaC and Maple write an equation as they write a rule."""
        operation, arguments, _ = self.nodes[node]
        if operation == "rule" and len(arguments) == 2:
            return self.call("equal", *arguments)
        if operation != "truth":
            raise self.needs("a condition must be a comparison, True or False", node)
        return arguments[0]

    def call(self, operation: str, *arguments: int, data: object = None) -> int:
        if operation == "gpl":
            assert isinstance(data, tuple)
            letters = zip(arguments, data[0], strict=False)
            data = tuple(sign or self.conventions.signs.get(a, 0) for a, sign in letters), data[1]
        return super().call(operation, *arguments, data=data)

    def choice(self, holds: int, a: int, b: int) -> int:
        """Where a case has no value, that is NaN."""
        if (known := self.rational(self.checked(holds))) is not None or a == b:
            return a if known else b
        self.spend(4)
        lacking = [self._lacks_value(case) for case in (a, b)]
        if all(lacking):
            return a
        a, b = (
            self.undefined if lacks else own for own, lacks in zip((a, b), lacking, strict=True)
        )
        for case in filter(self.refusal, (a, b)):
            return case
        kinds = {self.nodes[case].operation for case in {a, b} - {self.undefined}}
        if kinds == {"truth"}:
            inner = (case if case == self.undefined else self.holds(case) for case in (a, b))
            return self.truth(self.choice(holds, *inner))
        if (
            kinds == {"list"}
            and len({len(self.items(case) or ()) for case in {a, b} - {self.undefined}}) == 1
        ):
            return self.by_item(self.choice, holds, a, b)
        if not kinds.isdisjoint(("list", "truth", "rule", "function", "sequence")):
            return self.unreadable(Refusal("the cases of this condition differ in their shape"))
        return super().choice(holds, a, b)

    def built(self, node: Node) -> int:
        operation, arguments, data = node
        if operation == "unevaluated":
            return self._unfinished.mark(self.varying.mark(self.node(*node)))
        if operation == "rule":
            return self.rule(data, arguments[0], arguments[1] if arguments[1:] else None)
        is_marked = operation == "product" and not self._marks.isdisjoint(arguments)
        if is_marked and sum(own in self.varying for own in arguments) == 1:
            return self.zero
        if operation in ("series", "truth"):
            arguments = tuple(map(self.checked, arguments))
        if operation == "series":
            terms = dict(zip(data[0], arguments[2:], strict=True))
            return self.series_in(arguments[0], arguments[1], terms, data[1])
        return super().built(node)

    def rebuilt(self, node: int, arguments: Sequence[int]) -> int:
        return self._item(super().rebuilt, (node, arguments))

    def finished(self, node: int, place: str, left_over: LeftOver = lambda *_: None) -> int:
        """As a formula has it. `place` is for a refusal that has none."""
        nodes, settled = self.nodes, self._settled
        node = self._with_remainders(node) if self._dropped else node
        for own in reachable(nodes, [node], lambda n: n not in settled and n in self._unfinished):
            operation, arguments, data = nodes[own]
            new = [settled.get(argument, argument) for argument in arguments]
            if own in self._dropped:
                settled[own] = self.zero
            elif operation == "truncated":
                settled[own] = self.other(operation, new, data)
            elif operation == "variable":
                settled[own] = self.variable(data.removesuffix("_ "))
            elif operation != "unevaluated":
                settled[own] = self.rebuilt(own, new)
            elif (value := left_over(data[0], new, self.why(own).place)) is not None:
                settled[own] = value
            elif isinstance(refusal := self.why(own), NeedsValue | NoValue):
                settled[own] = next(filter(self.refusal, new), None) or self.unreadable(refusal)
            else:
                settled[own] = self.unreadable(refusal)
        return self._plain(settled.get(node, node), place, {})

    def _with_remainders(self, node: int) -> int:
        """Those of its dropped terms. Their orders are known if they have only been added."""
        operation, arguments, _ = self.nodes[node]
        if node not in self._unfinished:
            return node
        if operation in ("list", "rule"):
            return self.rebuilt(node, [*map(self._with_remainders, arguments)])
        inside = reachable(self.nodes, [node], self._unfinished.__contains__)
        self.spend(len(inside))
        terms = [own for own in inside if own in self._dropped]
        if not (terms and (self.is_number(node) or operation == "series")):
            return node
        is_added = self._marks.isdisjoint(terms) and all(
            self.nodes[own].operation == "sum" for own in {*self.holders(node, terms)} - {*terms}
        )
        found: Remainders = {}
        for size in map(self._dropped.__getitem__, terms):
            for small, order in self._powers_in(size, node):
                found[small] = min(order if is_added else -math.inf, found.get(small, math.inf))
        return self.other(*truncated(node, found))

    def _powers_in(self, size: int, whole: int) -> list[tuple[int, int]]:
        """O(1) does not name its variable, so that may be any of the whole."""
        operation, arguments, data = self.nodes[size]
        if size not in self.varying:
            inside = {*reachable(self.nodes, [whole])} - self._dropped.keys()
            return [(own, 0) for own in sorted(inside) if self.nodes[own].operation == "variable"]
        is_power = operation == "product" and len(data) == 1
        return [(arguments[0], data[0]) if is_power else (size, 1)]

    def _plain(self, node: int, place: str, known: dict[int, int]) -> int:
        if self.is_number(node) or node in known:
            return known.get(node, node)
        operation, arguments, _ = self.nodes[node]
        if operation in ("list", "rule"):
            self.spend(len(arguments) // 16)
            known[node] = self.rebuilt(node, [self._plain(own, place, known) for own in arguments])
        elif operation == "truncated":
            value, found = self._plain(arguments[0], place, known), remainders_of(self.nodes[node])
            if (inner := self.nodes[value]).operation == "truncated":
                value, found = inner.arguments[0], remainders_of(inner) | found
            known[node] = self.other(*truncated(value, found)) if self.is_number(value) else value
        elif operation == "series":
            value = self._plain(self._item(series.normal, (self, node)), place, known)
            if self.is_number(value):
                value = self.other(*truncated(value, series.remainders(self, node)))
            known[node] = value
        elif refusal := self.refusal(node):
            known[node] = self.unreadable(refusal.at(place))
        else:
            known[node] = node if operation == "string" else self.string(operation)
        return known[node]

    def _lacks_value(self, node: int) -> bool:
        return self.nodes[node].operation == "string" or isinstance(self.refusal(node), NoValue)

    def _item(self, build: Callable[..., int], arguments: Sequence[object]) -> int:
        try:
            return build(*arguments)
        except Endless:
            raise
        except Refusal as refusal:
            return self.unreadable(refusal)

    def _of_others(self, node: Node) -> int:
        others = [self.nodes[self.checked(a)] for a in node.arguments if not self.is_number(a)]
        if self.opaque in node.arguments:
            return self.opaque
        for operation, _, data in others:
            if operation == "function" and isinstance(data, str):
                raise Refusal(f"{data} needs its arguments in square brackets")
            if (operation, data) == ("string", "Null"):
                raise NoValue("Null is not a number")
        if all(own.operation == "series" for own in others):
            return self._combined(node)
        return super()._of_others(node)


def listable(function: Callable[..., int]) -> Callable[..., int]:
    """For one that would not take lists item by item of itself."""

    @wraps(function)
    def by_item(graph: Builder, *arguments: int) -> int:
        if all(graph.items(argument) is None for argument in arguments):
            return function(graph, *arguments)
        return graph.by_item(lambda *own: by_item(graph, *own), *arguments)

    return by_item


def named(name: str) -> Callable[[Builder], int]:
    """A constant, by mpmath's name for it."""
    return lambda graph: graph.constant(name)


def not_finite(name: str) -> Callable[[Builder], int]:
    return lambda graph: graph.unreadable(NoValue(f"{name} is not a finite number"))
