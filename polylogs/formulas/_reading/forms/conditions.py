"""Cases, and statements in turn, of which one may return."""

from collections.abc import Callable, Sequence
from functools import partial

from polylogs.formulas._errors import IsCode, NeedsValue, Refusal
from polylogs.formulas._reading.functions import conditions
from polylogs.formulas._reading.meaning.branches import RESULT, RETURNED, branched, returned
from polylogs.formulas._reading.meaning.patterns import Match, Pattern, compiled
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step, each, given

#: These change only the form of its result.
_OPTIONS_OF_SIMPLIFY = "ComplexityFunction", "ExcludedForms", "TimeConstraint", "Trig"
_DOMAINS = {
    "Integers": conditions.is_integer,
    "Reals": conditions.is_real,
    "Complexes": conditions.is_number,
}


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


def _switch(scope: Scope, tested: int, *parts: int) -> Step:
    if len(parts) % 2:
        raise Refusal("Switch takes an expression, and then forms and values in pairs")
    graph, value = scope.graph, (yield scope.evaluated(tested))

    def from_form(place: int) -> Step:
        if place == len(parts):
            return graph.null
        fits = conditions.of_numbers(graph, (yield _fits(scope, value, parts[place])))
        ways = scope.attempted(parts[place + 1]), from_form(place + 2)
        return (yield branched(scope, fits, *ways))

    return (yield from_form(0))


def _fits(scope: Scope, value: int, term: int) -> Step:
    """Unlike on the left of a definition, a variable here stands for its value."""
    graph, form = scope.graph, (yield from compiled(scope, term))
    if form.literal is not None and form.literal in graph.varying:
        return conditions.same(graph, value, form.literal)
    match = Match(scope.of_call("Switch"))
    match.scope.names = dict(scope.names)
    yield from match.run(Pattern(items=(form,)), [value])
    has_names = any(own.name or (own.literal or 0) in graph.varying for own in form.inside())
    if match.is_guess or has_names:
        raise NeedsValue("this form of Switch is not followed")
    return match.holds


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


def _simplified(scope: Scope, part: int, *others: int) -> Step:
    """Where an assumption does not hold, nothing tells what Mathematica has made of it."""
    tree, assumptions = scope.tree, list[int]()
    for other in others:
        is_option = tree.head(other) in ("Rule", "RuleDelayed") and tree.parts(other)
        option = tree.name(tree.parts(other)[0]) if is_option else "Assumptions"
        if option == "Assumptions":
            given_one = tree.parts(other)[-1] if is_option else other
            assumptions += tree.items(given_one) or [given_one]
        elif option not in _OPTIONS_OF_SIMPLIFY:
            raise Refusal(f"the option {option} of Simplify is not followed")
    holds = scope.graph.holds((yield _junction(True, scope, *assumptions)))
    return (yield branched(scope, holds, scope.evaluated(part), given(scope.graph.null)))


def _element(scope: Scope, members: int, domain: int) -> Step:
    graph, tree = scope.graph, scope.tree
    if not (test := _DOMAINS.get(tree.name(domain))):
        raise Refusal(f"the domain must be one of {', '.join(_DOMAINS)}")
    parts = tree.parts(members) if tree.head(members) == "Alternatives" else [members]
    values = yield from each(map(scope.evaluated, parts))
    items = (item for value in values for item in graph.items(value) or [value])
    return graph.truth(conditions.every(graph, (test(graph, item) for item in items)))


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
    "Switch": _switch,
    "Piecewise": _piecewise,
    "And": partial(_junction, True),
    "Or": partial(_junction, False),
    "CompoundExpression": _in_turn,
    "Return": _return,
    "Abort": _return,
    "Condition": _guarded,
    "Simplify": _simplified,
    "FullSimplify": _simplified,
    "Element": _element,
    "Quiet": lambda scope, part, messages=None: scope.evaluated(part),
}
