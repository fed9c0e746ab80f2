"""The formulas of a text, by the names that it gives them."""

import math
import os
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from numbers import Real
from typing import NamedTuple, TypeAlias

from polylogs._contract.catalog import POLE
from polylogs._contract.decoding import as_text
from polylogs._contract.notices import warn
from polylogs.formulas._book import Book
from polylogs.formulas._errors import IsCode, NeedsValue, NoValue, Refusal
from polylogs.formulas._formula import Formula
from polylogs.formulas._graph.nodes import value_of
from polylogs.formulas._names import spellings
from polylogs.formulas._origin import Origin, Span, Text
from polylogs.formulas._reading.entries import Entry, Nature, entries, node_of
from polylogs.formulas._reading.functions import oneloop
from polylogs.formulas._reading.functions.builder import Builder, Conventions, LiOrder
from polylogs.formulas._reading.languages import Syntax, language_of
from polylogs.formulas._reading.meaning.definitions import Definitions
from polylogs.formulas._reading.meaning.scope import Session
from polylogs.formulas._reading.mentions import Mentions
from polylogs.formulas._reading.syntax.parser import parsed
from polylogs.formulas._reading.syntax.source import MAX_SIZE, Source

Signs: TypeAlias = int | Mapping[str, int] | None
Scale: TypeAlias = float | Fraction | str | None

#: The budget of the graph. A text that calls no function of its own takes about a step a character.
_STEPS, _STEPS_PER_CHARACTER = 1_000_000, 20
#: For each nature of an entry, the refusals that lose no formula.
_NO_FAULTS: dict[Nature, tuple[type[Refusal], ...]] = {
    Nature.FORMULA: (),
    Nature.CASE: (NoValue,),
    Nature.FUNCTION: (IsCode,),
    Nature.QUIET_CALL: (Refusal,),
    Nature.CODE: (Refusal,),
}
_ABOUT_LI = (
    "Li[{m1, m2}, {x1, x2}] is read as GiNaC has it, as a sum over n1 > n2, but PolyLogTools sums "
    "over n1 < n2; say which is meant with li_order='descending' or 'ascending'"
)
_ABOUT_DIMENSION = (
    "{} is a plain number here, and each one-loop integral is only one order in eps; so the "
    "terms in which eps meets a pole are missing, unless the text has expanded them"
)


class Options(NamedTuple):
    syntax: Syntax | None
    i0: Signs
    regularize: bool
    li_order: LiOrder | None
    mu2: Scale
    pole: int
    s: Scale
    qq: Scale


def source_of(path: str | os.PathLike[str]) -> Source:
    name, too_long = os.fspath(path), f"is past the limit of {MAX_SIZE:,} bytes"
    with open(name, "rb") as file:
        if os.fstat(file.fileno()).st_size > MAX_SIZE:
            raise ValueError(f"{name} {too_long}")
        # A pipe does not tell its size.
        chunks = []
        while chunk := file.read(1 << 20):
            chunks.append(chunk)
            if len(chunks) > MAX_SIZE >> 20:
                raise ValueError(f"{name} {too_long}")
    return Source("".join(as_text(chunks)), name)


class Reader:
    def __init__(self, source: Source, options: Options, is_one_formula: bool = False) -> None:
        self._language = language_of(source.text, options.syntax)
        self._graph = Builder(_STEPS + _STEPS_PER_CHARACTER * len(source.text))
        self._letters: dict[int, str] = {}
        self._graph.conventions = self._conventions(options)
        self._session = self._session_of(source, is_one_formula)
        self._mentions = Mentions(self._session)
        self._text = Text(source.place, self._session.uses, self._mentions.reserved)
        #: Why formulas, or items of them, could not be given; and what else was left out.
        self.faults: list[Refusal] = []
        self.doubts: list[Refusal] = []
        #: The formulas that have parameters.
        self.functions: set[str] = set()

    def last(self) -> Formula:
        """The last that there is, for which the statements before it may only prepare."""
        earlier, failure = entries(self._session), None
        while earlier:
            node = node_of(self._session, entry := earlier.pop())
            if entry.nature is Nature.CODE and self._graph.refusal(node):
                failure = failure or self._graph.refusal(node)
            elif not self._is_text(node):
                break
        else:
            raise failure or ValueError("the text has no formula")
        if all(refusals := [*map(self._graph.refusal, self._leaves(node))]):
            for refusal in filter(None, refusals):
                raise refusal
        for own in earlier:
            self._check_is_no_result(own)
        self._check_conventions()
        return self._formula(node, entry)

    def book(self, wanted: Collection[str] | None = None) -> Book:
        """With `wanted`, only what those names need is evaluated."""
        formulas, failures, calls = dict[str, Formula](), dict[str, str](), list[Refusal]()
        listed = entries(
            self._session, wanted and {key for own in wanted for key in spellings(own)}
        )
        self.functions = {entry.key for entry in listed if entry.nature is Nature.FUNCTION}
        taken = {"", *(entry.key for entry in listed)}
        for entry in listed:
            for key, node in self._named(entry, taken):
                if key in formulas or key in failures:
                    key = f"{key}'{len(formulas) + len(failures)}"
                if refusal := self._graph.refusal(node):
                    failures[key] = str(refusal)
                    self._note(refusal, entry, key)
                    if entry.nature in (Nature.CALL, Nature.QUIET_CALL):
                        calls.append(refusal)
                elif not self._is_text(node):
                    formulas[key] = self._formula(node, entry)
                    self.faults += filter(None, map(self._graph.refusal, self._leaves(node)))
        if not (formulas or self.faults):
            self.faults, self.doubts = calls, [] if calls else self.doubts
        self._check_conventions(is_partial=wanted is not None)
        return Book(formulas, failures, {*filter(self._mentions.is_helper, formulas)})

    def about_doubts(self) -> str:
        more = len(self.doubts) - 1
        return f"{self.doubts[0]}" + f" (and so are {more:,} more)" * bool(more)

    def _check_is_no_result(self, entry: Entry) -> None:
        if entry.name or entry.nature in (Nature.CODE, Nature.QUIET_CALL):
            return
        if not self._is_text(node := node_of(self._session, entry)):
            problem = "another statement follows this one; join them, or use formulas.read"
            place = self._session.definitions.start(entry.definition.time)
            raise self._graph.refusal(node) or Refusal(problem, place)

    def _named(self, entry: Entry, taken: set[str]) -> Iterator[tuple[str, int]]:
        """A bare list of rules names its items, unless a name is empty or is taken."""
        graph, node = self._graph, node_of(self._session, entry)
        rules = [graph.nodes[item] for item in graph.items(node) or (node,)]
        if entry.name or any(rule.operation != "rule" for rule in rules):
            yield entry.key, node
            return
        for place, (_, sides, label) in enumerate(rules, 1):
            yield f"{entry.key}[[{place}]]" if label in taken else label, sides[0]
            taken.add(label)

    def _note(self, refusal: Refusal, entry: Entry, key: str) -> None:
        nature = entry.nature if key == entry.key else Nature.FORMULA
        if nature is Nature.FUNCTION and isinstance(refusal, NeedsValue):
            if not self._mentions.is_helper(entry.name):
                self.doubts.append(Refusal(f"{key} is left out: {refusal.problem}", refusal.place))
        elif nature is Nature.CALL:
            self.doubts.append(Refusal(f"this is left out: {refusal.problem}", refusal.place))
        elif not isinstance(refusal, _NO_FAULTS[nature]):
            self.faults.append(refusal)

    def _is_text(self, node: int) -> bool:
        return self._graph.nodes[value_of(self._graph.nodes, node)].operation == "string"

    def _leaves(self, node: int) -> list[int]:
        """Itself, or the items of a list at all depths, each once."""
        graph, seen, fresh = self._graph, set[int](), {node}
        while fresh := {value_of(graph.nodes, own) for own in fresh} - seen:
            seen |= fresh
            fresh = {item for own in fresh for item in graph.items(own) or ()}
        return sorted(own for own in seen if graph.items(own) is None)

    def _formula(self, node: int, entry: Entry) -> Formula:
        time = entry.definition.time
        _, start, end, *_ = self._session.definitions.statements[time]
        return Formula(self._graph.nodes, node, Origin(self._text, [Span(start, end, time)]))

    def _session_of(self, source: Source, is_one_formula: bool) -> Session:
        tree = parsed(source, self._language.grammar, is_one_formula)
        return Session(Definitions(source, tree, self._language), self._graph)

    def _conventions(self, options: Options) -> Conventions:
        if options.li_order not in (None, "ascending", "descending"):
            raise ValueError(
                f"li_order must be 'ascending' or 'descending', not {options.li_order!r}"
            )
        stated = {"s": self._number("s", options.s), "qq": self._number("qq", options.qq, 0)}
        plain = Conventions(
            options.li_order,
            bool(options.regularize),
            mu2=self._number("mu2", options.mu2, 0),
            pole=POLE.read(options.pole, "a formula"),
            implicit={name: node for name, node in stated.items() if node is not None},
        )
        i0 = options.i0
        if i0 is None:
            return plain
        if not isinstance(i0, Mapping):
            return replace(plain, other_sign=_sign(i0))
        signs = {}
        for letter, sign in i0.items():
            node = self._expression(Source(str(letter), f"the letter {letter!r} of i0"))
            signs[node], self._letters[node] = _sign(sign), letter
        return replace(plain, signs=signs)

    def _number(self, option: str, given: Scale, above: float = -math.inf) -> int | None:
        if given is None:
            return None
        graph = self._graph
        if isinstance(given, str) or (isinstance(given, Real) and above < float(given) < math.inf):
            # In FORM a statement that starts with a word such as s declares symbols.
            text = f"({given})" if str(given).partition(" ")[0].isalpha() else str(given)
            value = graph.rational(node := self._expression(Source(text, option)))
            if graph.is_number(node) and (value is None or value > above):
                return node
        kind = "a real number" if math.isinf(above) else f"a number above {above}"
        raise ValueError(f"{option} must be {kind}, or the text of an expression, not {given!r}")

    def _expression(self, source: Source) -> int:
        """That of an option."""
        session = self._session_of(source, is_one_formula=True)
        if len(listed := entries(session)) != 1:
            raise source.error(0, "it is not one expression")
        return self._graph.checked(node_of(session, listed[0]))

    def _check_conventions(self, is_partial: bool = False) -> None:
        if self._graph.has_integrals:
            symbols = {*self._session.uses, *self._session.definitions.values}
            for name in sorted(oneloop.DIMENSIONS & symbols):
                warn(_ABOUT_DIMENSION.format(name))
        if self._graph.has_guessed_li_order:
            warn(_ABOUT_LI)
        if is_partial and self._unused_letters():
            for entry in entries(self._session):
                node_of(self._session, entry)
        for text in self._unused_letters():
            raise ValueError(f"i0 has a sign for {text!r}, which is no letter of any G")

    def _unused_letters(self) -> list[str]:
        nodes = self._graph.nodes if self._letters else ()
        used = {a for own, arguments, _ in nodes if own == "gpl" for a in arguments[:-1]}
        return [text for letter, text in self._letters.items() if letter not in used]


def _sign(value: object) -> int:
    if value not in (1, -1):
        raise ValueError(f"i0 must be 1 or -1, or map letters to those, not {value!r}")
    return 1 if value == 1 else -1
