"""The definitions of one function, and which of them a call may fit, in Mathematica's order."""

import math
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from polylogs.formulas._errors import Refusal
from polylogs.formulas._reading.meaning.definitions import Definition, Role
from polylogs.formulas._reading.meaning.patterns import Pattern, compiled, covers, signature
from polylogs.formulas._reading.meaning.scope import Evaluator, Key, Run, Scope, Steps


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
    def is_literal(self) -> bool:
        return not self.pattern.conditions and all(
            own == Pattern(literal=own.literal) and own.literal is not None
            for own in self.pattern.items or ()
        )


class _Reset(NamedTuple):
    """No case before it holds. With a refusal, none after it can be trusted either."""

    time: int
    refusal: Refusal | None


#: The cases that have had one left side.
_History: TypeAlias = list[Case]
#: For each argument: None for a pattern, and else whether it has symbols. None if their count varies.
_Mask: TypeAlias = tuple[bool | None, ...] | None


class Cases:
    """A table of many values costs a call no more than one of few."""

    def __init__(
        self,
        evaluator: Evaluator,
        name: str,
        definitions: Sequence[Definition],
        assigned: Callable[[Definition], Steps[Mapping[Key, int]]],
    ) -> None:
        self._evaluator, self._name, self._assigned = evaluator, name, assigned
        self._definitions, self._done = definitions, 0
        self._resets: list[_Reset] = []
        self._histories: dict[Hashable, _History] = {}
        #: By the mask, by the places that are looked up, and by the nodes there.
        self._indices: dict[_Mask, dict[tuple[int, ...], dict[Hashable, list[_History]]]] = {}

    def current(self, run: Run, arguments: Sequence[int] | None = None) -> Steps[list[Case]]:
        """Those that may fit these arguments, or else all. A special one is before a general one."""
        yield from self._advance(run)
        count = run.past(self._resets)
        start, refusal = self._resets[count - 1] if count else (-1, None)
        if refusal:
            raise refusal.at("")
        found = []
        for history in self._histories.values() if arguments is None else self._near(arguments):
            self._evaluator.graph.spend(1)
            first, count = bisect_left(history, start, key=attrgetter("time")), run.past(history)
            if first < count:
                found.append((history[first].time, history[count - 1]))
        cases = [case for _, case in sorted(found, key=lambda pair: pair[0])]
        return cases if arguments is None else self._in_order(cases)

    def _in_order(self, cases: list[Case]) -> list[Case]:
        ordered: list[Case] = []
        for case in (case for case in cases if not case.is_literal):
            self._evaluator.graph.spend(len(ordered))
            later = (covers(self._evaluator.tree, own.pattern, case.pattern, {}) for own in ordered)
            ordered.insert([*later, True].index(True), case)
        return [case for case in cases if case.is_literal] + ordered

    def _near(self, arguments: Sequence[int]) -> Iterator[_History]:
        graph = self._evaluator.graph
        for mask, indices in self._indices.items():
            graph.spend(1)
            if mask is not None and len(mask) != len(arguments):
                continue
            places = tuple(
                place
                for place, has_symbols in enumerate(mask or ())
                if has_symbols
                or (has_symbols is not None and arguments[place] not in graph.varying)
            )
            if places not in indices:
                indices[places] = {}
                for history in indices[()][()]:
                    indices[places].setdefault(_literals(history[0], places), []).append(history)
            yield from indices[places].get(tuple(arguments[place] for place in places), ())

    def _advance(self, run: Run) -> Steps[None]:
        """Left sides are evaluated only once their time has come."""
        definitions = self._definitions
        while self._done < len(definitions) and definitions[self._done].time < run.time:
            definition = definitions[self._done]
            try:
                cases = yield from self._cases_of(definition)
            except Refusal as refusal:
                cases, definition = (
                    [],
                    Definition(definition.time, Role.REFUSED, 0, refusal=refusal),
                )
            self._done += 1
            for case in cases:
                self._add(case)
            if definition.role in (Role.CLEAR, Role.REFUSED):
                self._resets.append(_Reset(definition.time, definition.refusal))
        if self._done < len(definitions):
            run.narrow(-math.inf, definitions[self._done].time)

    def _cases_of(self, definition: Definition) -> Steps[list[Case]]:
        if definition.role is Role.EFFECT:
            values = yield from self._assigned(definition)
            return [
                Case(definition, Pattern(items=tuple(Pattern(literal=a) for a in arguments)), value)
                for (name, arguments), value in values.items()
                if name == self._name and arguments is not None
            ]
        if definition.role in (Role.CLEAR, Role.REFUSED):
            return []
        items, scope = [], Scope(Run(definition.time))
        for term in definition.parameters:
            items.append((yield from compiled(self._evaluator, term, scope)))
        return [Case(definition, Pattern(items=(*items,), conditions=definition.conditions))]

    def _add(self, case: Case) -> None:
        graph, items = self._evaluator.graph, case.pattern.items or ()
        history = self._histories.setdefault(signature(self._evaluator.tree, case.pattern), [])
        history.append(case)
        if len(history) == 1:
            mask: _Mask = tuple(
                None
                if own.literal is None or graph.refusal(own.literal)
                else own.literal in graph.varying
                for own in items
            )
            mask = None if any(own.is_sequence or not own.least for own in items) else mask
            for places, index in self._indices.setdefault(mask, {(): {}}).items():
                index.setdefault(_literals(case, places), []).append(history)


def _literals(case: Case, places: Sequence[int]) -> Hashable:
    return tuple((case.pattern.items or ())[place].literal for place in places)
