"""From nodes to the steps that compute them, in as few calls as their dependencies allow."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from polylogs._contract.arrays import Array
from polylogs.formulas._graph.nodes import Node, Rational
from polylogs.formulas._graph.operations import OPERATIONS
from polylogs.formulas._graph.operations.record import Batch, Call

#: A coefficient, and the rows that it multiplies.
Monomial: TypeAlias = tuple[Rational, tuple[int, ...]]

#: The row that holds 1 at every point.
ONES = 0
#: Longer sums and products go in parts. That bounds their padding, and their rounding errors.
_MAX_TERMS, _MAX_FACTORS = 64, 6


class Sum(NamedTuple):
    target: int
    monomials: list[Monomial]


class Calls(NamedTuple):
    """The step that fills some rows with the values of one operation."""

    operation: str
    targets: Array
    batch: Batch


#: No sum in a list needs another of them.
Step: TypeAlias = Calls | list[Sum]


class Program(NamedTuple):
    """The table has ONES, then a row for each input, and then those that the steps fill."""

    inputs: int
    rows: int
    steps: list[Step]
    outputs: Array


def compiled(
    nodes: Sequence[Node], inner: Sequence[int], inputs: Sequence[int], outputs: Sequence[int]
) -> Program:
    """`inner` are the nodes between the inputs and the outputs, in ascending order."""
    return _Compiler(nodes, inner, inputs, outputs).program


class _Compiler:
    def __init__(
        self,
        nodes: Sequence[Node],
        inner: Sequence[int],
        inputs: Sequence[int],
        outputs: Sequence[int],
    ) -> None:
        self._nodes = nodes
        self._rows = {node: row for row, node in enumerate(inputs, ONES + 1)}
        #: When each row can be filled. Iterated integrals start a stage, so that all words of one
        #: argument meet, however deep their letters are. Other steps have a level in their stage.
        self._times = [(0, 0)] * (len(inputs) + 1)
        self._powers: dict[tuple[int, int], int] = {}
        self._sums: defaultdict[tuple[int, int], list[Sum]] = defaultdict(list)
        self._calls: defaultdict[tuple[tuple[int, int], str, Hashable], dict[int, Call]]
        self._calls = defaultdict(dict)
        #: Products that one sum alone needs. They get no row.
        self._monomials: dict[int, tuple[int, ...]] = {}

        uses = Counter([*outputs, *(a for node in inner for a in nodes[node].arguments)])
        terms = {a for node in inner if nodes[node].operation == "sum" for a in nodes[node][1]}
        in_arguments = self._in_arguments(inner)
        for node in inner:
            operation, arguments, data = nodes[node]
            if operation == "sum":
                self._rows[node] = self._sum_of(arguments, data)
            elif operation == "product" and node in in_arguments and min(data) < 0:
                self._rows[node] = self._quotient(arguments, data)
            elif operation == "product" and uses[node] == 1 and node in terms:
                self._monomials[node] = self._factors(arguments, data)
            elif operation == "product":
                self._rows[node] = self._product(self._factors(arguments, data))
            elif operation != "number":
                self._rows[node] = self._call(operation, tuple(map(self._row, arguments)), data)
        rows = np.array([self._row(node) for node in outputs], int)
        self.program = Program(len(inputs), len(self._times), self._steps(), rows)

    def _in_arguments(self, inner: Sequence[int]) -> set[int]:
        """There x/y is divided out, as x (1/y) would miss a singular point at x = y."""
        found: set[int] = set()
        for node in reversed(inner):
            operation, arguments, _ = self._nodes[node]
            if node in found or operation not in ("sum", "product"):
                found.update(arguments)
        return found

    def _row(self, node: int) -> int:
        if node not in self._rows:
            self._rows[node] = self._sum([(self._nodes[node].data, (ONES,))])
        return self._rows[node]

    def _new_row(self, operands: Sequence[int], starts_stage: bool = False) -> int:
        stage, level = max(map(self._times.__getitem__, operands))
        self._times.append((stage + 1, 0) if starts_stage else (stage, level + 1))
        return len(self._times) - 1

    def _sum_of(self, terms: Sequence[int], data: Sequence[Rational]) -> int:
        monomials: list[Monomial] = [(data[0], (ONES,))] if data[0] else []
        for term, coefficient in zip(terms, data[1:], strict=True):
            factors = self._monomials.pop(term, None) or (self._rows[term],)
            monomials.append((coefficient, factors))
        while len(monomials) > _MAX_TERMS:
            starts = range(0, len(monomials), _MAX_TERMS)
            monomials = [(1, (self._sum(monomials[k : k + _MAX_TERMS]),)) for k in starts]
        return self._sum(monomials)

    def _sum(self, monomials: list[Monomial]) -> int:
        row = self._new_row([factor for _, factors in monomials for factor in factors])
        self._sums[self._times[row]].append(Sum(row, monomials))
        return row

    def _product(self, factors: tuple[int, ...]) -> int:
        return self._sum([(1, factors)]) if len(factors) > 1 else (*factors, ONES)[0]

    def _factors(self, nodes: Sequence[int], exponents: Sequence[int]) -> tuple[int, ...]:
        rows = tuple(
            self._power(self._rows[n], e) for n, e in zip(nodes, exponents, strict=True) if e
        )
        while len(rows) > _MAX_FACTORS:
            starts = range(0, len(rows), _MAX_FACTORS)
            rows = tuple(self._product(rows[k : k + _MAX_FACTORS]) for k in starts)
        return rows

    def _quotient(self, nodes: Sequence[int], exponents: Sequence[int]) -> int:
        parts = (self._factors(nodes, [max(sign * e, 0) for e in exponents]) for sign in (1, -1))
        return self._call("divide", tuple(map(self._product, parts)), None)

    def _power(self, row: int, exponent: int) -> int:
        if exponent == 1:
            return row
        if (row, exponent) not in self._powers:
            if exponent < 0:
                power = self._call("divide", (ONES, self._power(row, -exponent)), None)
            elif exponent <= 4:
                power = self._product((row,) * exponent)
            else:
                half = self._power(row, exponent // 2)
                power = self._product((half, half, row)[: 2 + exponent % 2])
            self._powers[row, exponent] = power
        return self._powers[row, exponent]

    def _call(self, operation: str, arguments: tuple[int, ...], data: Any) -> int:
        record, call = OPERATIONS[operation], Call(arguments, data)
        row = self._new_row(arguments, record.is_costly)
        self._calls[self._times[row], operation, record.key(call)][row] = call
        return row

    def _steps(self) -> list[Step]:
        timed: list[tuple[tuple[int, int], Step]] = [
            (time, Calls(name, np.array([*calls]), OPERATIONS[name].batch([*calls.values()])))
            for (time, name, _), calls in self._calls.items()
        ]
        timed += self._sums.items()
        return [step for _, step in sorted(timed, key=lambda pair: pair[0])]
