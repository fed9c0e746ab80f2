"""The definitions of one function, and which of them a call may fit, in Mathematica's order."""

import math
from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from polylogs.formulas._errors import Refusal
from polylogs.formulas._reading.meaning.definitions import Definition, Role
from polylogs.formulas._reading.meaning.names import stored
from polylogs.formulas._reading.meaning.patterns import Pattern, compiled, covers, signature
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Steps


class Case(NamedTuple):
    definition: Definition
    #: The list of its arguments.
    pattern: Pattern
    #: Its value, if running a statement assigned it.
    value: int | None = None

    @property
    def time(self) -> int:
        return self.definition.time

    @property
    def parameters(self) -> tuple[Pattern, ...]:
        return self.pattern.items or ()

    @property
    def is_literal(self) -> bool:
        literals = [Pattern(literal=own.literal or 0) for own in self.parameters]
        return self.pattern == Pattern(items=(*literals,))


class _Reset(NamedTuple):
    """No case before it holds. With a refusal, none after it can be trusted either."""

    time: int
    refusal: Refusal | None


#: The cases that have had one left side.
_History: TypeAlias = list[Case]
#: For each argument, None if it is a pattern, and else whether it has symbols. A left side that
#: takes any number of arguments has no mask.
_Mask: TypeAlias = tuple[bool | None, ...] | None


def cases_of(scope: Scope, name: str) -> "Cases":
    known: dict[str, Cases] = scope.session.cases
    return known.get(name) or known.setdefault(name, Cases(name, scope.definitions.calls[name]))


class Cases:
    """A table of many values costs a call no more than one of few."""

    def __init__(self, name: str, definitions: Sequence[Definition]) -> None:
        self._name, self._definitions, self._done = name, definitions, 0
        self._resets: list[_Reset] = []
        self._histories: dict[Hashable, _History] = {}
        #: By the mask, by the places that are looked up, and by the nodes there.
        self._indices: dict[_Mask, dict[tuple[int, ...], dict[Hashable, list[_History]]]] = {}

    def current(self, scope: Scope, arguments: Sequence[int] | None = None) -> Steps[list[Case]]:
        """Those that may fit these arguments, in the order in which they are tried; or else all."""
        yield from self._advance(scope)
        count = scope.run.past(self._resets)
        start, refusal = self._resets[count - 1] if count else (-1, None)
        if refusal:
            raise refusal.at("")
        found = []
        near = self._histories.values() if arguments is None else self._near(scope, arguments)
        for history in near:
            scope.graph.spend(1)
            first = bisect_left(history, start, key=attrgetter("time"))
            if first < (count := scope.run.past(history)):
                found.append((history[first].time, history[count - 1]))
        cases = [case for _, case in sorted(found, key=lambda pair: pair[0])]
        return cases if arguments is None else _special_first(scope, cases)

    def _near(self, scope: Scope, arguments: Sequence[int]) -> Iterator[_History]:
        """A literal must be the very node, unless the argument may equal it all the same."""
        graph = scope.graph
        is_fixed = [
            graph.rational(own) is not None if graph.is_number(own) else own not in graph.varying
            for own in arguments
        ]
        scope.graph.spend(len(self._indices))
        for mask, indices in self._indices.items():
            if mask is not None and len(mask) != len(arguments):
                continue
            literals = ((k, own) for k, own in enumerate(mask or ()) if own is not None)
            places = tuple(k for k, has_symbols in literals if has_symbols or is_fixed[k])
            if places not in indices:
                indices[places] = {}
                for history in indices[()][()]:
                    indices[places].setdefault(_literals(history[0], places), []).append(history)
            yield from indices[places].get(tuple(arguments[k] for k in places), ())

    def _advance(self, scope: Scope) -> Steps[None]:
        """Left sides are evaluated only once their time has come."""
        definitions = self._definitions
        while self._done < len(definitions) and definitions[self._done].time < scope.run.time:
            definition = definitions[self._done]
            if definition.role in (Role.CLEAR, Role.REFUSED):
                self._resets.append(_Reset(definition.time, definition.refusal))
            else:
                try:
                    for case in (yield from self._made_by(scope.at(definition.time), definition)):
                        self._add(scope, case)
                except Refusal as refusal:
                    self._resets.append(_Reset(definition.time, refusal))
            self._done += 1
        if self._done < len(definitions):
            scope.run.narrow(-math.inf, definitions[self._done].time)

    def _made_by(self, scope: Scope, definition: Definition) -> Steps[list[Case]]:
        if definition.role is not Role.EFFECT:
            items = []
            for term in definition.parameters:
                items.append((yield from compiled(scope, term)))
            return [Case(definition, Pattern(items=(*items,), conditions=definition.conditions))]
        outcome, assigned = yield from stored(scope, definition)
        if assigned is None:
            scope.graph.checked(outcome)
        return [
            Case(definition, Pattern(items=tuple(Pattern(literal=a) for a in arguments)), value)
            for (name, arguments), value in (assigned or {}).items()
            if name == self._name and arguments is not None
        ]

    def _add(self, scope: Scope, case: Case) -> None:
        history = self._histories.setdefault(signature(scope.tree, case.pattern), [])
        history.append(case)
        if len(history) == 1:
            for places, index in self._indices.setdefault(_mask(scope, case), {(): {}}).items():
                index.setdefault(_literals(case, places), []).append(history)


def _mask(scope: Scope, case: Case) -> _Mask:
    if any(own.is_sequence or not own.least for own in case.parameters):
        return None
    graph, literals = scope.graph, (own.literal for own in case.parameters)
    return tuple(None if n is None or graph.refusal(n) else n in graph.varying for n in literals)


def _literals(case: Case, places: Sequence[int]) -> Hashable:
    return tuple(case.parameters[place].literal for place in places)


def _special_first(scope: Scope, cases: list[Case]) -> list[Case]:
    """Where neither of two is known to be the more general, they keep the order of the text."""
    ordered: list[Case] = []
    for case in (case for case in cases if not case.is_literal):
        scope.graph.spend(len(ordered))
        are_wider = [covers(scope.tree, own.pattern, case.pattern, {}) for own in ordered]
        ordered.insert([*are_wider, True].index(True), case)
    return [case for case in cases if case.is_literal] + ordered
