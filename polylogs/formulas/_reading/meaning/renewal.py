"""Evaluating a value again, after its symbols have got values or have been replaced."""

from collections.abc import Mapping

from polylogs.formulas._errors import Endless, NoValue, Refusal
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step


def refreshed(scope: Scope, node: int, name: str = "a value") -> Step:
    """With the values that its symbols and its calls have now. It may be the value of `name`."""
    if node not in scope.session.pending or scope.graph.nodes[node] == ("variable", (), name):
        return node
    try:
        return (yield from scope.once(node, name, _refreshed(scope, node)))
    except NoValue as refusal:
        return scope.graph.unreadable(refusal.at(scope.place))


def replaced(scope: Scope, root: int, replacements: Mapping[int, int]) -> Step:
    new = dict(replacements)
    for node in scope.graph.holders(root, replacements):
        if node not in replacements:
            arguments = tuple(new.get(a, a) for a in scope.graph.nodes[node].arguments)
            new[node] = yield from _renewed(scope, node, arguments)
    return new.get(root, root)


def _refreshed(scope: Scope, node: int) -> Step:
    graph, session = scope.graph, scope.session
    operation, old, data = graph.nodes[node]
    if operation == "variable":
        return (yield scope.value(session.indexed.get(node, (data, None))))
    arguments = []
    for own in old:
        arguments.append((yield refreshed(scope, own)) if own in session.pending else own)
    if old != (*arguments,):
        return (yield from _renewed(scope, node, (*arguments,)))
    if operation != "unevaluated":
        return node
    last = new = yield from _renewed(scope, node, old)
    while graph.nodes[last].operation == "choice":
        last = graph.nodes[last].arguments[2]
    # If the same call is left after as many cases, those stand around it already.
    is_same = graph.nodes[last][:2] == (operation, old)
    return node if is_same and graph.why(last).problem == graph.why(node).problem else new


def _renewed(scope: Scope, node: int, arguments: tuple[int, ...]) -> Step:
    graph = scope.graph
    operation, _, data = graph.nodes[node]
    if operation == "of_numbers":
        return graph.zero  # It was asked of symbols.
    if operation != "unevaluated":
        return graph.rebuilt(node, arguments)
    graph.spend(1 + len(arguments))
    name, place = data[0], graph.why(node).place
    try:
        if name in scope.definitions.values:
            new = yield scope.applied((yield scope.value((name, None))), arguments)
        else:
            new = yield scope.value((name, arguments))
    except Endless:
        raise
    except Refusal as refusal:
        return graph.unreadable(refusal.at(place))
    if graph.nodes[new].operation != "unevaluated":
        return new
    _, arguments, (name, _) = graph.nodes[new]
    why = graph.why(new)
    return scope.session.pending.mark(
        graph.unevaluated(name, arguments, type(why)(why.problem, place))
    )
