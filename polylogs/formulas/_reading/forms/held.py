"""Rules and pure functions, which are kept for a later use."""

from collections.abc import Callable, Sequence
from functools import partial

from polylogs.formulas._errors import Refusal
from polylogs.formulas._names import plain_label
from polylogs.formulas._reading.meaning.branches import of_body
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step, given


def _rule(is_delayed: bool, scope: Scope, left: int, right: int) -> Step:
    """Any left side will do as a label. The names of its patterns are free on the right."""
    written = scope.tree.left_sides.get(scope.term, slice(0, 0))
    scope.graph.spend((written.stop - written.start) // 16)
    label = plain_label(scope.tree.code[written])
    free, inner = scope.tree.pattern_names(left) if "_" in label else (), scope
    if free or is_delayed:
        # Before the first statement nothing has a value, so a delayed side keeps its symbols.
        inner = scope.at(-1) if is_delayed else scope.of_call("a rule")
        inner.names = scope.names | {name: scope.variable(name) for name in free}
    replaced = yield scope.attempted(left)
    return scope.graph.rule(label, (yield inner.attempted(right)), replaced)


def _function(scope: Scope, first: int, body: int | None = None) -> Step:
    if body is None:
        return given(closure(scope, None, first))
    parameters = [*map(scope.tree.name, scope.tree.items(first) or [first])]
    if not all(parameters):
        raise Refusal("the parameters of a pure function must be names")
    return given(closure(scope, parameters, body))


def closure(scope: Scope, parameters: list[str] | None, body: int, is_exact: bool = False) -> int:
    """Without `parameters`, it has slots. Unless `is_exact`, it may get spare arguments."""
    graph, closures = scope.graph, scope.session.closures
    words = {text for _, text, _ in scope.tree.inside(body) if parameters or text[:1] != "#"}
    graph.spend(len(words))
    captured = {name: scope.names[name] for name in words & scope.names.keys()}
    # It keeps their present values, so they must not change.
    scope.locals = {name: own for name, own in scope.locals.items() if name not in captured}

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
        own.names = captured | slots
        return of_body(own, body)

    closures.append(applied)
    return graph.other("function", (), len(closures) - 1)


FORMS: dict[str, Callable[..., Step]] = {
    "Rule": partial(_rule, False),
    "RuleDelayed": partial(_rule, True),
    "Function": _function,
}
