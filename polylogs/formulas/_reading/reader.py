"""The formulas of a text, by the names that it gives them."""

import os
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from polylogs._contract.decoding import as_text
from polylogs.formulas._book import Book
from polylogs.formulas._errors import NeedsValue, Refusal, warn
from polylogs.formulas._formula import Formula
from polylogs.formulas._graph.nodes import value_of
from polylogs.formulas._names import spellings
from polylogs.formulas._origin import Origin, Text
from polylogs.formulas._reading.functions.builder import Builder, Conventions, LiOrder
from polylogs.formulas._reading.languages import Syntax, language_of
from polylogs.formulas._reading.meaning.control import FORMS
from polylogs.formulas._reading.meaning.definitions import Definitions
from polylogs.formulas._reading.meaning.entries import Entries, Entry
from polylogs.formulas._reading.meaning.expansion import Expander
from polylogs.formulas._reading.meaning.replacing import PROCEDURES
from polylogs.formulas._reading.syntax.parser import parsed
from polylogs.formulas._reading.syntax.source import MAX_SIZE, Source

Signs: TypeAlias = int | Mapping[str, int] | None

#: The budget of the graph. A text that calls no function of its own takes about a step a character.
_STEPS, _STEPS_PER_CHARACTER = 1_000_000, 20
_ABOUT_LI = (
    "Li[{m1, m2}, {x1, x2}] is read as GiNaC has it, as a sum over n1 > n2, but PolyLogTools sums "
    "over n1 < n2; say which is meant with li_order='descending' or 'ascending'"
)


class Options(NamedTuple):
    syntax: Syntax | None
    i0: Signs
    regularize: bool
    li_order: LiOrder | None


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
        self._source, self._language = source, language_of(source.text, options.syntax)
        self._graph = Builder(_STEPS + _STEPS_PER_CHARACTER * len(source.text))
        self._letters: dict[int, str] = {}
        self._graph.conventions = self._conventions(options)
        self._entries = self._entries_of(source, is_one_formula)
        self._text = Text(source.place, self._entries.uses, self._entries.reserved)
        #: Why formulas, or items of them, could not be given; and what else was left out.
        self.faults: list[Refusal] = []
        self.doubts: list[Refusal] = []

    def last(self) -> Formula:
        """The last that there is, for which the statements before it may only prepare."""
        found, failure = None, None
        for entry in reversed(self._entries.listed()):
            if found and entry.name:
                continue
            node = self._entries.node(entry)
            if self._is_text(node):
                continue
            if (refusal := self._graph.refusal(node)) and entry.may_be_code:
                if not (found or entry.is_quiet):
                    raise refusal
                failure = failure or refusal
            elif found and not entry.has_effects:
                problem = "another statement follows this one; join them, or use formulas.read"
                raise refusal or Refusal(problem, self._entries.place(entry))
            elif not found:
                found = self._formula(self._graph.checked(node), entry)
                faults = [*self._faults_in(node)]
                if faults and len(faults) == len(self._leaves(node)):
                    raise faults[0]
        self._check_conventions()
        if not found:
            raise failure or ValueError("the text has no formula")
        return found

    def book(self, wanted: Collection[str] | None = None) -> Book:
        """With `wanted`, only what those names need is evaluated."""
        formulas: dict[str, Formula] = {}
        failures: dict[str, str] = {}
        keys = wanted and {key for name in wanted for key in spellings(name)}
        commands = []
        for entry in self._entries.listed(keys):
            for key, node in self._named(
                entry, formulas.keys() | failures.keys() if not entry.name else ()
            ):
                if refusal := self._graph.refusal(node):
                    failures[key] = str(refusal)
                    commands += [refusal] * (entry.may_be_code and not entry.name)
                    self._note(refusal, entry, key)
                elif not self._is_text(node):
                    formulas[key] = self._formula(node, entry)
                    self.faults += self._faults_in(node)
        if not (formulas or self.faults):
            self.faults += commands
        self._check_conventions(is_partial=keys is not None)
        return Book(
            formulas, failures, {name for name in formulas if self._entries.is_helper(name)}
        )

    def about_doubts(self) -> str:
        more = len(self.doubts) - 1
        return f"{self.doubts[0]}" + f" (and so are {more:,} more)" * bool(more)

    def _named(self, entry: Entry, taken: Collection[str]) -> Iterator[tuple[str, int]]:
        """A bare list of rules names its items, unless a name is empty or is taken."""
        graph, node = self._graph, self._entries.node(entry)
        rules = [graph.nodes[item] for item in graph.items(node) or (node,)]
        if entry.name or any(rule.operation != "rule" for rule in rules):
            yield entry.key, node
            return
        seen = {""}
        for place, (_, sides, label) in enumerate(rules, 1):
            is_free = label not in seen and label not in taken and not self._entries.has(label)
            yield label if is_free else f"{entry.key}[[{place}]]", sides[0]
            seen.add(label)

    def _note(self, refusal: Refusal, entry: Entry, key: str) -> None:
        """A function may have a value only for some arguments, and a statement may be a command."""
        if entry.is_function and (entry.is_quiet or self._entries.is_helper(entry.name)):
            if isinstance(refusal, NeedsValue) or entry.is_quiet:
                return
        if entry.is_function and isinstance(refusal, NeedsValue):
            self.doubts.append(Refusal(f"{key} is left out: {refusal.problem}", refusal.place))
        elif not (entry.may_be_code and key == entry.key):
            self.faults.append(refusal)
        elif not entry.is_quiet:
            self.doubts.append(Refusal(f"this is left out: {refusal.problem}", refusal.place))

    def _is_text(self, node: int) -> bool:
        return self._graph.nodes[value_of(self._graph.nodes, node)].operation == "string"

    def _leaves(self, node: int) -> set[int]:
        """The items of a list at all depths, each once."""
        graph, leaves, fresh, seen = self._graph, set(), {node}, set()
        while fresh := {value_of(graph.nodes, own) for own in fresh} - seen:
            seen |= fresh
            leaves |= {own for own in fresh if graph.items(own) is None}
            fresh = {item for own in fresh for item in graph.items(own) or ()}
        return leaves

    def _faults_in(self, node: int) -> Iterator[Refusal]:
        return filter(None, map(self._graph.refusal, sorted(self._leaves(node))))

    def _formula(self, node: int, entry: Entry) -> Formula:
        return Formula(self._graph.nodes, node, Origin(self._text, (entry.span,)))

    def _entries_of(self, source: Source, is_one_formula: bool) -> Entries:
        tree = parsed(source, self._language.grammar, is_one_formula)
        definitions = Definitions(source, tree, self._language)
        expander = Expander(tree, definitions, self._graph, self._language, FORMS, PROCEDURES)
        return Entries(source, expander)

    def _conventions(self, options: Options) -> Conventions:
        if options.li_order not in (None, "ascending", "descending"):
            raise ValueError(
                f"li_order must be 'ascending' or 'descending', not {options.li_order!r}"
            )
        plain, i0 = Conventions(options.li_order, bool(options.regularize)), options.i0
        if i0 is None:
            return plain
        if not isinstance(i0, Mapping):
            return replace(plain, other_sign=_sign(i0))
        signs = {}
        for letter, sign in i0.items():
            source = Source(str(letter), f"the letter {letter!r} of i0")
            entries = self._entries_of(source, is_one_formula=True)
            if len(listed := entries.listed()) != 1:
                raise source.error(0, "it is not one expression")
            node = self._graph.checked(entries.node(listed[0]))
            signs[node], self._letters[node] = _sign(sign), letter
        return replace(plain, signs=signs)

    def _check_conventions(self, is_partial: bool = False) -> None:
        if self._graph.has_guessed_li_order:
            warn(_ABOUT_LI)
        if is_partial and self._unused_letters():
            for entry in self._entries.listed():
                self._entries.node(entry)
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
