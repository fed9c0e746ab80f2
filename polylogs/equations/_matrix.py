"""A matrix of formulas as constant coefficients of the logarithms of its letters."""

from collections import defaultdict
from typing import NamedTuple

from polylogs.equations._texts import text_of
from polylogs.formulas._algebra.workspace import Workspace
from polylogs.formulas._graph.nodes import reachable, value_of

_ALGEBRAIC = "variable", "sum", "product", "sqrt"


class Term(NamedTuple):
    row: int
    #: Nodes: the argument of a logarithm, and a constant.
    letter: int
    column: int
    coefficient: int


def terms_of(graph: Workspace, matrix: int) -> list[Term]:
    """A constant that is added to an entry has no differential, and is passed over."""
    splitter, terms = _Splitter(graph), list[Term]()
    for row, items in enumerate(graph.nodes[matrix].arguments):
        for column, item in enumerate(graph.nodes[value_of(graph.nodes, items)].arguments):
            if (entry := value_of(graph.nodes, item)) not in graph.varying:
                continue
            try:
                terms += (Term(row, a, column, c) for a, c in splitter.split(entry).items())
            except ValueError as error:
                raise ValueError(
                    f"the entry [{row}, {column}] of the matrix, counted from 0, "
                    f"is not linear in logarithms of algebraic letters: {error}"
                ) from None
    return terms


class _Splitter:
    def __init__(self, graph: Workspace) -> None:
        self._graph = graph
        #: For a node, the coefficient of the logarithm of each letter.
        self._known: dict[int, dict[int, int]] = {}
        self._algebraic: set[int] = set()

    def split(self, entry: int) -> dict[int, int]:
        stack = [entry]
        while stack:
            if missing := [own for own in self._parts(stack[-1]) if own not in self._known]:
                stack += missing
            elif (node := stack.pop()) not in self._known:
                self._known[node] = self._combined(node)
        return self._known[entry]

    def _parts(self, node: int) -> list[int]:
        """Those of its arguments in which it is linear."""
        graph = self._graph
        operation, arguments, data = graph.nodes[node]
        varying = [own for own in arguments if own in graph.varying]
        if operation == "log":
            return []
        if operation == "sum" or (
            operation == "product" and len(varying) == 1 and data[arguments.index(varying[0])] == 1
        ):
            return varying
        text = text_of(graph.nodes, node)
        if operation == "variable":
            raise ValueError(f"{text} stands outside any logarithm; if it is a letter, substitute")
        if operation == "product":
            raise ValueError(f"in {text}, no constant alone multiplies one logarithm")
        raise ValueError(f"{text} is no logarithm")

    def _combined(self, node: int) -> dict[int, int]:
        graph = self._graph
        operation, arguments, data = graph.nodes[node]
        if operation == "log":
            self._check_letter(*arguments)
            return {arguments[0]: graph.one}
        if operation == "product":
            (inner,) = self._parts(node)
            factor = graph.over(node, inner)
            return {a: graph.times(factor, c) for a, c in self._known[inner].items()}
        found: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for argument, scale in zip(arguments, data[1:], strict=True):
            for letter, coefficient in self._known.get(argument, {}).items():
                found[letter].append((coefficient, scale))
        sums = {letter: graph.sum(*zip(*own, strict=True)) for letter, own in found.items()}
        return {letter: own for letter, own in sums.items() if own != graph.zero}

    def _check_letter(self, letter: int) -> None:
        graph = self._graph
        fresh = reachable(
            graph.nodes, [letter], lambda own: own in graph.varying and own not in self._algebraic
        )
        for node in fresh:
            if graph.nodes[node].operation not in _ALGEBRAIC:
                raise ValueError(
                    f"a letter has {text_of(graph.nodes, node)}, "
                    "but may have only rational functions and square roots"
                )
        self._algebraic.update(fresh)
