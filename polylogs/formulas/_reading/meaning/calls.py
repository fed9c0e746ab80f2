"""The value of a call: by the text's own cases, or else by the language."""

import inspect
import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import TypeAlias

from polylogs.formulas._errors import Endless, NeedsValue, NoValue, Refusal
from polylogs.formulas._reading.functions import conditions
from polylogs.formulas._reading.meaning.branches import branched, of_body
from polylogs.formulas._reading.meaning.cases import Case, cases_of
from polylogs.formulas._reading.meaning.definitions import Role
from polylogs.formulas._reading.meaning.effects import JUMP
from polylogs.formulas._reading.meaning.integrals import is_loop, takes_as_symbol
from polylogs.formulas._reading.meaning.names import stored
from polylogs.formulas._reading.meaning.patterns import Match
from polylogs.formulas._reading.meaning.renewal import refreshed, replaced
from polylogs.formulas._reading.meaning.replacing import PROCEDURES
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.steps import Step, Steps, each

_Arguments: TypeAlias = tuple[int, ...]


def called(scope: Scope, name: str, arguments: _Arguments) -> Step:
    graph, values = scope.graph, scope.run.values
    graph.spend(4)
    if name in scope.definitions.listable and any(map(graph.items, arguments)):
        rows = graph.across(arguments)
        return graph.list_of((yield from each(scope.value((name, own)) for own in rows)))
    if values and any(map(graph.varying.__contains__, arguments)):
        graph.spend(len(values) // 8)
        if any(own == name and indices is not None for own, indices in values):
            raise NeedsValue(f"the values of {name} are assigned for numbers only")
    if name not in scope.definitions.calls:
        return (yield from _built_in(scope, name, arguments, 0))
    return (yield scope.once((name, arguments), name, _by_cases(scope, name, arguments)))


def check_count(name: str, function: Callable[..., object], count: int) -> None:
    """Its first parameter is none of the arguments."""
    least, most = _counts(function)
    if not least <= count <= most:
        counts = " to ".join(map(str, sorted({least, most})))
        raise Refusal(f"{name} takes {counts.replace('to inf', 'or more')} arguments, not {count}")


@cache
def _counts(function: Callable[..., object]) -> tuple[float, float]:
    parameters = inspect.signature(function).parameters.values()
    plain = [own for own in parameters if own.kind is not own.VAR_POSITIONAL]
    least = sum(own.default is own.empty for own in plain) - 1
    return least, len(plain) - 1 if len(plain) == len(parameters) else math.inf


def _by_cases(scope: Scope, name: str, arguments: _Arguments) -> Step:
    fitting = yield from _fitting(scope, name, arguments)

    def from_case(place: int) -> Step:
        if place == len(fitting):
            return (yield _built_in(scope, name, arguments, len(fitting)))
        case, match = fitting[place]
        holds = conditions.of_numbers(scope.graph, match.holds)
        return (yield branched(scope, holds, _of_case(match.scope, case), from_case(place + 1)))

    return (yield from_case(0))


def _fitting(scope: Scope, name: str, arguments: _Arguments) -> Steps[list[tuple[Case, Match]]]:
    """The cases that hold at some points, up to the first that holds at all."""
    graph, fitting = scope.graph, list[tuple[Case, Match]]()
    for argument in sorted({*arguments} - {graph.infinity}):
        graph.checked(argument)
    for case in (yield from cases_of(scope, name).current(scope, arguments)):
        match = Match(scope.of_call(name))
        yield from match.run(case.pattern, arguments)
        if match.holds == graph.zero:
            continue
        if fitting and fitting[-1][1].is_guess:
            raise Refusal(f"definitions of {name} differ only in the types of their patterns")
        fitting.append((case, match))
        if match.holds == graph.one and not match.is_guess:
            break
    return fitting


def _of_case(scope: Scope, case: Case) -> Step:
    """The scope has the values of its patterns."""
    definition, value = case.definition, case.value
    if definition.role is Role.DELAYED:
        try:
            return (yield of_body(scope, definition.body))
        except NoValue as refusal:
            if scope.definitions.effects.of(definition.body) - {JUMP}:
                raise
            return scope.graph.unreadable(refusal)
    if value is None:
        # After =, the right side is computed first, and the symbols left in it are replaced.
        symbols = {scope.variable(name): own for name, own in scope.names.items()}
        value = yield replaced(scope, (yield from stored(scope, definition)).value, symbols)
    return (yield refreshed(scope, value))


def _built_in(scope: Scope, name: str, arguments: _Arguments, tried: int) -> Step:
    """For where none of the text's cases holds, of which `tried` hold elsewhere."""
    graph, session = scope.graph, scope.session
    is_defined, why = name in scope.definitions.calls, Refusal(f"unknown function {name}")
    try:
        if procedure := PROCEDURES.get(name):
            check_count(name, procedure, len(arguments))
            return (yield procedure(scope, *arguments))
        if (node := _of_language(scope, name, arguments)) is not None:
            return node
    except Endless:
        raise
    except NeedsValue as needed:
        why = needed
    else:
        if tried:
            why = NoValue(f"none of the {tried} cases of {name} holds for these arguments")
        elif (symbol := scope.language.symbol(graph, name, arguments)) and takes_as_symbol(
            session, name, len(arguments)
        ):
            session.indexed[node := scope.variable(symbol)] = name, arguments
            return session.pending.mark(node) if is_defined else node
        elif is_defined:
            why = Refusal(f"no definition of {name} fits these arguments")
        if not arguments:
            raise why  # It may be a clock, and differ from call to call.
    return session.pending.mark(graph.unevaluated(name, arguments, why.at(scope.place)))


def _of_language(scope: Scope, name: str, arguments: _Arguments) -> int | None:
    function, history = scope.language.functions.get(name), scope.definitions.calls.get(name)
    # In place of a package's function, the text may define one of its own further down.
    may_be_own = history and name not in scope.language.protected and name != "Indexed"
    if not function or (history and may_be_own and not scope.run.past(history[-1:])):
        return None
    if is_loop(scope.session, name, len(arguments)):
        return None
    check_count(name, function, len(arguments))
    try:
        node = function(scope.graph, *arguments)
    except Refusal as refusal:
        raise refusal if refusal.place else type(refusal)(f"{name}: {refusal}") from None
    if node is not None and node not in arguments:
        scope.session.heads.add(name)
        scope.session.spellings.setdefault(node, set()).add((name, arguments))
    return node


def spliced(scope: Scope, nodes: Sequence[int]) -> _Arguments:
    """With the items of each sequence in its place."""
    if all(map(scope.graph.is_number, nodes)):
        return (*nodes,)
    given = zip(nodes, map(scope.graph.nodes.__getitem__, nodes), strict=True)
    return tuple(a for n, own in given for a in (own[1] if own[0] == "sequence" else [n]))
