"""The graph in which a new formula is made. The formulas that it comes from stay as they are."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from polylogs.formulas._algebra.deciding import DecidingGraph
from polylogs.formulas._graph.nodes import Node, Remainders, reachable, remainders_of, truncated

#: The budget of the graph, and what each node and argument that is copied adds to it.
_STEPS, _STEPS_PER_PART = 2_000_000, 400
_NO_NUMBERS = "list", "rule", "string", "unreadable", "truncated"


class Expression(NamedTuple):
    """A formula with its label and its remainders."""

    nodes: Sequence[Node]
    root: int


class Item(NamedTuple):
    """A number in a formula, at any depth of its lists."""

    value: int
    remainders: Remainders


Items: TypeAlias = Mapping[int, Item]


class Workspace(DecidingGraph):
    work = "making this formula"

    def __init__(self) -> None:
        super().__init__(_STEPS)
        #: For each list of nodes: itself, which keeps its id its own, and where its copies are.
        self._copies: dict[int, tuple[Sequence[Node], dict[int, int]]] = {}

    def copied(self, expression: Expression) -> int:
        nodes, root = expression
        _, new = self._copies.setdefault(id(nodes), (nodes, {}))
        for node in reachable(nodes, [root], lambda own: own not in new):
            operation, old, data = nodes[node]
            self.allow(_STEPS_PER_PART * (1 + len(old)))
            new[node] = self._copy(Node(operation, (*map(new.__getitem__, old),), data))
        return new[root]

    def variables_of(self, *roots: int) -> set[int]:
        order = reachable(self.nodes, roots)
        return {node for node in order if self.nodes[node].operation == "variable"}

    def mapped(self, root: int, change: Callable[[Items], Items]) -> Expression:
        """With its lists and labels. All items change at once, so they share their work."""
        nodes, frames, items = self.nodes, set[int](), dict[int, Item]()
        fresh = {root}
        while fresh:
            frames |= fresh
            fresh = {inner for node in fresh for inner in self._inside(node)} - frames
        for node in sorted(frames):
            if self.is_number(node):
                items[node] = Item(node, {})
            elif nodes[node].operation == "truncated":
                items[node] = Item(nodes[node].arguments[0], remainders_of(nodes[node]))
        new = {
            node: self.other(*truncated(value, remainders)) if remainders else value
            for node, (value, remainders) in change(items).items()
        }
        for node in sorted(frames - items.keys()):
            operation, arguments, data = nodes[node]
            inner = [new[own] for own in self._inside(node)]
            new[node] = self.other(operation, (*inner, *arguments[len(inner) :]), data)
        return Expression(nodes, new[root])

    def _inside(self, node: int) -> Sequence[int]:
        operation, arguments, _ = self.nodes[node]
        return arguments if operation == "list" else arguments[: operation == "rule"]

    def _copy(self, node: Node) -> int:
        operation, arguments, data = node
        if operation == "variable":
            return self.variable(data)
        if operation in _NO_NUMBERS:
            return self.other(*node)
        if operation in ("sum", "product"):
            # Equal ones are one node only if their arguments are in order.
            start = len(data) - len(arguments)
            arguments, factors = zip(
                *sorted(zip(arguments, data[start:], strict=True)), strict=True
            )
            data = (*data[:start], *factors)
        return self.node(operation, arguments, data)
