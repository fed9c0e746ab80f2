"""Rules and pure functions, which are kept for a later use."""

from collections.abc import Callable, Sequence
from functools import partial

from polylogs.formulas._errors import IsCode, Refusal
from polylogs.formulas._names import plain_label
from polylogs.formulas._reading.languages.mathematica import UNCHANGED
from polylogs.formulas._reading.meaning.branches import of_body
from polylogs.formulas._reading.meaning.effects import JUMP
from polylogs.formulas._reading.meaning.renewal import replaced
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step


def _rule(is_delayed: bool, scope: Scope, left: int, right: int) -> Step:
    """Any left side will do as a label. The names of its patterns are free on the right."""
    written = scope.tree.left_sides.get(scope.term, slice(0, 0))
    scope.graph.spend((written.stop - written.start) // 16)
    label = plain_label(scope.tree.code[written])
    free, inner = scope.tree.pattern_names(left) if "_" in label else (), scope
    if free or is_delayed:
        inner = _timeless(scope, right) if is_delayed else scope.of_call("a rule")
        inner.names = scope.names | {name: scope.parameter(name) for name in free}
    key, value = (yield scope.attempted(left)), (yield inner.attempted(right))
    # One for any number of arguments rewrites expressions, and is no formula.
    return scope.graph.rule(label, scope.graph.opaque if "__" in label else value, key)


def _timeless(scope: Scope, term: int) -> Scope:
    """Before the first statement nothing has a value, so there a term keeps its symbols."""
    inner = scope.of_call("Evaluate") if scope.tree.head(term) == "Evaluate" else scope.at(-1)
    inner.names = _captured(scope, term)
    return inner


def _captured(scope: Scope, term: int) -> dict[str, int]:
    """The present values of the local names in a term. From now on they must not change."""
    words = {text for _, text, _ in scope.tree.inside(term)} if scope.names else set()
    scope.graph.spend(len(words))
    scope.locals = {name: own for name, own in scope.locals.items() if name not in words}
    return {name: scope.names[name] for name in words & scope.names.keys()}


def _collected(scope: Scope, value: int, by: int, function: int | None = None) -> Step:
    if function is not None and scope.tree.name(function) not in UNCHANGED:
        coefficient = scope.parameter("#")
        if (yield scope.applied((yield scope.evaluated(function)), [coefficient])) != coefficient:
            raise Refusal("the third argument of Collect must leave values as they are")
    return (yield scope.evaluated(value))


def _held(scope: Scope, term: int) -> Step:
    value = yield _timeless(scope, term).evaluated(term)
    if not scope.graph.is_number(value):
        raise Refusal("only a number can be held")
    return value


def _function(scope: Scope, first: int, body: int | None = None) -> Step:
    inner = first if body is None else body
    parameters = (
        None if body is None else [*map(scope.tree.name, scope.tree.items(first) or [first])]
    )
    if not all(parameters or ()):
        raise Refusal("the parameters of a pure function must be names")
    if JUMP in scope.definitions.effects.of(inner):
        raise IsCode("a jump out of a pure function is not followed")
    value = (yield scope.evaluated(inner)) if scope.tree.head(inner) == "Evaluate" else None
    return closure(scope, parameters, inner, value=value)


def closure(
    scope: Scope,
    parameters: list[str] | None,
    body: int,
    is_exact: bool = False,
    value: int | None = None,
) -> int:
    """Without `parameters`, it has slots. Unless `is_exact`, it may get spare arguments.

    With a `value`, the body has been evaluated already, as Evaluate asks.
    """
    graph, closures = scope.graph, scope.session.closures
    captured = {n: own for n, own in _captured(scope, body).items() if parameters or n[0] != "#"}

    def applied(own: Scope, arguments: Sequence[int]) -> Step:
        if parameters is None:
            slots = {f"#{place}": node for place, node in enumerate(arguments, 1)}
            slots |= zip(
                ["##", "#"], [graph.other("sequence", arguments), *arguments], strict=False
            )
        elif len(arguments) == len(parameters) or (
            len(arguments) > len(parameters) and not is_exact
        ):
            slots = dict(zip(parameters, arguments, strict=False))
        else:
            raise Refusal(f"this function takes {len(parameters)} arguments, not {len(arguments)}")
        if value is not None:
            return replaced(own, value, {own.variable(name): node for name, node in slots.items()})
        own.names = captured | slots
        return of_body(own, body)

    closures.append(applied)
    return graph.other("function", (), len(closures) - 1)


FORMS: dict[str, Callable[..., Step]] = {
    "Rule": partial(_rule, False),
    "RuleDelayed": partial(_rule, True),
    "Function": _function,
    "Hold": _held,
    "HoldForm": _held,
    "Collect": _collected,
}
