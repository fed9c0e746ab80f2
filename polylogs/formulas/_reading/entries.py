"""What a text has at its end: its names, the cases of its functions, and its bare expressions."""

import re
from collections.abc import Collection, Iterator, Sequence
from enum import Enum, auto
from functools import partial
from itertools import count
from typing import NamedTuple

from polylogs.formulas._errors import IsCode, NeedsValue, Refusal
from polylogs.formulas._reading.expansion import Expansion
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.meaning.cases import Case, cases_of
from polylogs.formulas._reading.meaning.definitions import Definition, Role
from polylogs.formulas._reading.meaning.effects import JUMP
from polylogs.formulas._reading.meaning.integrals import left_over, second_reading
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
    #: A case of a function may be infinite.
    CASE = auto()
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
    scope = _at_end(session, entry.definition)
    try:
        node = graph.finished(result(_value(scope, entry)), place, partial(left_over, scope))
    except Refusal as refusal:
        graph.renew()
        node = graph.unreadable(refusal.at(place))
    if other := second_reading(session, node):
        return node_of(other, entry)
    return node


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
            nature = _of_refused(definitions.values[name], last.refusal)
            yield Entry(name, name, Nature.CODE if is_program else nature, last)
    for last in definitions.calls.get(name, [])[-1:]:
        scope = _at_end(session, last)
        try:
            cases = result(cases_of(scope, name).current(scope))
        except Refusal as refusal:
            session.graph.renew()
            if not is_taken:
                yield Entry(name, name, _of_refused(definitions.calls[name], refusal), last, ())
            return
        # Cases that differ only in their conditions are one entry.
        plain = [case for case in cases if _takes_numbers(case)]
        kept = {shape(case.pattern): case for case in (*cases, *plain)}
        for case in sorted(kept.values(), key=_takes_numbers, reverse=True):
            # F[x_] is known as F, unless that name is taken.
            is_plain = not is_taken and _is_general(case)
            is_taken |= is_plain
            key = name if is_plain else _key(session, name, case)
            yield Entry(name, key, _nature(session, case), case.definition, case.pattern.items)


def _of_refused(history: list[Definition], refusal: Refusal | None) -> Nature:
    """An attribute or a rule for a name loses no formula, unless the name has one."""
    if isinstance(refusal, IsCode) and all(own.refusal for own in history):
        return Nature.CODE
    return Nature.FUNCTION if isinstance(refusal, NeedsValue) else Nature.FORMULA


def _is_general(case: Case) -> bool:
    names = [own.name for own in case.parameters if own.name]
    return len({*names}) == len(names) and all(own.literal is None for own in case.parameters)


def _needed(parameters: Sequence[Pattern]) -> list[Pattern]:
    """A function is a formula without its options."""
    return [own for own in parameters if own.least or not own.is_sequence]


def _needed_patterns(case: Case) -> Iterator[Pattern]:
    """At all depths."""
    return (own for parameter in _needed(case.parameters) for own in parameter.inside())


def _takes_numbers(case: Case) -> bool:
    return all(own.head in NUMBER_HEADS and not own.is_sequence for own in _needed_patterns(case))


def _nature(session: Session, case: Case) -> Nature:
    if all(own.literal is not None for own in case.parameters):
        definitions, body = session.definitions, case.definition.body
        has_infinity = "Infinity" in definitions.statements[case.definition.time].words
        words = {text for _, text, _ in definitions.tree.inside(body)} if has_infinity else set()
        # A function of Infinity may well be finite.
        is_limit = "Infinity" in words and not words.isdisjoint(definitions.language.functions)
        return Nature.FORMULA if is_limit else Nature.CASE
    takes_many = any(own.is_sequence or own.head == "List" for own in _needed_patterns(case))
    return Nature.CODE if takes_many else Nature.FUNCTION


def _key(session: Session, name: str, case: Case) -> str:
    """As it is written, unless its arguments are names that have had values."""
    tree, definition = session.definitions.tree, case.definition
    words = {text for term in definition.parameters for _, text, _ in tree.inside(term)}
    if definition.label and (not case.is_literal or words.isdisjoint(session.definitions.values)):
        return definition.label
    texts = [_written(session.graph, own.literal or 0) for own in case.parameters]
    name = texts.pop(0) if name == "Indexed" else name
    return f"{name}[{','.join(texts)}]"


def _written(graph: Builder, node: int) -> str:
    if (items := graph.items(node)) is not None:
        return f"{{{','.join(_written(graph, item) for item in items)}}}"
    operation, _, data = graph.nodes[node]
    return str(data) if operation in ("number", "variable", "string") else "..."


def _value(scope: Scope, entry: Entry) -> Step:
    graph, tree, body = scope.graph, scope.tree, entry.definition.body
    if not entry.name:
        value = (yield from stored(scope, entry.definition)).value
    elif entry.parameters is None:
        value = yield scope.value((entry.name, None))
        if graph.nodes[value] == ("variable", (), entry.name):
            return graph.null  # The statement that might have assigned it did not.
        if tree.head(body) == "Function" and len(parts := tree.parts(body)) == 2:
            names = map(tree.name, tree.items(parts[0]) or parts[:1])
            value = yield scope.applied(value, list(map(scope.parameter, names)))
    elif entry.nature is Nature.CODE and entry.parameters:
        raise IsCode(f"{entry.key} takes more than plain numbers")
    else:
        unnamed = (f"_{number}" for number in count(1))
        arguments = tuple(_argument(scope, own, unnamed) for own in _needed(entry.parameters))
        value = yield scope.value((entry.name, arguments))
    return (yield refreshed(scope, value))


def _argument(scope: Scope, pattern: Pattern, unnamed: Iterator[str]) -> int:
    if pattern.literal is not None:
        return pattern.literal
    if pattern.items is not None:
        return scope.graph.list_of([_argument(scope, own, unnamed) for own in pattern.items])
    if pattern.head not in NUMBER_HEADS:
        raise NeedsValue("its patterns are not those of plain numbers")
    return scope.parameter(pattern.name or next(unnamed))
