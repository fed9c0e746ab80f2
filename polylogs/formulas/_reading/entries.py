"""What a text has at its end: its names, the cases of its functions, and its bare expressions."""

import re
from collections.abc import Collection, Iterator
from enum import Enum, auto
from itertools import count
from typing import NamedTuple

from polylogs.formulas._errors import NeedsValue, Refusal
from polylogs.formulas._reading.expansion import Expansion
from polylogs.formulas._reading.meaning.cases import Case, cases_of
from polylogs.formulas._reading.meaning.definitions import Definition, Role
from polylogs.formulas._reading.meaning.effects import JUMP
from polylogs.formulas._reading.meaning.names import stored
from polylogs.formulas._reading.meaning.patterns import NUMBER_HEADS, Pattern, shape
from polylogs.formulas._reading.meaning.renewal import refreshed
from polylogs.formulas._reading.meaning.scope import Run, Scope, Session
from polylogs.formulas._reading.meaning.steps import Step, result
from polylogs.formulas._reading.syntax.tree import Kind


class Nature(Enum):
    """What it means if an entry has no value."""

    #: That is a fault.
    FORMULA = auto()
    #: It may have one only for some arguments, such as integers.
    FUNCTION = auto()
    #: A bare call may be a command, and most likely is if its result is not shown.
    CALL, QUIET_CALL = auto(), auto()
    #: It is a part of a program.
    CODE = auto()


class Entry(NamedTuple):
    #: A bare expression has none.
    name: str
    key: str
    nature: Nature
    definition: Definition
    #: For a case of a function, its left side.
    parameters: tuple[Pattern, ...] | None = None


def entries(session: Session, keys: Collection[str] | None = None) -> list[Entry]:
    """In the order of the text. With `keys`, only those that may have one of them."""
    definitions, found = session.definitions, list[Entry]()
    names = keys and {"Indexed", *keys, *(name for key in keys for name in _heads(key))}
    for name in definitions.values | definitions.calls:
        if (not names or name in names) and not definitions.language.scratch.fullmatch(name):
            found += (own for own in _of_name(session, name) if not keys or own.key in keys)
    if not keys or not {entry.key for entry in found} >= {*keys}:
        found += map(_bare, [session] * len(definitions.bare), definitions.bare, count(1))
    return sorted(found, key=lambda entry: entry.definition.time)


def node_of(session: Session, entry: Entry) -> int:
    """Finished. A refusal is a node too."""
    graph, place = session.graph, session.definitions.start(entry.definition.time)
    try:
        return graph.finished(result(_value(_at_end(session, entry.definition), entry)), place)
    except Refusal as refusal:
        graph.renew()
        return graph.unreadable(refusal.at(place))


def _heads(key: str) -> Iterator[str]:
    return (key[: bracket.start()] for bracket in re.finditer(r"[\[(]", key[:200]))


def _at_end(session: Session, definition: Definition) -> Scope:
    return Expansion(session, Run(len(session.definitions.statements)), definition.body)


def _bare(session: Session, definition: Definition, number: int) -> Entry:
    definitions, nature = session.definitions, Nature.FORMULA
    kind, statement = (
        definitions.tree.terms[definition.body][0],
        definitions.statements[definition.time],
    )
    if kind == Kind.UNREADABLE:
        # The names that it assigns have its error.
        is_code = statement.is_quiet or definitions.tree.parts(definition.body)
        nature = Nature.CODE if is_code else Nature.FORMULA
    elif kind in (Kind.CALL, Kind.APPLY) and not definition.refusal:
        nature = Nature.QUIET_CALL if statement.is_quiet else Nature.CALL
        effects = definitions.effects
        if statement.words & effects.words and effects.of(definition.body) - {JUMP}:
            nature = Nature.CODE
    return Entry("", f"Out[{number}]", nature, definition)


def _of_name(session: Session, name: str) -> Iterator[Entry]:
    definitions, is_taken = session.definitions, False
    for last in definitions.values.get(name, [])[-1:]:
        if is_taken := last.role is not Role.CLEAR:
            is_program = last.role is Role.DELAYED and last.body in definitions.tree.faults
            yield Entry(name, name, Nature.CODE if is_program else Nature.FORMULA, last)
    for last in definitions.calls.get(name, [])[-1:]:
        scope = _at_end(session, last)
        try:
            cases = result(cases_of(scope, name).current(scope))
        except Refusal:
            session.graph.renew()
            yield from [Entry(name, name, Nature.FORMULA, last, ())] * (not is_taken)
            return
        # Cases that differ only in their conditions are one entry.
        for case in {shape(case.pattern): case for case in cases}.values():
            # F[x_] is known as F, unless that name is taken.
            is_plain = not is_taken and _is_general(case)
            is_taken |= is_plain
            key = name if is_plain else case.definition.label or _spelled(session, name, case)
            yield Entry(name, key, _nature(case), case.definition, case.pattern.items)


def _is_general(case: Case) -> bool:
    names = [own.name for own in case.parameters if own.name]
    return len({*names}) == len(names) and all(own.literal is None for own in case.parameters)


def _nature(case: Case) -> Nature:
    if all(own.literal is not None for own in case.parameters):
        return Nature.FORMULA
    is_numeric = all(
        not own.is_sequence and own.head in NUMBER_HEADS for own in case.pattern.inside()
    )
    return Nature.FUNCTION if is_numeric else Nature.CODE


def _spelled(session: Session, name: str, case: Case) -> str:
    """For one that a loop has assigned."""
    nodes = (session.graph.nodes[own.literal or 0] for own in case.parameters)
    return f"{name}[{','.join('...' if own.arguments else str(own.data) for own in nodes)}]"


def _value(scope: Scope, entry: Entry) -> Step:
    graph, tree, body = scope.graph, scope.tree, entry.definition.body
    stand_ins: dict[int, int] = {}
    if not entry.name:
        value = (yield from stored(scope, entry.definition)).value
    elif entry.parameters is None:
        value = yield scope.value((entry.name, None))
        if graph.nodes[value] == ("variable", (), entry.name):
            return graph.null  # The statement that might have assigned it did not.
        if tree.head(body) == "Function" and len(parts := tree.parts(body)) == 2:
            names = map(tree.name, tree.items(parts[0]) or parts[:1])
            value = yield scope.applied(
                value, [_argument(scope, Pattern(n), stand_ins) for n in names]
            )
    elif entry.nature is Nature.CODE:
        raise NeedsValue(f"{entry.key} takes more than plain numbers")
    else:
        arguments = tuple(_argument(scope, own, stand_ins) for own in entry.parameters)
        value = yield scope.value((entry.name, arguments))
    return graph.replaced((yield refreshed(scope, value)), stand_ins)


def _argument(scope: Scope, pattern: Pattern, stand_ins: dict[int, int]) -> int:
    """A parameter whose name has a value in the text gets a stand-in, which has none."""
    if pattern.literal is not None:
        return pattern.literal
    if pattern.items is not None:
        return scope.graph.list_of([_argument(scope, own, stand_ins) for own in pattern.items])
    if pattern.name and pattern.name not in scope.definitions.values:
        return scope.variable(pattern.name)
    stand_in = scope.graph.variable(f"{pattern.name or len(stand_ins)}_")
    stand_ins[stand_in] = scope.variable(pattern.name or f"_{len(stand_ins) + 1}")
    return stand_in
