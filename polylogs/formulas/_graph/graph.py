"""Expressions as a graph in which equal ones are one node, and rational arithmetic is done."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial

from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.nodes import Node, Rational, bits, reachable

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
    def __init__(self, budget: int) -> None:
        self.nodes: list[Node] = []
        self._known: dict[Node, int] = {}
        self._budget = self._left = budget
        #: The depth of each list, and how many items it has at all depths.
        self._extents: dict[int, tuple[int, int]] = {}
        self._not_numbers: set[int] = set()
        self._monomials: dict[tuple[tuple[int, int], ...], tuple[Rational, int | None]] = {}
        self.i = self.node("constant", data="j")

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise Refusal(f"expanding the text is past its limit of {self._budget:,} steps")

    def node(self, operation: str, arguments: tuple[int, ...] = (), data: object = None) -> int:
        node = _new_node((operation, arguments, data))
        place = self._known.setdefault(node, count := len(self.nodes))
        if place == count:
            self.nodes.append(node)
        return place

    def number(self, value: Rational) -> int:
        return self.node("number", (), self._checked(value))

    def rational(self, node: int) -> Rational | None:
        operation, _, value = self.nodes[node]
        return value if operation == "number" else None

    def items(self, node: int) -> tuple[int, ...] | None:
        return self.nodes[node].arguments if node in self._extents else None

    def string(self, text: str) -> int:
        return self._not_a_number(self.node("string", (), text))

    def rule(self, label: str, value: int, replaced: int | None) -> int:
        if self.nodes[value].operation == "rule":
            raise Refusal("the value of a rule is another rule")
        arguments = (value,) if replaced is None else (value, replaced)
        return self._not_a_number(self.node("rule", arguments, label))

    def list_of(self, items: Sequence[int]) -> int:
        depth, size = 1, len(items)
        for item in filter(self._not_numbers.__contains__, items):
            operation, arguments, _ = self.nodes[item]
            inner = self._extents.get(arguments[0] if operation == "rule" else item, (0, 0))
            depth, size = max(depth, inner[0] + 1), size + inner[1]
        if depth > MAX_LIST_DEPTH or size > MAX_LIST_SIZE:
            raise Refusal(
                f"a list is past the limit of {MAX_LIST_DEPTH} levels or {MAX_LIST_SIZE:,} items"
            )
        node = self.node("list", tuple(items))
        self._extents[node] = depth, size
        return self._not_a_number(node)

    def call(self, operation: str, arguments: Sequence[int], data: object = None) -> int:
        if not self._not_numbers.isdisjoint(arguments):
            return self._by_item(lambda own: self.call(operation, own, data), arguments)
        return self.node(operation, tuple(arguments), data)

    def sum(self, terms: Sequence[int], coefficients: Sequence[Rational]) -> int:
        if not self._not_numbers.isdisjoint(terms):
            return self._by_item(lambda own: self.sum(own, coefficients), terms)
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
            return self._by_item(lambda own: self.product(own, exponents), factors)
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
            return self._by_item(lambda own: self.power(*own), (base, exponent))
        value, root = self.rational(exponent), self.rational(base)
        if value == 0 and root == 0:
            raise Refusal("0^0 has no value")
        if self.nodes[base] == ("constant", (), "e"):
            return self.call("exp", (exponent,))
        if isinstance(value, int) and (abs(value) <= _MAX_EXPONENT or root is not None):
            return self.product((base,), (value,))
        if value is not None and value.denominator == 2 and abs(value.numerator) <= _MAX_EXPONENT:
            return self.product((self.sqrt(base),), (value.numerator,))
        return self.call("power", (base, exponent))

    def sqrt(self, node: int) -> int:
        if (square := self.rational(node)) is not None:
            root = Fraction(math.isqrt(abs(square.numerator)), math.isqrt(square.denominator))
            if self._checked(root * root) == abs(square):
                return self.product((self.number(root), self.i), (1, int(square < 0)))
        return self.call("sqrt", (node,))

    def replaced(self, root: int, replacements: Mapping[int, int], signs: Mapping[int, int]) -> int:
        """A letter of G that has no sign of i0 yet gets that of its new value in `signs`."""
        new: dict[int, int] = {}
        for node in reachable(self.nodes, [root]):
            operation, old, data = self.nodes[node]
            self.spend(1 + len(old))
            arguments = tuple(map(new.__getitem__, old))
            if node in replacements or arguments == old:
                new[node] = replacements.get(node, node)
            elif operation == "sum":
                new[node] = self.sum((self.number(1), *arguments), data)
            elif operation == "product":
                new[node] = self.product(arguments, data)
            elif operation == "power":
                new[node] = self.power(*arguments)
            elif operation == "list":
                new[node] = self.list_of(arguments)
            elif operation == "rule":
                new[node] = self.rule(data, arguments[0], old[1] if len(old) > 1 else None)
            elif operation == "gpl":
                own = (sign or signs.get(a, 0) for a, sign in zip(arguments, data[0], strict=False))
                new[node] = self.call(operation, arguments, (tuple(own), data[1]))
            else:
                new[node] = self.call(operation, arguments, data)
        return new[root]

    def _not_a_number(self, node: int) -> int:
        self._not_numbers.add(node)
        return node

    def _by_item(self, build: Callable[[Sequence[int]], int], arguments: Sequence[int]) -> int:
        """An operation on lists is one on each of their items."""
        lists = {node: self.items(node) for node in arguments if node in self._not_numbers}
        if None in lists.values():
            raise Refusal("a rule or a string stands where a number should")
        length, *others = {len(items or ()) for items in lists.values()}
        if others:
            raise Refusal(f"lists of {length} and of {others[0]} items are combined")
        self.spend(length * (1 + len(arguments)))
        columns = [lists.get(node) or (node,) * length for node in arguments]
        return self.list_of([build(own) for own in zip(*columns, strict=True)])

    def _times_power(self, scale: Rational, base: Rational, exponent: int) -> Rational:
        if exponent == 1:
            return base if scale == 1 else self._checked(scale * base)
        if exponent < 0 and not base:
            raise Refusal("this divides by zero")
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


def _largest(exponents: Iterable[int]) -> int:
    return max(map(abs, exponents))


def _too_long() -> Refusal:
    return Refusal("an exact number is past the limit of 100,000 digits")
