"""The calls that are loop integrals.

Their names are common ones, which a text may use for its own ends. So a call is an integral only
if it is left over in a finished formula, where no definition and no rule has given it a meaning.
"""

from collections.abc import Sequence
from functools import partial

from polylogs.formulas._errors import Endless, Refusal
from polylogs.formulas._graph.nodes import reachable
from polylogs.formulas._reading.functions import loops, oneloop
from polylogs.formulas._reading.meaning.renewal import replaced
from polylogs.formulas._reading.meaning.scope import Scope, Session
from polylogs.formulas._reading.meaning.steps import Step, result


def _is_coefficient(session: Session, name: str) -> bool:
    return name in session.definitions.language.integrals and name not in session.definitions.calls


def _spelling(session: Session, name: str) -> loops.Spelling | None:
    short = loops.SHORT.get(name) if session.graph.conventions.implicit else None
    return None if name in session.definitions.calls else loops.LONG.get(name, short)


def is_loop(session: Session, name: str, count: int) -> bool:
    """Such a call is no function of the language, as G of five arguments otherwise is."""
    spelling = _spelling(session, name)
    return spelling is not None and len(spelling.written) == count


def takes_as_symbol(session: Session, name: str, count: int) -> bool:
    """For a call such as B0[0, 1, 1], which has the form of the variable c[0, 1, 1]."""
    if _is_coefficient(session, name) and oneloop.fits(name, count):
        operation = "oneloop"
    elif is_loop(session, name, count):
        operation = "loop"
    else:
        return True
    session.doubted |= {operation} - session.preferred
    return operation not in session.preferred


def second_reading(session: Session, node: int) -> Session | None:
    """Such a call is an integral too in a formula that has others, or that has no value else."""
    graph = session.graph
    if not session.doubted:
        return None
    inside = {graph.nodes[own].operation for own in reachable(graph.nodes, [node])}
    for operation in "oneloop", "loop":
        if operation in session.doubted and (graph.refusal(node) or inside & {operation, "loop"}):
            return session.preferring(operation)
    return None


def left_over(scope: Scope, name: str, arguments: Sequence[int], place: str) -> int | None:
    """The value of a call that has none at the end of the text, if it is an integral."""
    try:
        if _is_coefficient(scope.session, name):
            return _coefficient(scope, name, arguments)
        if spelling := _spelling(scope.session, name):
            return loops.integral(scope.graph, spelling, arguments, partial(_implicit, scope))
    except Endless:
        raise
    except Refusal as refusal:
        is_named = refusal.place or refusal.problem.startswith(name)
        named = refusal if is_named else type(refusal)(f"{name}: {refusal}")
        return scope.graph.unreadable(named.at(place))
    return None


def _coefficient(scope: Scope, name: str, arguments: Sequence[int]) -> int:
    graph = scope.graph
    for setting in sorted(oneloop.SETTINGS & scope.definitions.words):
        raise Refusal(f"{setting} is not followed; take it out, and use mu2= and pole=")
    mu2 = result(_option(scope, "mu2", graph.conventions.mu2))
    node = oneloop.integral(graph, name, arguments, mu2)
    graph.has_integrals = True
    return node


def _implicit(scope: Scope, name: str) -> int:
    node = scope.graph.conventions.implicit.get(name)
    if node is None and name == "s":
        raise Refusal("it needs a squared momentum; state that with s= or --s")
    return result(_option(scope, name, node))


def _option(scope: Scope, option: str, given: int | None) -> Step:
    """It is 1 by default. Its symbols have the values that they have at the end of the text."""
    graph, values = scope.graph, {}
    if given is None:
        return graph.one
    for node in reachable(graph.nodes, [given]):
        operation, _, name = graph.nodes[node]
        if operation == "variable" and name in scope.definitions.values:
            values[node] = graph.finished((yield scope.value((name, None))), option)
    if not graph.is_number(value := graph.checked((yield replaced(scope, given, values)))):
        raise Refusal(f"{option} must be a number")
    return value
