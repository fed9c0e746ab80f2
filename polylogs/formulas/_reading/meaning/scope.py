"""Where and when a term is evaluated."""

import copy
import math
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, Self, TypeAlias

from polylogs.formulas._errors import Endless, NoValue
from polylogs.formulas._graph.nodes import Holders
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.meaning.definitions import Definitions
from polylogs.formulas._reading.meaning.steps import Step

#: Mathematica's own limit.
MAX_RECURSION = 1024

#: A name, and the arguments if it is a call that has the value.
Key: TypeAlias = tuple[str, tuple[int, ...] | None]


class Session:
    """What has been found out about one text."""

    def __init__(self, definitions: Definitions, graph: Builder) -> None:
        self.definitions, self.graph = definitions, graph
        #: The offsets at which each variable is used.
        self.uses: dict[str, list[int]] = {}
        #: For each symbol such as v[2], the call that it is.
        self.indexed: dict[int, tuple[str, tuple[int, ...]]] = {}
        #: The functions of the language that have been called, and the calls that gave each node.
        self.heads: set[str] = set()
        self.spellings: dict[int, set[Key]] = {}
        #: For each e or the like that was read as part of a number, that number.
        self.exponents: dict[str, str] = {}
        #: What applies each pure function, from the scope of the call and its arguments.
        self.closures: list[Callable[[Scope, Sequence[int]], Step]] = []
        #: Nodes with a symbol or a call that the text may give a value.
        self.pending = Holders(graph.nodes)
        #: The `Cases` of each function, and what each definition has stored.
        self.cases: dict[str, Any] = {}
        self.stored: dict[Hashable, Any] = {}
        #: For `Scope.once`: nodes, with the times for which they hold; and the steps under way.
        self.remembered: dict[Hashable, tuple[int, float, float]] = {}
        self.open: set[Hashable] = set()
        #: The operations whose calls are integrals even in the form of a variable, as B0[0, 1, 1]
        #: is; and the others, of which such a call was taken for a variable.
        said = graph.conventions
        asked = {"oneloop": said.mu2 is not None or said.pole > 0, "loop": bool(said.implicit)}
        self.preferred = {operation for operation in asked if asked[operation]}
        self.doubted: set[str] = set()
        self._others: dict[str, Session] = {}

    def preferring(self, operation: str) -> "Session":
        """It shares what is known of nodes, but no value of a definition."""
        if operation not in self._others:
            other = self._others[operation] = copy.copy(self)
            other.cases, other.stored, other.remembered, other._others = {}, {}, {}, {}
            other.preferred, other.doubted = self.preferred | {operation}, set()
        return self._others[operation]


@dataclass(slots=True)
class Run:
    """That of one statement. The definitions before its time hold."""

    time: int
    #: What it has assigned itself. This is replaced, and never changed.
    values: Mapping[Key, int] = field(default_factory=dict)
    #: The times at which all that was looked up would have been the same.
    since: float = -math.inf
    until: float = math.inf
    #: The calls that were cut short, as they led back to themselves.
    cuts: frozenset[Hashable] = frozenset()

    def narrow(self, since: float, until: float) -> None:
        self.since, self.until = max(self.since, since), min(self.until, until)

    def past(self, history: Sequence[Any]) -> int:
        """How many of these have a `time` before its own."""
        count = bisect_left(history, self.time, key=attrgetter("time"))
        since = history[count - 1].time + 1 if count else -math.inf
        self.narrow(since, history[count].time if count < len(history) else math.inf)
        return count


class Scope(ABC):
    """That of a statement, or of one call of a function.

    The abstract methods lead back to the top, as every part of a language can hold every other.
    """

    def __init__(self, session: Session, run: Run, term: int, depth: int = 0) -> None:
        self.session, self.run, self.depth = session, run, depth
        self.graph, self.definitions = session.graph, session.definitions
        self.tree, self.language = self.definitions.tree, self.definitions.language
        #: The name or the call that is being looked up, for its place in the text.
        self.term = term
        #: The values of parameters and local names; and the symbols of those that can be assigned.
        self.names: dict[str, int] = {}
        self.locals: dict[str, int] = {}
        #: The condition at the end of the body, and which of its two parts is asked for.
        self.guard: tuple[int | None, int] = None, 0
        #: The node of each term so far. Any assignment starts this afresh.
        self.nodes: dict[int, int] = {}

    @abstractmethod
    def evaluated(self, term: int) -> Step: ...

    @abstractmethod
    def attempted(self, term: int) -> Step:
        """A refusal becomes a node, unless the term could have assigned something."""

    @abstractmethod
    def value(self, key: Key) -> Step:
        """That of a global name, or of a call."""

    @abstractmethod
    def applied(self, function: int, arguments: Sequence[int]) -> Step: ...

    @property
    def place(self) -> str:
        return self.definitions.place(self.term)

    def at(self, time: int) -> Self:
        """That of another statement."""
        return type(self)(self.session, Run(time), self.term)

    def of_call(self, name: str) -> Self:
        if self.depth >= MAX_RECURSION:
            raise Endless(f"the recursion of {name} is past the limit of {MAX_RECURSION} calls")
        return type(self)(self.session, self.run, self.term, self.depth + 1)

    def variable(self, name: str) -> int:
        self.session.uses.setdefault(name, []).append(self.tree.offsets[self.term])
        node, definitions = self.graph.variable(name), self.definitions
        is_bound = name in definitions.values or name in definitions.iterators or "$" in name
        return self.session.pending.mark(node) if is_bound else node

    def parameter(self, name: str) -> int:
        """The variable of a pattern, which is not the global of that name."""
        variable = self.variable(name)
        return self.graph.stand_in(name) if name in self.definitions.values else variable

    def assign(self, key: Key, value: int) -> None:
        self.graph.spend(len(self.run.values) // 32)
        self.run.values, self.nodes = {**self.run.values, key: value}, {}

    def once(self, what: Hashable, name: str, step: Step) -> Step:
        """The result of a step is kept for as long as the definitions that it has used."""
        session, run, values = self.session, self.run, self.run.values
        self.graph.spend(2 + len(values) // 8)
        key = what, frozenset(values.items())
        # Each formula asks both at its own time and at the end, so one is kept for either.
        for is_final in False, True:
            node, since, until = session.remembered.get((key, is_final), (0, 0, -math.inf))
            if since <= run.time <= until:
                run.narrow(since, until)
                return node
        if (now := (key, run.time)) in session.open:
            run.cuts |= {now}
            raise NoValue(f"{name} is defined by itself")
        outer, cuts = (run.since, run.until), run.cuts
        run.since, run.until, run.cuts = -math.inf, math.inf, frozenset()
        session.open.add(now)
        try:
            node = yield step
            if run.cuts <= {now} and run.values == values:
                session.remembered[key, run.until == math.inf] = node, run.since, run.until
            return node
        finally:
            session.open.remove(now)
            run.narrow(*outer)
            run.cuts = cuts | run.cuts - {now}
