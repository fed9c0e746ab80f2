"""A formula in doubles and in pairs: its programs, and what each backend makes of them."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.notices import warn
from polylogs._contract.tape import Grade
from polylogs._registry.registry import registry
from polylogs.formulas._graph.nodes import Node, reachable
from polylogs.formulas._running.compiler import Program, compiled
from polylogs.formulas._running.in_numpy import InNumpy
from polylogs.formulas._running.tape import tape_of


class Plan:
    """A program for one backend: that runs its tape, and NumPy does whatever it declines."""

    def __init__(self, program: Program, constants: Array, backend: str | None) -> None:
        self._program, self._constants, self._backend = program, constants, backend
        make = registry.get(backend).formula_plan
        own = make(self.tape) if make else NotImplemented
        #: The backend's own plan, if it has made one.
        self.own: Callable[[Array, Array], object] | None = own if callable(own) else None

    @property
    def tape(self) -> Array:
        return tape_of(self._program, self._constants)

    def __call__(self, points: Array, out: Array) -> bool:
        """Fills the layers of `out`, or returns False if there are no pairs to do so."""
        answer = self.own(points, out) if self.own else NotImplemented
        if isinstance(answer, Warning):
            warn(str(answer), type(answer))
        return answer is not NotImplemented or self._in_numpy(points, out) is not NotImplemented

    @cached_property
    def _in_numpy(self) -> InNumpy:
        return InNumpy(self._program, self._constants, self._backend)


class Doubles:
    """What depends on no variable is a program of its own, which runs once for each backend."""

    def __init__(self, nodes: Sequence[Node], roots: Sequence[int], names: Sequence[str]) -> None:
        order = reachable(nodes, roots)
        variables = {nodes[n].data: n for n in order if nodes[n].operation == "variable"}
        varying, inner = set(variables.values()), []
        for node in order:
            if not varying.isdisjoint(nodes[node].arguments):
                varying.add(node)
                inner.append(node)
        needed = {*roots, *(argument for node in inner for argument in nodes[node].arguments)}
        fixed = sorted(node for node in needed - varying if nodes[node].operation != "number")
        # A name that the roots lack gets a row that nothing reads.
        inputs = [variables.get(name, -1 - place) for place, name in enumerate(names)]
        self.program = compiled(nodes, inner, [*inputs, *fixed], roots)

        below = reachable(nodes, fixed)
        named = [node for node in below if nodes[node].operation == "constant"]
        self._named = [nodes[node].data for node in named]
        inner = [node for node in below if nodes[node].arguments]
        self._of_constants = compiled(nodes, inner, named, fixed)
        self._plans: dict[object, Plan] = {}

    def plan(self, backend: str | None) -> Plan:
        # A backend that the call names may be asked for less than the default is.
        key = registry.get(backend), backend is None
        if (plan := self._plans.get(key)) is None:
            plan = self._plans[key] = Plan(self.program, self._constants(backend), backend)
        return plan

    def _constants(self, backend: str | None) -> Array:
        """In pairs, unless doubles do better."""
        doubles, pairs = np.zeros((2, Grade.IN_PAIRS, len(self._of_constants.outputs), 1), complex)
        if not doubles.size:
            return doubles[..., 0]
        plan = Plan(self._of_constants, _named_constants(self._named), backend)
        nothing = np.empty((Grade.PLAIN, 0, 1), complex)
        plan(nothing, doubles[: Grade.ESTIMATED])
        is_better = plan(nothing, pairs) and abs(pairs[1]) < abs(doubles[1])
        return np.where(is_better, pairs, doubles)[..., 0]


def _named_constants(names: Sequence[str | int]) -> Array:
    if not names:
        return np.empty((Grade.IN_PAIRS, 0), complex)
    from polylogs.formulas._running.precise import layers_of_constant

    return np.array([*map(layers_of_constant, names)]).T
