"""What a text has at its end: its names, the cases of its functions, and its bare expressions."""

import re
from collections.abc import Collection, Hashable, Iterable, Iterator
from functools import cached_property
from itertools import count
from typing import NamedTuple

from polylogs.formulas._errors import NeedsValue, Refusal
from polylogs.formulas._origin import Span
from polylogs.formulas._reading.meaning.cases import Case
from polylogs.formulas._reading.meaning.definitions import Definition, Role
from polylogs.formulas._reading.meaning.effects import JUMP
from polylogs.formulas._reading.meaning.expansion import Expander
from polylogs.formulas._reading.meaning.patterns import Pattern, shape
from polylogs.formulas._reading.meaning.scope import Run, Scope, Step, result
from polylogs.formulas._reading.syntax.source import Source
from polylogs.formulas._reading.syntax.tree import Kind


class Entry(NamedTuple):
    #: A bare expression has none.
    name: str
    key: str
    definition: Definition
    span: Span
    #: The left side, for a case of a function.
    pattern: Pattern | None = None
    #: Whether it has parameters.
    is_function: bool = False
    #: Whether it may be a command or a program, and no formula; and whether it surely is, if it fails.
    may_be_code: bool = False
    is_quiet: bool = False
    has_effects: bool = False


class Entries:
    def __init__(self, source: Source, expander: Expander) -> None:
        self._source, self._expander, self._graph = source, expander, expander.graph
        self._tree, self._definitions = expander.tree, expander.definitions
        self._statements, self.uses = expander.definitions.statements, expander.uses

    def listed(self, keys: Collection[str] | None = None) -> list[Entry]:
        """In the order of the text. With `keys`, only those that may have one of them."""
        names = keys and {"Indexed", *keys, *(own for key in keys for own in _heads(key))}
        entries = [
            entry
            for name in self._definitions.values | self._definitions.calls
            if (not names or name in names) and not self._expander.language.scratch.fullmatch(name)
            for entry in self._of_name(name)
            if not keys or entry.key in keys
        ]
        if not keys or not entries or not {entry.key for entry in entries} >= {*keys}:
            entries += map(self._bare, self._definitions.bare, count(1))
        return sorted(entries, key=lambda entry: entry.definition.time)

    def node(self, entry: Entry) -> int:
        """Finished. A refusal is a node too."""
        graph, place = self._graph, self.place(entry)
        try:
            return graph.finished(result(self._value(entry)), place)
        except Refusal as refusal:
            graph.renew()
            return graph.unreadable(refusal.at(place))

    def place(self, entry: Entry) -> str:
        start, end, _ = entry.span
        first = re.compile(r"\s*+").match(self._tree.code, start, end)
        return self._source.place(first.end() if first else start)

    def has(self, name: str) -> bool:
        return name in self._definitions.values

    def is_helper(self, name: str) -> bool:
        """Whether it is a function that the text calls itself."""
        own = {definition.time for definition in self._definitions.calls.get(name, ())}
        return bool(own) and not own.issuperset(self._mentions.get(name, ()))

    def reserved(self, spans: Iterable[Span]) -> dict[str, str]:
        """Names that these statements use, but that are no variables; and why not."""
        definitions, language = self._definitions, self._expander.language
        words, pending, seen = set[str](), {time for _, _, time in spans}, set[int]()
        reasons = {}
        while pending:
            seen |= pending
            fresh = {word for time in pending for word in self._read_by(time)} - words
            words |= fresh
            pending = set()
            for word in fresh:
                found = [*definitions.values.get(word, ()), *definitions.calls.get(word, ())]
                pending |= {definition.time for definition in found} - seen
                labels = [own.label or word for own in found if own.role is not Role.CLEAR]
                reasons |= dict.fromkeys(labels, "the text itself gives it a value")
                if word in language.constants:
                    reasons[word] = "it is a constant of the language; rename it in the text"
        for symbol, number in self._expander.exponents.items():
            reasons.setdefault(
                symbol, f"{number} is read as one number; put a space before {symbol}"
            )
        return reasons

    def _read_by(self, time: int) -> frozenset[str]:
        """Its words, but for a name that only it assigns."""
        statement = self._statements[time]
        left = (
            self._tree.parts(statement.term)[:1]
            if self._tree.head(statement.term) in ("Set", "SetDelayed")
            else ()
        )
        name = self._tree.name(left[0]) if left else ""
        return (
            statement.words - {name}
            if len(self._definitions.values.get(name, ())) == 1
            else statement.words
        )

    @cached_property
    def _mentions(self) -> dict[str, list[int]]:
        """The statements that use each function. Those that describe it do not count."""
        mentions: dict[str, list[int]] = {}
        for time, statement in enumerate(self._statements):
            if statement.words.isdisjoint(
                ("MessageName", "SetAttributes", "Attributes", "Protect", "Clear", "ClearAll")
            ):
                for word in statement.words & self._definitions.calls.keys():
                    mentions.setdefault(word, []).append(time)
        return mentions

    def _span(self, definition: Definition) -> Span:
        statement = self._statements[definition.time]
        return Span(statement.start, statement.end, definition.time)

    def _bare(self, definition: Definition, number: int) -> Entry:
        kind, statement = self._tree.terms[definition.body][0], self._statements[definition.time]
        effects = self._definitions.effects
        is_opaque = kind == Kind.UNREADABLE
        has_effects = bool(
            (is_opaque or statement.words & effects.words) and effects.of(definition.body) - {JUMP}
        )
        may_be_code = not definition.refusal and (
            kind in (Kind.CALL, Kind.APPLY) or (is_opaque and (statement.is_quiet or has_effects))
        )
        is_quiet = statement.is_quiet or has_effects
        return Entry(
            "",
            f"Out[{number}]",
            definition,
            self._span(definition),
            None,
            False,
            may_be_code,
            is_quiet,
            has_effects,
        )

    def _of_name(self, name: str) -> Iterator[Entry]:
        is_taken = False
        for definition in self._definitions.values.get(name, [])[-1:]:
            if is_taken := definition.role is not Role.CLEAR:
                is_program = (
                    definition.role is Role.DELAYED and definition.body in self._tree.faults
                )
                yield Entry(
                    name,
                    name,
                    definition,
                    self._span(definition),
                    None,
                    False,
                    is_program,
                    is_program,
                )
        if name not in self._definitions.calls:
            return
        found: list[Case] = []

        def current() -> Step:
            found.extend((yield from self._expander.cases(name).current(self._end().run)))
            return 0

        try:
            result(current())
        except Refusal:
            self._graph.renew()
            definition = self._definitions.calls[name][-1]
            if not is_taken:
                yield Entry(name, name, definition, self._span(definition), Pattern(items=()))
        # Cases that differ only in their conditions are one entry.
        by_shape: dict[Hashable, Case] = {shape(case.pattern): case for case in found}
        for case in by_shape.values():
            items = case.pattern.items or ()
            is_function = any(own.literal is None for own in items)
            # F[x_] is known as F, unless that name is taken.
            names = [own.name for own in items if own.name]
            is_plain = (
                not is_taken
                and len({*names}) == len(names)
                and all(own.literal is None for own in items)
            )
            is_taken |= is_plain
            key = name if is_plain else case.definition.label or self._spelled(name, case)
            is_code = is_function and not all(map(_takes_number, case.pattern.inside()))
            yield Entry(
                name,
                key,
                case.definition,
                self._span(case.definition),
                case.pattern,
                is_function,
                is_code,
                is_code,
            )

    def _spelled(self, name: str, case: Case) -> str:
        nodes = (self._graph.nodes[own.literal or 0] for own in case.pattern.items or ())
        return f"{name}[{','.join('...' if own.arguments else str(own.data) for own in nodes)}]"

    def _end(self) -> Scope:
        return Scope(Run(len(self._statements)))

    def _value(self, entry: Entry) -> Step:
        expander, scope, term = self._expander, self._end(), entry.definition.body
        stand_ins: dict[int, int] = {}
        if not entry.name:
            value, _ = yield from expander.stored(entry.definition)
        elif entry.pattern is None:
            value = yield expander.value((entry.name, None), term, scope)
            if self._graph.nodes[value] == ("variable", (), entry.name):
                return self._graph.null  # The statement that might have assigned it did not.
            if parameters := self._parameters(entry):
                value = yield expander.applied(
                    value, [self._argument(own, term, stand_ins) for own in parameters], term, scope
                )
        elif entry.is_function and entry.may_be_code:
            raise NeedsValue(f"{entry.key} takes more than plain numbers")
        else:
            arguments = [self._argument(own, term, stand_ins) for own in entry.pattern.items or ()]
            value = yield expander.value((entry.name, (*arguments,)), term, scope)
        value = yield expander.refreshed(value, term, scope)
        return self._graph.replaced(value, stand_ins) if stand_ins else value

    def _parameters(self, entry: Entry) -> list[Pattern]:
        """Those of a pure function that names them, as f := x -> x^2 does in Maple."""
        tree, body = self._tree, entry.definition.body
        if tree.head(body) != "Function" or len(parts := tree.parts(body)) != 2:
            return []
        return [Pattern(tree.name(own)) for own in tree.items(parts[0]) or parts[:1]]

    def _argument(self, pattern: Pattern, term: int, stand_ins: dict[int, int]) -> int:
        """A parameter whose name has a value in the text gets a stand-in, which has none."""
        graph = self._graph
        if pattern.literal is not None:
            return pattern.literal
        if pattern.items is not None:
            return graph.list_of([self._argument(own, term, stand_ins) for own in pattern.items])
        variable = self._expander.variable(pattern.name or f"_{id(pattern):x}", term)
        if pattern.name not in self._definitions.values:
            return variable
        stand_ins[own := graph.variable(f"{pattern.name}_")] = variable
        return own


def _takes_number(pattern: Pattern) -> bool:
    return not pattern.is_sequence and pattern.head in (
        "",
        "Integer",
        "Rational",
        "Real",
        "Complex",
    )


def _heads(key: str) -> Iterator[str]:
    return (key[: bracket.start()] for bracket in re.finditer(r"[\[(]", key[:200]))
