"""The value of a global name."""

from collections.abc import Mapping
from typing import NamedTuple

from polylogs.formulas._errors import Refusal
from polylogs.formulas._reading.meaning.branches import of_body
from polylogs.formulas._reading.meaning.definitions import Definition, Role
from polylogs.formulas._reading.meaning.renewal import refreshed
from polylogs.formulas._reading.meaning.scope import Key, Scope
from polylogs.formulas._reading.meaning.steps import Step, Steps


class Stored(NamedTuple):
    """What the body of a definition comes to at its time. A refusal is a node."""

    value: int
    #: What it assigns on the way. None if it could not be run to its end.
    assigned: Mapping[Key, int] | None


def stored(scope: Scope, definition: Definition) -> Steps[Stored]:
    known: dict[object, Stored] = scope.session.stored
    if definition not in known:
        own = scope.at(definition.time)
        try:
            if definition.refusal:
                raise definition.refusal
            known[definition] = Stored((yield of_body(own, definition.body)), own.run.values)
        except Refusal as refusal:
            scope.graph.renew()
            known[definition] = Stored(scope.graph.unreadable(refusal), None)
    return known[definition]


def named(scope: Scope, name: str) -> Step:
    history = scope.definitions.values.get(name, ())
    for place in reversed(range(scope.run.past(history))):
        scope.graph.spend(1)
        definition = history[place]
        if definition.role is Role.CLEAR:
            break
        if definition.role is Role.DELAYED:
            own = type(scope)(scope.session, scope.run, scope.term, scope.depth)
            return (yield scope.once(definition, name, of_body(own, definition.body)))
        value, assigned = yield from stored(scope, definition)
        if definition.role is Role.EFFECT and assigned is not None:
            if (name, None) not in assigned:
                continue
            value = assigned[name, None]
        return (yield refreshed(scope, value, name))
    constant = scope.language.constants.get(name)
    return constant(scope.graph) if constant else scope.variable(name)
