"""An equation, prepared: its terms, forms and constants, as the solver takes them."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.tape import Grade
from polylogs._registry.backend import Backend
from polylogs.equations._constants import layers_of
from polylogs.equations._forms import Forms
from polylogs.equations._matrix import terms_of
from polylogs.equations._texts import text_of
from polylogs.formulas import Formula
from polylogs.formulas._algebra.workspace import Workspace
from polylogs.formulas._formula import elements_of, expression_of
from polylogs.formulas._graph.nodes import Node, reachable, value_of
from polylogs.formulas._graph.operations.record import Number
from polylogs.formulas._running.doubles import Doubles, Plan
from polylogs.formulas._running.precise import Precise

#: A root outside this range is taken as singular at the start.
_LEAST_ROOT, _MOST_ROOT = 1e-300, 1e300
_LARGEST_EXACT_DENOMINATOR = 10**9


class System:
    def __init__(self, matrix: Formula, start: Formula, values: Formula) -> None:
        self.variables, self.shape = matrix.variables, values.shape
        self.graph = graph = Workspace()
        #: The nodes of the start, and of the values by weight and integral.
        self.start, self.values = (elements_of(graph, own) for own in (start, values))
        self.start_in_pairs = self._finite("the start", self.start)
        layers = self._finite("a boundary value", self.values)
        self._values_in_pairs = layers.reshape(len(layers), *self.shape)
        terms = terms_of(graph, value_of(graph.nodes, graph.copied(expression_of(matrix))))
        self.letters = sorted({term.letter for term in terms})
        number = {letter: k for k, letter in enumerate(self.letters)}
        #: A row for each term: its row, the number of its letter, its column and its coefficient.
        listed = sorted((own.row, number[own.letter], *own[2:]) for own in terms)
        self.terms = np.array(listed, int).reshape(-1, 4)
        self.forms = Forms(graph, self.variables, self.letters)
        #: For each root, its sign at the start.
        self.signs: Sequence[int] = [1] * len(self.forms.roots)
        self._plans: dict[Backend, Callable[..., object]] = {}

    def name_of(self, form: int) -> str:
        """The letter or the root whose form it is."""
        if form < len(self.letters):
            return f"the letter {text_of(self.graph.nodes, self.letters[form])}"
        return f"the root {text_of(self.graph.nodes, self.forms.roots[form - len(self.letters)])}"

    def plan(self, backend: Backend) -> Callable[..., object]:
        if backend not in self._plans:
            assert backend.equation_plan
            tapes = self.of_forms.tape, self._plan_of(self.forms.logarithms).tape
            roots = np.array([self.signs, self.references], complex)
            plan = backend.equation_plan(*tapes, self.real_terms, self._values_in_pairs, roots)
            assert callable(plan)
            self._plans[backend] = plan
        return self._plans[backend]

    @cached_property
    def of_forms(self) -> Plan:
        return self._plan_of(self.forms.outputs)

    @cached_property
    def is_rounded(self) -> bool:
        """Whether a boundary value looks like a float or a long decimal."""
        nodes = map(self.graph.nodes.__getitem__, reachable(self.graph.nodes, self.values))
        numbers = (
            [data] if kind == "number" else data
            for kind, _, data in nodes
            if kind in ("number", "sum")
        )
        return any(x.denominator > _LARGEST_EXACT_DENOMINATOR for own in numbers for x in own)

    @cached_property
    def real_terms(self) -> Array:
        """Row, form, column, a pair and its row's denominator.

        The forms of imaginary parts follow all others.
        """
        row, letter, column, _ = self.terms.T
        denominators = self._denominators()[row]
        pairs, places = np.unique([self.terms[:, 3], denominators], axis=1, return_inverse=True)
        constants = [self.graph.sum([own], [scale]) for own, scale in pairs.T.tolist()]
        high, _, low = self._finite("a coefficient of the matrix", constants)[:, places.ravel()]
        parts = np.hstack(
            [
                [row, letter, column, high.real, low.real, denominators],
                [row, letter + len(self.letters), column, high.imag, low.imag, denominators],
            ]
        ).T
        parts = parts[parts[:, 3] != 0]
        return np.ascontiguousarray(parts[np.lexsort(parts.T[2::-1])])

    @cached_property
    def references(self) -> list[complex]:
        """The phase of each root at the start, or 0. Only exact arithmetic finds it on its cut."""
        roots = self.at_start(self.forms.roots)
        return [complex(r / abs(r)) if _LEAST_ROOT < abs(r) < _MOST_ROOT else 0 for r in roots]

    def at_start(self, wanted: Sequence[int]) -> list[Number]:
        """The values of nodes, with a few digits that are right however much has cancelled."""
        nodes = [*self.graph.nodes]
        for name, value in zip(self.variables, self.start, strict=True):
            nodes[self.graph.variable(name)] = Node("sum", (value,), (0, 1))
        for root, sign in zip(self.forms.roots, self.signs, strict=True):
            nodes.append(nodes[root])
            nodes[root] = Node("sum", (len(nodes) - 1,), (0, sign))
        return [own for own, _ in Precise(nodes, wanted, [])([], 24, None, range(len(wanted)))]

    def _denominators(self) -> Array:
        """For each row, what makes its rational coefficients whole, unless that is too large."""
        found = np.ones(self.shape[1], int)
        for row, coefficient in np.unique(self.terms[:, ::3], axis=0).tolist():
            common = math.lcm(found[row], (self.graph.rational(coefficient) or 1).denominator)
            found[row] = common if common <= _LARGEST_EXACT_DENOMINATOR else found[row]
        return found

    def _plan_of(self, outputs: Sequence[int]) -> Plan:
        return Doubles(self.graph.nodes, outputs, self.forms.inputs).plan("c")

    def _finite(self, noun: str, constants: Sequence[int]) -> Array:
        layers = layers_of(self.graph.nodes, constants)
        for place in np.flatnonzero(~np.isfinite(layers[: Grade.ESTIMATED]).all(0)).tolist():
            raise ValueError(f"{noun} is not finite: {text_of(self.graph.nodes, constants[place])}")
        return layers
