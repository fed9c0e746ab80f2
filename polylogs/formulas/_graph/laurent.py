"""Laurent series at 0: expansions with only integer powers, and no logarithm."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, reduce
from itertools import combinations
from typing import Any

from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.derivatives import derivative
from polylogs.formulas._graph.graph import Graph
from polylogs.formulas._graph.nodes import Node, Rational
from polylogs.formulas._graph.operations import OPERATIONS
from polylogs.formulas._graph.operations.differentials import letters_of_sum
from polylogs.formulas._graph.series import BESIDE, MAX_ORDERS, Expansion, Order, Series, TooShort


class Laurent(Expansion):
    def __init__(self, graph: Graph, x: int, samples: Callable[[int], list[complex]]) -> None:
        super().__init__(graph, x, graph.zero, 1, cache(samples))
        self._name = graph.nodes[x].data
        #: At the present depth, the products of powers that have been expanded.
        self._products: dict[tuple[tuple[int, int], ...], Series] = {}

    def coefficients(self, roots: Sequence[int], power: int) -> list[int]:
        found = self._deep_enough(roots, lambda own: power + 1 - own.order.power)
        return [own.terms.get(power, self._graph.zero) for own in found]

    def leading_power(self, root: int) -> Rational:
        (found,) = self._deep_enough([root], lambda own: not self._trimmed(own).terms)
        return min(self._trimmed(found).terms)

    def _deep_enough(
        self, roots: Sequence[int], lacking: Callable[[Series], Rational | float]
    ) -> list[Series]:
        """Poles and cancellations use up orders. How many shows only once they are expanded."""
        graph, self._depth = self._graph, 1
        order = graph.holders(graph.node("list", (*roots,)), [self._x])[1:-1]
        while True:
            self._products.clear()
            try:
                for node in order:
                    self._known[node] = self._operation(graph.nodes[node])
                found = [self._known.get(root) or self._constant(root) for root in roots]
                if (more := max(map(lacking, found), default=0)) <= 0:
                    return found
            except TooShort:
                more = self._depth
            if self._depth > MAX_ORDERS:
                raise Refusal(f"a series is past the limit of {MAX_ORDERS} orders")
            self._depth = min(self._depth + int(more), MAX_ORDERS + 1)

    def _operation(self, node: Node) -> Series:
        graph, (operation, arguments, data) = self._graph, node
        if operation == "product":
            return self._of_product([*zip(arguments, data, strict=True)])
        if operation == "multiple_polylog":
            return self._nested_sum(data, arguments)
        if operation == "gpl":
            return self._generalized(node)
        if operation == "hpl" and self._is_small(z := self._of(arguments[0])):
            word = [graph.number(letter) for letter in data[0]]
            return self._sum([self._near_zero(word, z)], [(-1) ** data[0].count(1)])
        is_plain = operation in ("sum", "power") or OPERATIONS[operation].derivative
        if not (is_plain or (operation == "choice" and arguments[0] not in self._known)):
            name = data[0] if operation in ("oneloop", "loop") else operation
            name = "a condition" if operation in ("less", "equal", "choice") else name
            raise Refusal(f"{name} depends on {self._name}, and cannot be expanded in it")
        return super()._operation(node)

    def _of(self, node: int) -> Series:
        return self._known.get(node) or self._constant(node)

    def _of_product(self, factors: Sequence[tuple[int, int]]) -> Series:
        """Most terms of a long sum differ only in factors that are free of the variable."""
        moving = tuple(own for own in factors if own[0] in self._known)
        fixed = [own for own in factors if own[0] not in self._known]
        if moving not in self._products:
            for node, exponent in moving:
                if (alone := ((node, exponent),)) not in self._products:
                    self._products[alone] = self._power(self._known[node], exponent)
            powers = (self._products[own,] for own in moving)
            self._products[moving] = reduce(self._product, powers)
        scale = self._graph.product([node for node, _ in fixed], [power for _, power in fixed])
        return self._product(self._constant(scale), self._products[moving])

    def _taylor(self, operation: str, data: Any, a: Series) -> Series:
        """The first derivatives of a polylogarithm may be finite at its branch point."""
        graph = self._graph
        for point in {1} if operation == "polylog" else {*data[0]} if operation == "hpl" else ():
            gap = graph.minus(a.terms.get(0, graph.zero), graph.number(point))
            is_open = graph.rational(gap) is None and not self._is_nonzero(gap)
            if is_open and not all(self._samples(gap)[:2]):
                raise Refusal(f"a polylogarithm is not expanded at {point}, where it is singular")
        return super()._taylor(operation, data, a)

    def _monomial(self, coefficient: int, power: Rational) -> int:
        """It is asked for only under a logarithm or a root."""
        if power:
            raise self._branches()
        return coefficient

    def _power(self, a: Series, exponent: Rational) -> Series:
        if not isinstance(exponent, int) and self._factored(a)[0]:
            raise self._branches()
        return super()._power(a, exponent)

    def _branches(self) -> Refusal:
        return Refusal(
            f"the formula has a logarithm or a non-integer power of {self._name}, "
            f"and so no Laurent series at {self._name} = 0"
        )

    def _choice(self, condition: int, a: Series, b: Series) -> Series:
        graph, order = self._graph, min(a.order, b.order)
        # A case without a value has none at any order.
        undefined = graph.node("undefined", (graph.zero,))
        cases = [
            (own.terms, undefined if own.terms == {0: undefined} else graph.zero) for own in (a, b)
        ]
        terms = {
            k: graph.call("choice", condition, *(own.get(k, rest) for own, rest in cases))
            for k in a.terms | b.terms
        }
        return self._series(terms, order)

    def _is_small(self, z: Series) -> bool:
        return self._trimmed(z).lowest.power > 0

    def _near_zero(self, letters: Sequence[int], z: Series) -> Series:
        """G of fixed letters, integrated term by term from the last one on."""
        graph, z = self._graph, self._trimmed(z)
        if letters[-1] == graph.zero:
            raise self._branches()
        terms = [graph.one] + [graph.zero] * self._count(z)
        for letter in reversed(letters):
            graph.spend(8 * len(terms))
            if letter == graph.zero:
                integrand = terms[1:]
            else:
                integrand = [graph.zero]
                for term in terms[:-1]:
                    integrand.append(graph.over(graph.minus(integrand[-1], term), letter))
                del integrand[0]
            later = (graph.sum([own], [Fraction(1, k)]) for k, own in enumerate(integrand, 1))
            terms = [graph.zero, *later]
        return self._polynomial(terms, z)

    def _nested_sum(self, orders: Sequence[int], x: Sequence[int]) -> Series:
        """As a G, whose equal letters stay equal. If the first x is small, that is its argument."""
        graph = self._graph
        if self._is_small(self._of(x[0])):
            points = *letters_of_sum(graph, orders, (graph.one, *x[1:])), x[0]
        else:
            points = *letters_of_sum(graph, orders, x), graph.one
        for node in graph.holders(graph.node("list", points), [self._x])[1:-1]:
            self._known[node] = self._operation(graph.nodes[node])
        word = Node("gpl", points, ((0,) * sum(orders), False))
        return self._sum([self._generalized(word)], [(-1) ** len(orders)])

    def _generalized(self, node: Node) -> Series:
        *letters, z = node.arguments
        if self._known.keys().isdisjoint(letters) and self._is_small(self._of(z)):
            return self._near_zero(letters, self._of(z))
        return self._at_regular_point(node, node.arguments)

    def _at_regular_point(self, node: Node, points: Sequence[int]) -> Series:
        """By its derivatives. `points` are its letters and its argument, which must stay apart."""
        graph, name = self._graph, self._name
        given = {own: self._of(own) for own in (graph.zero, *points, *node.arguments)}
        order = min(Order(self._depth, True), *(own.order for own in given.values()))
        if order.power <= 0:
            raise TooShort
        if any(self._trimmed(own).lowest.power < 0 for own in given.values()):
            raise Refusal(f"an argument or a letter of a polylogarithm has a pole at {name} = 0")
        start = {own: series.terms.get(0, graph.zero) for own, series in given.items()}
        for a, b in combinations({graph.zero, *points}, 2):
            if a in self._known or b in self._known:
                gap = self._series({0: graph.minus(start[a], start[b])}, Order(1))
                if not self._trimmed(gap).terms:
                    raise Refusal(
                        f"the letters or the ends of a polylogarithm meet at {name} = 0, "
                        "where it is not expanded"
                    )
        self._check_stays_on_side(node, given)
        # Polynomials in a new variable stand for the arguments, so no derivative looks into them.
        t = graph.node("variable", (), "")
        paths = (self._path(given[own], t, order) for own in node.arguments)
        slope = graph.built(node._replace(arguments=(*paths,)))
        terms: dict[Rational, int] = {}
        for k in range(int(order.power)):
            slope = graph.over(derivative(graph, slope, t), graph.number(k)) if k else slope
            terms[k] = graph.replaced(slope, {t: graph.zero})
        return self._series(terms, order)

    def _path(self, a: Series, t: int, order: Order) -> int:
        graph = self._graph
        terms = [(k, own) for k, own in a.terms.items() if 0 <= k < order.power]
        return graph.plus(*(graph.product((own, t), (1, int(k))) for k, own in terms))

    def _check_stays_on_side(self, node: Node, given: dict[int, Series]) -> None:
        """The value must not jump as the variable leaves 0."""
        graph = self._graph
        if not any(map(self._has_complex_term, given.values())):
            return
        sides = []
        for step in BESIDE, -BESIDE:
            t = graph.number(step)
            moved = (self._path(given[own], t, given[own].order) for own in node.arguments)
            sides.append(graph.built(node._replace(arguments=(*moved,))))
        self._check_is_no_jump(graph.minus(*sides))

    def _may_leave_cut(self, point: int, rest: Series) -> bool:
        """Also as in Log[-s - I x], which does so for a whole range of s."""
        return super()._may_leave_cut(point, rest) or self._has_complex_term(rest)

    def _has_complex_term(self, a: Series) -> bool:
        """One that is so for positive variables and for negative ones."""
        values = (self._samples(own)[:2] for own in a.terms.values())
        return any(own and all(z.imag for z in own) for own in values)
