"""Assignments inside a statement or a function."""

from collections.abc import Callable
from functools import partial

from polylogs.formulas._errors import Refusal
from polylogs.formulas._reading.forms.held import closure
from polylogs.formulas._reading.functions import lists
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step, Steps, each, given
from polylogs.formulas._reading.syntax.tree import Kind


def _set(scope: Scope, left: int, right: int) -> Step:
    value = yield scope.attempted(right)
    yield from _assign(scope, left, value)
    return value


def _assign(scope: Scope, left: int, value: int) -> Steps[None]:
    graph, tree = scope.graph, scope.tree
    kind, name, parts = tree.terms[left]
    if kind == Kind.LIST and not any(map(tree.items, parts)):
        items = [value] * len(parts) if graph.refusal(value) else graph.listed(value, "the value")
        if len(items) != len(parts):
            raise Refusal(f"{len(items)} values are assigned to {len(parts)} names")
        for part, item in zip(parts, items, strict=True):
            yield from _assign(scope, part, item)
    elif kind == Kind.NAME and name in scope.locals:
        scope.names[name], scope.nodes = value, {}
    elif kind == Kind.NAME and name not in scope.names and name not in scope.language.constants:
        scope.assign((name, None), value)
    elif kind != Kind.CALL:
        raise Refusal("only a name that is no parameter or constant can be assigned here")
    elif name == "Part" and parts and tree.name(parts[0]):
        whole, *places = yield from each(map(scope.evaluated, parts))
        yield from _assign(scope, parts[0], lists.with_part(graph, whole, places, value))
    elif name not in scope.language.commands:
        operation, _, symbol = graph.nodes[scope.names.get(name) or scope.variable(name)]
        if operation != "variable" or symbol in scope.language.functions:
            raise Refusal(f"this assignment to {name} is not followed")
        scope.assign((symbol, (*(yield from each(map(scope.evaluated, parts))),)), value)


def _update(
    change: Callable[..., int], gives_old: bool, scope: Scope, left: int, right: int | None = None
) -> Step:
    old = yield scope.evaluated(left)
    by = scope.graph.one if right is None else (yield scope.evaluated(right))
    yield from _assign(scope, left, new := change(scope.graph, old, by))
    return old if gives_old else new


def _appended(graph: Builder, whole: int, item: int) -> int:
    return graph.list_of([*graph.listed(whole), item])


def _local_function(scope: Scope, left: int, body: int) -> Step:
    tree, name = scope.tree, scope.tree.head(left)
    patterns = [tree.terms[part][1] for part in tree.parts(left)]
    parameters = [text[:-1] for text in patterns if text[:-1].isalnum() and text.endswith("_")]
    is_new = name in scope.locals and scope.names[name] == scope.locals[name]
    if not is_new or len({*parameters}) != len(patterns):
        raise Refusal("inside a statement, := can only give a local function its one definition")
    scope.names[name], scope.nodes = closure(scope, parameters, body, is_exact=True), {}
    return given(scope.graph.null)


FORMS: dict[str, Callable[..., Step]] = {
    "Set": _set,
    "SetDelayed": _local_function,
    "AddTo": partial(_update, Builder.plus, False),
    "SubtractFrom": partial(_update, Builder.minus, False),
    "TimesBy": partial(_update, Builder.times, False),
    "DivideBy": partial(_update, Builder.over, False),
    "PreIncrement": partial(_update, Builder.plus, False),
    "PreDecrement": partial(_update, Builder.minus, False),
    "Increment": partial(_update, Builder.plus, True),
    "Decrement": partial(_update, Builder.minus, True),
    "AppendTo": partial(_update, _appended, False),
}
