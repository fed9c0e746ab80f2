"""A condition that differs from point to point. Both ways are taken, and their results are joined."""

from collections.abc import Callable

from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.meaning.scope import Key, Scope, Step

#: Among the names of a scope: where its function has returned, and with what.
RETURNED, RESULT = "has returned", "its result"


def branched(
    graph: Builder,
    holds: int,
    ways: tuple[Step, Step],
    scope: Scope,
    earlier: Callable[[Key], Step],
) -> Step:
    """`earlier` gives the value of what only one way assigns."""
    if (known := graph.rational(holds)) is not None:
        return (yield ways[not known])
    run, names, values = scope.run, scope.names, scope.run.values
    graph.spend(len(names) // 32)
    ends = []
    for way in ways:
        scope.names = {**names}
        ends.append(((yield way), scope.names, run.values))
        if scope.names != names or run.values is not values:
            scope.nodes = {}
        scope.names, run.values = names, values
    (a, names_a, values_a), (b, names_b, values_b) = ends
    if not names == names_a == names_b:
        unset = {RETURNED: graph.zero}
        for name in names_a | names_b:
            cases = (own.get(name, unset.get(name, graph.null)) for own in (names_a, names_b))
            x, y = (graph.null if own == scope.locals.get(name) else own for own in cases)
            if names_a.get(name) != names_b.get(name) or name not in names or x != graph.null:
                names[name] = graph.choice(holds, x, y)
    if not values == values_a == values_b:
        joined = {}
        for key in {**values_a, **values_b}:
            old = graph.null if key in values_a and key in values_b else (yield earlier(key))
            joined[key] = graph.choice(holds, values_a.get(key, old), values_b.get(key, old))
        run.values = joined
    return graph.choice(holds, a, b)


def returned(graph: Builder, value: int, scope: Scope) -> int:
    """The result of a function whose body has this value."""
    if RETURNED not in scope.names:
        return value
    return graph.choice(scope.names[RETURNED], scope.names[RESULT], value)


def given(node: int) -> Step:
    return node
    yield
