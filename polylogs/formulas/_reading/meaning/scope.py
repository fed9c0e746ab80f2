"""Where and when a term is evaluated.

Each step is a generator that yields the steps whose nodes it needs, so no depth overflows Python's
stack.
"""

import math
from bisect import bisect_left
from collections.abc import Generator, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any, Protocol, TypeAlias, TypeVar

from polylogs.formulas._errors import Refusal
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.syntax.tree import Tree

#: Steps that are open at once.
MAX_STEPS = 500_000

_Result = TypeVar("_Result")
Steps: TypeAlias = Generator["Step", int, _Result]
Step: TypeAlias = Generator[Any, int, int]
#: A name, and the arguments if it is a call that has the value.
Key: TypeAlias = tuple[str, tuple[int, ...] | None]


class _Timed(Protocol):
    @property
    def time(self) -> int: ...


_Event = TypeVar("_Event", bound=_Timed)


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

    def past(self, history: Sequence[_Event]) -> int:
        """How many of them have happened."""
        count = bisect_left(history, self.time, key=attrgetter("time"))
        since = history[count - 1].time + 1 if count else -math.inf
        self.narrow(since, history[count].time if count < len(history) else math.inf)
        return count


@dataclass(slots=True)
class Scope:
    """That of one call of a function, or of a statement."""

    run: Run
    #: Parameters and local names.
    names: dict[str, int] = field(default_factory=dict)
    #: How many calls of functions are open.
    depth: int = 0
    #: For each name that can be assigned, its symbol.
    locals: dict[str, int] = field(default_factory=dict)
    #: The node of each term so far. Any assignment starts this afresh.
    nodes: dict[int, int] = field(default_factory=dict)

    def assign(self, key: Key, value: int) -> None:
        self.run.values, self.nodes = {**self.run.values, key: value}, {}


class Evaluator(Protocol):
    graph: Builder
    tree: Tree

    def evaluated(self, term: int, scope: Scope) -> Step: ...

    def attempted(self, term: int, scope: Scope) -> Step:
        """A refusal is a node, unless the term could have assigned something."""

    def applied(self, function: int, arguments: Sequence[int], term: int, scope: Scope) -> Step: ...


def result(first: Step) -> int:
    stack, answer = [first], None
    error: Refusal | None = None
    while stack:
        try:
            thrown, error = error, None
            step = stack[-1].throw(thrown) if thrown else stack[-1].send(answer)  # type: ignore[arg-type]
        except StopIteration as stop:
            answer = stop.value
        except Refusal as refusal:
            error = refusal.with_traceback(None)
            error.__context__ = None
        else:
            answer = None
            if len(stack) < MAX_STEPS:
                stack.append(step)
            else:
                error = Refusal(f"definitions nest past the limit of {MAX_STEPS:,} steps")
            continue
        stack.pop()
    if error:
        raise error
    assert answer is not None
    return answer
