"""What takes its arguments unevaluated: assignments, conditions, local names, loops and rules.

Each is a step that takes the expander, the term of the call, the scope, and the arguments' terms.
"""

from collections.abc import Callable, Sequence
from functools import partial

from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.graph import MAX_LIST_SIZE
from polylogs.formulas._names import plain_label
from polylogs.formulas._reading.functions import lists
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.meaning.branches import RESULT, RETURNED, branched, given, returned
from polylogs.formulas._reading.meaning.effects import JUMP
from polylogs.formulas._reading.meaning.expansion import Expander, Form
from polylogs.formulas._reading.meaning.scope import Key, Run, Scope, Step, Steps
from polylogs.formulas._reading.syntax.tree import Kind


def _either(
    expander: Expander, holds: int, ways: tuple[Step, Step], term: int, scope: Scope
) -> Step:
    return branched(
        expander.graph, holds, ways, scope, partial(expander.value, term=term, scope=scope)
    )


def _cases(
    expander: Expander,
    term: int,
    scope: Scope,
    parts: Sequence[int],
    otherwise: Step,
    start: int = 0,
) -> Step:
    """From conditions and values in turn."""
    if start == len(parts):
        return (yield otherwise)
    holds = expander.graph.holds((yield expander.evaluated(parts[start], scope)))
    ways = (
        expander.attempted(parts[start + 1], scope),
        _cases(expander, term, scope, parts, otherwise, start + 2),
    )
    return (yield _either(expander, holds, ways, term, scope))


def _if(
    expander: Expander, term: int, scope: Scope, test: int, a: int, b: int | None = None
) -> Step:
    otherwise = given(expander.graph.null) if b is None else expander.attempted(b, scope)
    return _cases(expander, term, scope, (test, a), otherwise)


def _which(expander: Expander, term: int, scope: Scope, *parts: int) -> Step:
    if len(parts) % 2:
        raise Refusal("Which takes conditions and values in pairs")
    return _cases(expander, term, scope, parts, given(expander.graph.null))


def _piecewise(
    expander: Expander, term: int, scope: Scope, listed: int, default: int | None = None
) -> Step:
    rows = expander.tree.items(listed)
    pairs = [expander.tree.items(row) or () for row in rows or ()]
    if rows is None or any(len(pair) != 2 for pair in pairs):
        raise Refusal("Piecewise takes a list of pairs {value, condition}, written out")
    otherwise = (
        given(expander.graph.zero) if default is None else expander.attempted(default, scope)
    )
    return _cases(expander, term, scope, [own for pair in pairs for own in pair[::-1]], otherwise)


def _junction(is_and: bool) -> Form:
    def junction(expander: Expander, term: int, scope: Scope, *parts: int) -> Step:
        graph = expander.graph
        value = graph.truth(graph.number(int(is_and)))
        for part in parts:
            ways = (
                expander.attempted(part, scope),
                given(graph.truth(graph.number(int(not is_and)))),
            )
            value = yield _either(
                expander, graph.holds(value), ways if is_and else ways[::-1], term, scope
            )
        return graph.truth(graph.holds(value))

    return junction


def _in_turn(expander: Expander, term: int, scope: Scope, *parts: int) -> Step:
    graph, value = expander.graph, expander.graph.null
    for place, part in enumerate(parts, 1):
        value = yield expander.attempted(part, scope)
        if (has_returned := scope.names.get(RETURNED, graph.zero)) != graph.zero:
            graph.spend(len(parts) // 16)
            rest = _after(graph.zero, scope, _in_turn(expander, term, scope, *parts[place:]))
            ways = (
                _after(graph.one, scope, given(value)),
                rest if parts[place:] else _after(graph.zero, scope, given(value)),
            )
            return (yield _either(expander, has_returned, ways, term, scope))
    return value


def _after(has_returned: int, scope: Scope, step: Step) -> Step:
    scope.names[RETURNED] = has_returned
    return (yield step)


def _return(expander: Expander, term: int, scope: Scope, part: int | None = None) -> Step:
    graph = expander.graph
    value = graph.null if part is None else (yield expander.attempted(part, scope))
    scope.names |= {RESULT: returned(graph, value, scope), RETURNED: graph.one}
    scope.nodes = {}
    return graph.null


def _command(expander: Expander, term: int, scope: Scope, *parts: int) -> Step:
    for part in filter(expander.definitions.effects.of, parts):
        yield expander.evaluated(part, scope)
    return expander.graph.null


def _first(
    expander: Expander, term: int, scope: Scope, part: int, messages: int | None = None
) -> Step:
    return expander.evaluated(part, scope)


def _set(expander: Expander, term: int, scope: Scope, left: int, right: int) -> Step:
    value = yield expander.attempted(right, scope)
    yield from _assign(expander, left, value, scope)
    return value


def _assign(expander: Expander, left: int, value: int, scope: Scope) -> Steps[None]:
    graph, tree = expander.graph, expander.tree
    kind, name, parts = tree.terms[left]
    if kind == Kind.LIST and not any(map(tree.items, parts)):
        items = [value] * len(parts) if graph.refusal(value) else graph.listed(value, "the value")
        if len(items) != len(parts):
            raise Refusal(f"{len(items)} values are assigned to {len(parts)} names")
        for part, item in zip(parts, items, strict=True):
            yield from _assign(expander, part, item, scope)
    elif kind == Kind.NAME and name in scope.locals:
        scope.names[name], scope.nodes = value, {}
    elif kind == Kind.NAME and name not in scope.names and name not in expander.language.constants:
        scope.assign((name, None), value)
    elif kind == Kind.CALL and name not in expander.language.commands:
        nodes = []
        for part in parts:
            nodes.append((yield expander.evaluated(part, scope)))
        if name == "Part" and parts and tree.name(parts[0]):
            yield from _assign(
                expander, parts[0], lists.with_part(graph, nodes[0], nodes[1:], value), scope
            )
            return
        operation, _, name = (
            graph.nodes[scope.names[name]] if name in scope.names else ("variable", (), name)
        )
        if operation != "variable" or name in expander.language.functions:
            raise Refusal("this assignment is not followed")
        scope.assign((name, (*nodes,)), value)
    elif kind != Kind.CALL:
        raise Refusal("only a name that is no parameter or constant can be assigned here")


def _update(change: Callable[..., int], gives_old: bool = False) -> Form:
    def update(
        expander: Expander, term: int, scope: Scope, left: int, right: int | None = None
    ) -> Step:
        old = yield expander.evaluated(left, scope)
        by = expander.graph.one if right is None else (yield expander.evaluated(right, scope))
        yield from _assign(expander, left, new := change(expander.graph, old, by), scope)
        return old if gives_old else new

    return update


def _declared(expander: Expander, listed: int, scope: Scope) -> Steps[dict[str, int | None]]:
    """The local names, and the values of those that have one."""
    tree, names = expander.tree, dict[str, int | None]()
    if (items := tree.items(listed)) is None:
        raise Refusal("the local names must be in a list")
    for item in items:
        left, *right = tree.parts(item) if tree.head(item) == "Set" else [item]
        if not tree.name(left):
            raise Refusal("a local name must be a symbol, with or without a value")
        names[tree.name(left)] = (yield expander.attempted(right[0], scope)) if right else None
    return names


def _module(expander: Expander, term: int, scope: Scope, listed: int, body: int) -> Step:
    graph, declared = expander.graph, (yield from _declared(expander, listed, scope))
    graph.spend(len(declared) + len(scope.names) // 32)
    outer, outer_locals = (
        {name: scope.names[name] for name in declared if name in scope.names},
        scope.locals,
    )
    # Two that are open at once have different symbols.
    texts = {name: f"{name}${scope.depth or ''}{'$' * (name in outer_locals)}" for name in declared}
    symbols = {name: expander.variable(text, listed) for name, text in texts.items()}
    scope.names |= {name: symbols[name] if own is None else own for name, own in declared.items()}
    scope.locals, scope.nodes = outer_locals | symbols, {}
    try:
        return (yield expander.evaluated(body, scope))
    finally:
        scope.names = {
            name: own for name, own in scope.names.items() if name not in declared
        } | outer
        scope.locals, scope.nodes = outer_locals, {}
        _forget(scope, {*texts.values()}, {})


def _forget(scope: Scope, names: set[str], outer: dict[Key, int]) -> None:
    values = {key: own for key, own in scope.run.values.items() if key[0] not in names} | outer
    if values != scope.run.values:
        scope.run.values, scope.nodes = values, {}


def _bound(expander: Expander, values: dict[str, int], step: Step, scope: Scope) -> Step:
    """For the time of a step, names have these values, also in what it calls."""
    graph, names = (
        expander.graph,
        {name: scope.names[name] for name in values if name in scope.names},
    )
    symbols = {
        graph.nodes[scope.locals[name]].data if name in scope.locals else name: own
        for name, own in values.items()
    }
    graph.spend(len(scope.run.values) // 8)
    outer = {key: own for key, own in scope.run.values.items() if key[0] in symbols}
    scope.names |= {name: values[name] for name in names}
    for symbol, value in symbols.items():
        scope.assign((symbol, None), value)
    try:
        return (yield step)
    finally:
        scope.names |= names
        _forget(scope, {*symbols}, outer)


def _block(expander: Expander, term: int, scope: Scope, listed: int, body: int) -> Step:
    declared = yield from _declared(expander, listed, scope)
    for name in declared.keys() & (
        expander.definitions.calls.keys() | expander.language.functions.keys()
    ):
        raise Refusal(f"a Block that hides the function {name} is not followed")
    values = {
        name: expander.variable(name, listed) if own is None else own
        for name, own in declared.items()
    }
    value = yield _bound(expander, values, expander.evaluated(body, scope), scope)
    return (yield expander.refreshed(value, term, scope))


def _loop(join: Callable[[Builder, list[int]], int]) -> Form:
    def loop(
        expander: Expander, term: int, scope: Scope, body: int, outer: int, *inner: int
    ) -> Step:
        if JUMP in expander.definitions.effects.of(body):
            raise Refusal("a jump out of a loop is not followed")
        name, values = yield from _iterator(expander, outer, scope)
        results = []
        for value in values:
            step = (
                loop(expander, term, scope, body, *inner)
                if inner
                else expander.attempted(body, scope)
            )
            results.append((yield _bound(expander, {name: value} if name else {}, step, scope)))
        return join(expander.graph, results)

    return loop


def _iterator(expander: Expander, term: int, scope: Scope) -> Steps[tuple[str, Sequence[int]]]:
    """From {n}, {i, n}, {i, first, last}, {i, first, last, step} or {i, {values}}."""
    graph, parts = expander.graph, expander.tree.items(term) or (term,)
    name = expander.tree.name(parts[0]) if parts[1:] else ""
    if len(parts) > 4 or (parts[1:] and not name):
        raise Refusal("an iterator must be written out, as in {i, 1, n}")
    limits = []
    for part in parts[bool(name) :]:
        limits.append((yield expander.evaluated(part, scope)))
    if name and len(limits) == 1 and (items := graph.items(limits[0])) is not None:
        return name, items
    if graph.infinity in limits:
        raise Refusal("only a finite sum or product is read")
    first, last, step = [*[graph.one] * (len(limits) == 1), *limits, graph.one][:3]
    length = graph.over(graph.minus(last, first), step)
    if (count := graph.rational(length)) is None:
        raise graph.needs("the limits of a sum, a product or a table must be numbers", length)
    graph.spend(min(max(0, int(count)), MAX_LIST_SIZE) * (1 + (count > MAX_LIST_SIZE) * int(count)))
    return name, [graph.sum((first, step), (1, k)) for k in range(int(count // 1) + 1)]


def _rule(is_delayed: bool) -> Form:
    def rule(expander: Expander, term: int, scope: Scope, left: int, right: int) -> Step:
        """Any left side will do as a label. The names of its patterns are free on the right."""
        graph, tree = expander.graph, expander.tree
        written = tree.left_sides.get(term, slice(0, 0))
        graph.spend((written.stop - written.start) // 16)
        label = plain_label(tree.code[written])
        free = tree.pattern_names(left) if "_" in label else ()
        inner = scope
        if free or is_delayed:
            # A delayed side keeps its symbols, until it is used.
            names = scope.names | {name: expander.variable(name, left) for name in free}
            inner = Scope(Run(-1) if is_delayed else scope.run, names, scope.depth)
        replaced = yield expander.attempted(left, scope)
        return graph.rule(label, (yield expander.attempted(right, inner)), replaced)

    return rule


def _function(
    expander: Expander, term: int, scope: Scope, first: int, body: int | None = None
) -> Step:
    graph, tree = expander.graph, expander.tree
    parameters = [] if body is None else [*map(tree.name, tree.items(first) or [first])]
    inner = first if body is None else body
    words = {text for _, text, _ in tree.inside(inner)}
    graph.spend(len(words))
    captured = {name: own for name, own in scope.names.items() if name in words}
    # It keeps their present values, so they must not change.
    scope.locals = {name: own for name, own in scope.locals.items() if name not in captured}

    def closure(arguments: Sequence[int], caller: Scope) -> Step:
        if len(arguments) < len(parameters) or not all(parameters):
            raise Refusal("the parameters of this pure function do not fit its arguments")
        names = dict(zip(parameters, arguments, strict=False))
        if body is None:
            names = {f"#{place}": own for place, own in enumerate(arguments, 1)}
            names |= {"#": own for own in arguments[:1]} | {
                "##": graph.other("sequence", arguments)
            }
        own = Scope(
            caller.run,
            {k: v for k, v in captured.items() if body or k[0] != "#"} | names,
            caller.depth + 1,
        )
        return returned(graph, (yield expander.evaluated(inner, own)), own)

    expander.closures.append(closure)
    return (yield from given(graph.other("function", (), len(expander.closures) - 1)))


FORMS: dict[str, Form] = {
    **{"If": _if, "Which": _which, "Piecewise": _piecewise},
    **{"And": _junction(is_and=True), "Or": _junction(is_and=False)},
    **{"CompoundExpression": _in_turn, "Return": _return, "Abort": _return},
    **{"Print": _command, "Quiet": _first, "Set": _set},
    **dict.fromkeys(("AddTo", "PreIncrement"), _update(Builder.plus)),
    **dict.fromkeys(("SubtractFrom", "PreDecrement"), _update(Builder.minus)),
    **{"TimesBy": _update(Builder.times), "DivideBy": _update(Builder.over)},
    **{"Increment": _update(Builder.plus, True), "Decrement": _update(Builder.minus, True)},
    "AppendTo": _update(lambda graph, whole, item: graph.list_of([*graph.listed(whole), item])),
    **{"Module": _module, "With": _module, "Block": _block},
    "Sum": _loop(lambda graph, terms: graph.plus(*terms)),
    "Product": _loop(lambda graph, factors: graph.times(*factors)),
    **{"Table": _loop(Builder.list_of), "Do": _loop(lambda graph, _: graph.null)},
    **{"Rule": _rule(is_delayed=False), "RuleDelayed": _rule(is_delayed=True)},
    "Function": _function,
}
