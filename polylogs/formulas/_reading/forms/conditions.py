"""Cases, and statements in turn, of which one may return."""

from collections.abc import Callable, Sequence
from functools import partial

from polylogs.formulas._errors import IsCode, Refusal
from polylogs.formulas._reading.meaning.branches import RESULT, RETURNED, branched, returned
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step, given


def _cases(scope: Scope, parts: Sequence[int], otherwise: Step, start: int = 0) -> Step:
    """From conditions and values in turn."""
    if start == len(parts):
        return (yield otherwise)
    holds = scope.graph.holds((yield scope.evaluated(parts[start])))
    rest = _cases(scope, parts, otherwise, start + 2)
    return (yield branched(scope, holds, scope.attempted(parts[start + 1]), rest))


def _if(scope: Scope, test: int, a: int, b: int | None = None) -> Step:
    return _cases(scope, (test, a), given(scope.graph.null) if b is None else scope.attempted(b))


def _which(scope: Scope, *parts: int) -> Step:
    if len(parts) % 2:
        raise Refusal("Which takes conditions and values in pairs")
    return _cases(scope, parts, given(scope.graph.null))


def _piecewise(scope: Scope, listed: int, default: int | None = None) -> Step:
    rows = scope.tree.items(listed)
    pairs = [scope.tree.items(row) or () for row in rows or ()]
    if rows is None or any(len(pair) != 2 for pair in pairs):
        raise Refusal("Piecewise takes a list of pairs {value, condition}, written out")
    otherwise = given(scope.graph.zero) if default is None else scope.attempted(default)
    return _cases(scope, [part for pair in pairs for part in pair[::-1]], otherwise)


def _junction(is_and: bool, scope: Scope, *parts: int) -> Step:
    """A later condition is asked only where the earlier ones leave the answer open."""
    graph = scope.graph
    value, settled = (graph.truth(graph.number(int(own))) for own in (is_and, not is_and))
    for part in parts:
        ways = scope.attempted(part), given(settled)
        value = yield branched(scope, graph.holds(value), *(ways if is_and else ways[::-1]))
    return graph.truth(graph.holds(value))


def _in_turn(scope: Scope, *parts: int) -> Step:
    graph, value = scope.graph, scope.graph.null
    for count, part in enumerate(parts, 1):
        value = yield scope.attempted(part)
        has_returned = scope.names.get(RETURNED, graph.zero)
        if has_returned != graph.zero and count < len(parts):
            graph.spend(len(parts) // 16)
            ended = _knowing(scope, graph.one, given(graph.null))
            rest = _knowing(scope, graph.zero, _in_turn(scope, *parts[count:]))
            return (yield branched(scope, has_returned, ended, rest))
    return value


def _guarded(scope: Scope, value: int, condition: int) -> Step:
    guard, part = scope.guard
    if guard != scope.term:
        raise IsCode("a condition can stand only in a definition")
    return scope.evaluated((value, condition)[part])


def _simplified(scope: Scope, part: int, assumption: int | None = None) -> Step:
    """Where an assumption does not hold, nothing tells what Mathematica has made of it."""
    if assumption is None:
        return scope.evaluated(part)
    if (
        scope.tree.head(assumption) == "Rule"
        and scope.tree.name(scope.tree.parts(assumption)[0]) == "Assumptions"
    ):
        assumption = scope.tree.parts(assumption)[-1]
    return _if(scope, assumption, part)


def _knowing(scope: Scope, has_returned: int, step: Step) -> Step:
    scope.names[RETURNED] = has_returned
    return (yield step)


def _return(scope: Scope, part: int | None = None) -> Step:
    value = scope.graph.null if part is None else (yield scope.attempted(part))
    scope.names |= {RESULT: returned(scope, value), RETURNED: scope.graph.one}
    scope.nodes = {}
    return scope.graph.null


FORMS: dict[str, Callable[..., Step]] = {
    "If": _if,
    "Which": _which,
    "Piecewise": _piecewise,
    "And": partial(_junction, True),
    "Or": partial(_junction, False),
    "CompoundExpression": _in_turn,
    "Return": _return,
    "Abort": _return,
    "Condition": _guarded,
    "Simplify": _simplified,
    "FullSimplify": _simplified,
    "Quiet": lambda scope, part, messages=None: scope.evaluated(part),
}
