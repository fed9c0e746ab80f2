"""A condition that differs from point to point. Both ways are taken, and their ends are joined."""

from collections.abc import Mapping
from typing import NamedTuple

from polylogs.formulas._reading.meaning.scope import Key, Scope
from polylogs.formulas._reading.meaning.steps import Step, Steps

#: Among the names of a scope: where its function has returned, and with what.
RETURNED, RESULT = "has returned", "its result"


class _End(NamedTuple):
    value: int
    names: dict[str, int]
    values: Mapping[Key, int]


def branched(scope: Scope, holds: int, if_so: Step, if_not: Step) -> Step:
    graph = scope.graph
    if (known := graph.rational(holds)) is not None:
        return (yield if_so if known else if_not)
    a = yield from _end(scope, if_so)
    b = yield from _end(scope, if_not)
    if not scope.names == a.names == b.names:
        for name in a.names | b.names:
            if len({own.get(name) for own in (scope.names, a.names, b.names)}) > 1:
                scope.names[name] = graph.choice(
                    holds, *(_local(scope, end, name) for end in (a, b))
                )
    if not scope.run.values == a.values == b.values:
        joined = {}
        for key in {**a.values, **b.values}:
            old = graph.null if key in a.values and key in b.values else (yield scope.value(key))
            joined[key] = graph.choice(holds, a.values.get(key, old), b.values.get(key, old))
        scope.run.values = joined
    return graph.choice(holds, a.value, b.value)


def _end(scope: Scope, way: Step) -> Steps[_End]:
    """The scope is left as it was."""
    names, values = scope.names, scope.run.values
    scope.graph.spend(len(names) // 32)
    scope.names = {**names}
    end = _End((yield way), scope.names, scope.run.values)
    if end.names != names or end.values is not values:
        scope.nodes = {}
    scope.names, scope.run.values = names, values
    return end


def _local(scope: Scope, end: _End, name: str) -> int:
    """A name that one way leaves unassigned has no value there."""
    value = end.names.get(name, scope.graph.zero if name == RETURNED else scope.graph.null)
    return scope.graph.null if value == scope.locals.get(name) else value


def returned(scope: Scope, value: int) -> int:
    """The result of a function whose body has this value."""
    if RETURNED not in scope.names:
        return value
    return scope.graph.choice(scope.names[RETURNED], scope.names[RESULT], value)


def of_body(scope: Scope, body: int) -> Step:
    return returned(scope, (yield scope.evaluated(body)))
