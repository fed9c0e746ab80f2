"""Names that have a value for a while: in a Module, in a Block, and in a sum or another loop.

That of a Module is seen only in its own text. The others are seen in all that is called meanwhile.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial

from polylogs.formulas._errors import Refusal
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.meaning.effects import JUMP
from polylogs.formulas._reading.meaning.renewal import refreshed, replaced
from polylogs.formulas._reading.meaning.scope import Key, Scope
from polylogs.formulas._reading.meaning.steps import Step, Steps, each


def _declared(scope: Scope, listed: int) -> Steps[dict[str, int | None]]:
    """The local names, and the values of those that have one."""
    tree, names = scope.tree, dict[str, int | None]()
    if (items := tree.items(listed)) is None:
        raise Refusal("the local names must be in a list")
    for item in items:
        left, *right = tree.parts(item) if tree.head(item) == "Set" else [item]
        if not tree.name(left):
            raise Refusal("a local name must be a symbol, with or without a value")
        names[tree.name(left)] = (yield scope.attempted(right[0])) if right else None
    return names


def _module(scope: Scope, listed: int, body: int) -> Step:
    declared, outer_locals = (yield from _declared(scope, listed)), scope.locals
    if scope.tree.head(body) == "Evaluate":
        values = {scope.variable(name): own for name, own in declared.items() if own is not None}
        return (yield replaced(scope, (yield scope.evaluated(body)), values))
    scope.graph.spend(len(declared) + len(scope.names) // 32)
    outer = {name: scope.names[name] for name in declared if name in scope.names}
    # Two that are open at once have different symbols.
    texts = {name: f"{name}${scope.depth or ''}{'$' * (name in outer)}" for name in declared}
    symbols = {name: scope.variable(text) for name, text in texts.items()}
    scope.names |= {name: symbols[name] if own is None else own for name, own in declared.items()}
    scope.locals, scope.nodes = outer_locals | symbols, {}
    try:
        return (yield scope.evaluated(body))
    finally:
        kept = scope.locals.keys() | declared.keys()
        scope.locals, scope.nodes = {n: own for n, own in outer_locals.items() if n in kept}, {}
        scope.names = {n: own for n, own in scope.names.items() if n not in declared} | outer
        _restore(scope, {*texts.values()}, {})


def _restore(scope: Scope, symbols: Collection[str], outer: dict[Key, int]) -> None:
    values = {key: own for key, own in scope.run.values.items() if key[0] not in symbols} | outer
    if values != scope.run.values:
        scope.run.values, scope.nodes = values, {}


def _bound(scope: Scope, values: Mapping[str, int], step: Step) -> Step:
    scope.graph.spend(len(scope.run.values) // 8)
    symbols = {
        scope.graph.nodes[scope.locals[n]].data if n in scope.locals else n: n for n in values
    }
    outer_names = {name: scope.names[name] for name in values if name in scope.names}
    outer = {key: own for key, own in scope.run.values.items() if key[0] in symbols}
    scope.names |= {name: values[name] for name in outer_names}
    for symbol, name in symbols.items():
        scope.assign((symbol, None), values[name])
    try:
        return (yield step)
    finally:
        scope.names |= outer_names
        _restore(scope, symbols, outer)


def _block(scope: Scope, listed: int, body: int) -> Step:
    declared = yield from _declared(scope, listed)
    for name in declared:
        if name in scope.definitions.calls or name in scope.language.protected:
            raise Refusal(f"a Block that hides the function {name} is not followed")
    values = {name: scope.variable(name) if own is None else own for name, own in declared.items()}
    return (yield refreshed(scope, (yield _bound(scope, values, scope.evaluated(body)))))


def _loop(
    join: Callable[[Builder, list[int]], int], scope: Scope, body: int, outer: int, *inner: int
) -> Step:
    if JUMP in scope.definitions.effects.of(body):
        raise Refusal("a jump out of a loop is not followed")
    name, values = yield from _iterator(scope, outer)
    turn = partial(_loop, join, scope, body, *inner) if inner else partial(scope.attempted, body)
    turns = (_bound(scope, {name: value} if name else {}, turn()) for value in values)
    return join(scope.graph, (yield from each(turns)))


def _iterator(scope: Scope, term: int) -> Steps[tuple[str, Sequence[int]]]:
    """From {n}, {i, n}, {i, first, last}, {i, first, last, step} or {i, {values}}."""
    graph, parts = scope.graph, scope.tree.items(term) or (term,)
    name = scope.tree.name(parts[0]) if parts[1:] else ""
    if len(parts) > 4 or (parts[1:] and not name):
        raise Refusal("an iterator must be written out, as in {i, 1, n}")
    limits = yield from each(map(scope.evaluated, parts[bool(name) :]))
    if name and len(limits) == 1 and (items := graph.items(limits[0])) is not None:
        return name, items
    if graph.infinity in limits:
        raise Refusal("only a finite sum or product is read")
    first, last, step, *_ = [graph.one] * (len(limits) == 1) + limits + [graph.one]
    length = graph.over(graph.minus(last, first), step)
    if (steps := graph.rational(length)) is None:
        raise graph.needs("the limits of a sum, a product or a table must be numbers", length)
    graph.spend(2 * (count := max(0, int(steps // 1) + 1)))
    return name, [graph.sum((first, step), (1, k)) for k in range(count)]


FORMS: dict[str, Callable[..., Step]] = {
    "Module": _module,
    "With": _module,
    "Block": _block,
    "Sum": partial(_loop, lambda graph, terms: graph.plus(*terms)),
    "Product": partial(_loop, lambda graph, factors: graph.times(*factors)),
    "Table": partial(_loop, Builder.list_of),
    "Do": partial(_loop, lambda graph, values: graph.null),
}
