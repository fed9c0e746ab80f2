"""Expressions as a graph in which equal ones are one node, and rational arithmetic is done."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial

from polylogs.formulas._errors import NoValue, OutOfSteps, Refusal
from polylogs.formulas._graph.nodes import Node, Rational, bits, reachable, value_of
from polylogs.formulas._graph.operations import OPERATIONS

#: Of a numerator or a denominator: 100,000 digits.
MAX_BITS = 332_193
MAX_LIST_DEPTH = 16
MAX_LIST_SIZE = 20_000_000
#: A higher power is no product.
_MAX_EXPONENT = 1 << 16
#: A longer sum or product stays whole inside another, or a chain of them would take square time.
_MAX_MERGED = 16
#: Up to here, arithmetic on rationals takes no longer than any other step.
_SMALL_BITS = 256

#: Unlike `Node` itself, this is compiled.
_new_node: Callable[[tuple[object, ...]], Node] = partial(tuple.__new__, Node)


class Graph:
    #: What the budget is for.
    work = "expanding the text"

    def __init__(self, budget: int) -> None:
        self.nodes: list[Node] = []
        self._known: dict[Node, int] = {}
        self._budget = self._left = budget
        self._renewals = 0
        #: The depth of each list, and how many items it has at all depths.
        self._extents: dict[int, tuple[int, int]] = {}
        self._not_numbers: set[int] = set()
        self._monomials: dict[tuple[tuple[int, int], ...], tuple[Rational, int | None]] = {}
        self.i = self.node("constant", data="j")
        self.zero, self.one = self.number(0), self.number(1)

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise OutOfSteps(f"{self.work} is past its limit of {self._budget:,} steps")

    def allow(self, steps: int) -> None:
        self._budget += steps
        self._left += steps

    def start_over(self) -> None:
        """The next task gets the whole budget."""
        self._left = self._budget

    def renew(self) -> None:
        """After one formula has spent the budget, the rest get another. All add up to three."""
        if self._left < 0:
            self._renewals += 1
            self._left = int(self._budget * (2 / 3) ** self._renewals)

    def node(self, operation: str, arguments: tuple[int, ...] = (), data: object = None) -> int:
        """As it is given."""
        node = _new_node((operation, arguments, data))
        place = self._known.setdefault(node, count := len(self.nodes))
        if place == count:
            self.nodes.append(node)
        return place

    def other(self, operation: str, arguments: Sequence[int] = (), data: object = None) -> int:
        """One that is no number."""
        self._not_numbers.add(node := self.node(operation, tuple(arguments), data))
        return node

    def built(self, node: Node) -> int:
        """In its simplest form, as after its arguments have changed."""
        operation, arguments, data = node
        if operation == "sum":
            return self.sum((self.one, *arguments), data)
        if operation == "product":
            return self.product(arguments, data)
        if operation == "power":
            return self.power(*arguments)
        if operation == "sqrt":
            return self.sqrt(*arguments)
        if operation == "list":
            return self.list_of(arguments)
        if operation in OPERATIONS:
            return self.call(operation, *arguments, data=data)
        return self.other(operation, arguments, data)

    def number(self, value: Rational) -> int:
        return self.node("number", (), self._checked(value))

    def is_number(self, node: int) -> bool:
        return node not in self._not_numbers

    def rational(self, node: int) -> Rational | None:
        operation, _, value = self.nodes[node]
        return value if operation == "number" else None

    def items(self, node: int) -> tuple[int, ...] | None:
        return self.nodes[node].arguments if node in self._extents else None

    def list_of(self, items: Sequence[int]) -> int:
        depth, size = 1, len(items)
        for item in filter(self._not_numbers.__contains__, items):
            inner = self._extents.get(value_of(self.nodes, item), (0, 0))
            depth, size = max(depth, inner[0] + 1), size + inner[1]
        check_list(depth, size)
        self._extents[node := self.other("list", items)] = depth, size
        return node

    def call(self, operation: str, *arguments: int, data: object = None) -> int:
        if not self._not_numbers.isdisjoint(arguments):
            return self._of_others(Node(operation, arguments, data))
        values = list(map(self.rational, arguments))
        exact = None if None in values else OPERATIONS[operation].exact(*values)
        return self.node(operation, arguments, data) if exact is None else self.number(exact)

    def plus(self, *terms: int) -> int:
        return self.sum(terms, [1] * len(terms))

    def minus(self, a: int, b: int) -> int:
        return self.sum((a, b), (1, -1))

    def times(self, *factors: int) -> int:
        return self.product(factors, [1] * len(factors))

    def over(self, a: int, b: int) -> int:
        return self.product((a, b), (1, -1))

    def sum(self, terms: Sequence[int], coefficients: Sequence[Rational]) -> int:
        if not self._not_numbers.isdisjoint(terms):
            return self._of_others(Node("sum", tuple(terms), (0, *coefficients)))
        constant: Rational = 0
        found: dict[int, Rational] = {}
        for term, factor in zip(terms, coefficients, strict=True):
            operation, inner, data = self.nodes[term]
            if operation == "number":
                constant = self._checked(constant + factor * data)
                continue
            # (x - y)/3 stays so, as x/3 - y/3 would round before it cancels.
            is_short = operation == "sum" and len(inner) <= _MAX_MERGED
            if not (is_short and (factor in (1, -1) or (len(inner) == 1 and not data[0]))):
                inner, data = (term,), (0, 1)
            elif data[0]:
                constant = self._checked(constant + factor * data[0])
            for place, node in enumerate(inner, 1):
                own = data[place] if factor == 1 else self._checked(factor * data[place])
                found[node] = self._checked(found[node] + own) if node in found else own
        nodes = sorted(node for node, factor in found.items() if factor)
        if not nodes:
            return self.number(constant)
        if len(nodes) == 1 and not constant and found[nodes[0]] == 1:
            return nodes[0]
        return self.node("sum", tuple(nodes), (constant, *map(found.__getitem__, nodes)))

    def product(self, factors: Sequence[int], exponents: Sequence[int]) -> int:
        if not self._not_numbers.isdisjoint(factors):
            return self._of_others(Node("product", tuple(factors), tuple(exponents)))
        scale: Rational = 1
        others = []
        for factor, exponent in zip(factors, exponents, strict=True):
            operation, _, data = self.nodes[factor]
            if operation == "number":
                scale = self._times_power(scale, data, exponent)
            else:
                others.append((factor, exponent))
        # Most terms of a polynomial differ from an earlier one only in their number.
        if (key := tuple(others)) not in self._monomials:
            self._monomials[key] = self._monomial(key)
        own, node = self._monomials[key]
        scale = scale if own == 1 else self._checked(scale * own)
        if node is None or not scale:
            return self.number(scale)
        return node if scale == 1 else self.node("sum", (node,), (0, scale))

    def _monomial(self, factors: Iterable[tuple[int, int]]) -> tuple[Rational, int | None]:
        """A product of powers, as a number times a node, or times nothing."""
        scale: Rational = 1
        found: dict[int, int] = {}
        for factor, exponent in factors:
            operation, inner, data = self.nodes[factor]
            if operation == "sum" and len(inner) == 1 and not data[0]:
                scale, factor = self._times_power(scale, data[1], exponent), inner[0]
                operation, inner, data = self.nodes[factor]
            is_short = operation == "product" and len(inner) <= _MAX_MERGED
            if is_short and (exponent == 1 or abs(exponent) * _largest(data) <= _MAX_EXPONENT):
                for node, own in zip(inner, data, strict=True):
                    found[node] = found.get(node, 0) + own * exponent
            else:
                found[factor] = found.get(factor, 0) + exponent
        if self.i in found:
            half_turns, found[self.i] = divmod(found[self.i], 2)
            scale = -scale if half_turns % 2 else scale
        nodes = sorted(node for node, exponent in found.items() if exponent)
        powers = tuple(map(found.__getitem__, nodes))
        if not nodes:
            return scale, None
        if _largest(powers) > _MAX_EXPONENT**2:
            raise Refusal(f"an exponent is past the limit of {_MAX_EXPONENT**2:,}")
        return scale, nodes[0] if powers == (1,) else self.node("product", tuple(nodes), powers)

    def power(self, base: int, exponent: int) -> int:
        if base in self._not_numbers or exponent in self._not_numbers:
            return self._of_others(Node("power", (base, exponent)))
        value, root = self.rational(exponent), self.rational(base)
        if value == 0 and root == 0:
            raise NoValue("0^0 has no value")
        if self.nodes[base] == ("constant", (), "e"):
            return self.call("exp", exponent)
        if isinstance(value, int) and (abs(value) <= _MAX_EXPONENT or root is not None):
            return self.product((base,), (value,))
        if value is not None and value.denominator == 2 and abs(value.numerator) <= _MAX_EXPONENT:
            return self.product((self.sqrt(base),), (value.numerator,))
        return self.call("power", base, exponent)

    def sqrt(self, node: int) -> int:
        if (square := self.rational(node)) is not None:
            root = Fraction(math.isqrt(abs(square.numerator)), math.isqrt(square.denominator))
            if self._checked(root * root) == abs(square):
                return self.product((self.number(root), self.i), (1, int(square < 0)))
        return self.call("sqrt", node)

    def holders(self, root: int, inner: Collection[int]) -> list[int]:
        """The nodes of `root` that are one of `inner`, or have one in them, in ascending order."""
        found = {*inner}
        order = reachable(self.nodes, [root], min(inner, default=root).__le__)
        for node in order:
            self.spend(1 + len(arguments := self.nodes[node].arguments) // 4)
            if not found.isdisjoint(arguments):
                found.add(node)
        return [node for node in order if node in found]

    def replaced(self, root: int, replacements: Mapping[int, int]) -> int:
        new = dict(replacements)
        for node in self.holders(root, replacements):
            if node not in replacements:
                new[node] = self.rebuilt(node, [new.get(a, a) for a in self.nodes[node].arguments])
        return new.get(root, root)

    def rebuilt(self, node: int, arguments: Sequence[int]) -> int:
        operation, old, data = self.nodes[node]
        self.spend(1 + len(old))
        return node if old == (*arguments,) else self.built(Node(operation, (*arguments,), data))

    def across(self, arguments: Sequence[int]) -> Iterable[tuple[int, ...]]:
        """The arguments for each item of those that are lists."""
        length, *others = {len(own) for own in map(self.items, arguments) if own is not None}
        if others:
            raise Refusal(f"lists of {length} and of {others[0]} items are combined")
        self.spend(length * (1 + len(arguments)))
        return zip(*(self.items(node) or (node,) * length for node in arguments), strict=True)

    def by_item(self, build: Callable[..., int], *arguments: int) -> int:
        """A function of lists is one of each of their items."""
        return self.list_of([self._item(build, own) for own in self.across(arguments)])

    def _item(self, build: Callable[..., int], arguments: Sequence[int]) -> int:
        return build(*arguments)

    def _of_others(self, node: Node) -> int:
        """An operation of which some arguments are no numbers."""
        if all(self.items(argument) is None for argument in node.arguments):
            raise Refusal("a text, a rule, a condition or a function stands where a number should")
        return self.by_item(lambda *own: self.built(node._replace(arguments=own)), *node.arguments)

    def _times_power(self, scale: Rational, base: Rational, exponent: int) -> Rational:
        if exponent == 1:
            return base if scale == 1 else self._checked(scale * base)
        if exponent < 0 and not base:
            raise NoValue("this divides by zero")
        if exponent == -1:
            return self._checked(Fraction(scale, base))
        if (bits(base) - 1) * abs(exponent) > MAX_BITS:
            raise _too_long()
        return self._checked(scale * Fraction(base) ** exponent)

    def _checked(self, value: Rational) -> Rational:
        if type(value) is int and value.bit_length() <= _SMALL_BITS:
            return value
        numerator, denominator = value.as_integer_ratio()
        size = (abs(numerator) | denominator).bit_length()
        if size > _SMALL_BITS:
            if size > MAX_BITS:
                raise _too_long()
            self.spend(size // _SMALL_BITS + (size >> 11) ** 2)  # a gcd takes square time
        return numerator if denominator == 1 else value


def check_list(depth: int, size: int) -> None:
    if depth > MAX_LIST_DEPTH or size > MAX_LIST_SIZE:
        raise Refusal(
            f"a list is past the limit of {MAX_LIST_DEPTH} levels or {MAX_LIST_SIZE:,} items"
        )


def _largest(exponents: Iterable[int]) -> int:
    return max(map(abs, exponents))


def _too_long() -> Refusal:
    return Refusal("an exact number is past the limit of 100,000 digits")
