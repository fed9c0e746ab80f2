"""The statements of a text, as formulas by name."""

import re
import warnings
from bisect import bisect_left
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias

from polylogs.formulas._definitions import Definition
from polylogs.formulas._errors import Refusal
from polylogs.formulas._expansion import Expander, Scope, UnknownFunction
from polylogs.formulas._formula import Formula, Origin
from polylogs.formulas._graph.graph import Graph
from polylogs.formulas._parser import parsed
from polylogs.formulas._source import FormulaError, Source, plain_name
from polylogs.formulas._tree import Kind, Statement
from polylogs.formulas._vocabulary import Conventions, LiOrder, Vocabulary

Signs: TypeAlias = int | Mapping[str, int] | None

#: The budget of the graph. A text that calls no function of its own takes about a step a character.
_STEPS, _STEPS_PER_CHARACTER = 1_000_000, 20

#: Commands that change no value.
_IGNORED = frozenset(
    """BeginPackage EndPackage Begin End Needs Get Print Echo On Off SetAttributes Protect Unprotect
    Attributes Options Format MessageName SetDirectory Export Put Save print""".split()  # noqa: SIM905
)
_CLEARING = frozenset(["Clear", "ClearAll", "Remove"])
_PATTERN = re.compile(r"([^_]*+)_(|Integer|Rational|Real|Complex)")
_ABOUT_LI = (
    "Li[{m1, m2}, {x1, x2}] is read as GiNaC has it, as a sum over n1 > n2, but PolyLogTools sums "
    "over n1 < n2; say which is meant with li_order='descending' or 'ascending'"
)
_NUMBER_TESTS = ("NumericQ", "NumberQ")


class Options(NamedTuple):
    i0: Signs
    regularize: bool
    li_order: LiOrder | None


class Book(Mapping[str, Formula]):
    """Formulas by name. To look up one that could not be read raises its error."""

    def __init__(
        self, formulas: dict[str, Formula], failures: dict[str, str], helpers: set[str]
    ) -> None:
        self._formulas, self._failures, self._helpers = formulas, failures, helpers

    def results(self, known: Collection[str]) -> list[str]:
        """The names, less those of helper functions whose parameters nothing else has."""
        main = [self._formulas[name] for name in self if name not in self._helpers]
        shared = {*known, *(name for formula in main for name in formula.variables)}
        return [name for name, f in self.items() if not main or shared.issuperset(f.variables)]

    def __getitem__(self, name: str) -> Formula:
        key = plain_name(name) if isinstance(name, str) else name
        if key in self._failures:
            raise ValueError(self._failures[key])
        return self._formulas[key]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and plain_name(name) in self._formulas

    def __iter__(self) -> Iterator[str]:
        return iter(self._formulas)

    def __len__(self) -> int:
        return len(self._formulas)

    def __repr__(self) -> str:
        names = ", ".join([*self][:8] + ["..."] * (len(self) > 8))
        return f"<{len(self):,} formulas: {names}>"


class _Entry(NamedTuple):
    """A bare expression has no name, and a definition of its own."""

    name: str
    key: str
    definition: Definition
    arguments: tuple[int, ...] = ()


class Reader:
    def __init__(self, source: Source, options: Options, is_one_formula: bool) -> None:
        self._source, self._tree = source, parsed(source, is_one_formula)
        self._terms = self._tree.terms
        self._graph = Graph(_STEPS + _STEPS_PER_CHARACTER * len(source.text))
        self._letters: dict[int, str] = {}
        self._vocabulary = Vocabulary(self._graph, source.syntax, self._conventions(options))
        self._expander = Expander(source, self._tree, self._graph, self._vocabulary)
        self._bare: list[Definition] = []
        for time, statement in enumerate(self._tree.statements):
            self._declare(statement.term, time)

    def last(self) -> Formula:
        """That of the last statement, for which the others may only prepare."""
        for error in self._expander.refused.values():
            raise error
        entries = self._entries()
        if not entries:
            raise ValueError("the text has no formula")
        for entry in entries[:-1]:
            if not entry.name:
                problem = "another statement follows this one; join them, or use formulas.read"
                raise self._source.error(self._start(entry), problem)
        formula = self._formula(self._node(entries[-1]), entries[-1])
        self._check_conventions()
        return formula

    def book(self, strict: bool) -> Book:
        formulas: dict[str, Formula] = {}
        failures = {name: str(error) for name, error in self._expander.refused.items()}
        if strict and failures:
            raise next(iter(self._expander.refused.values()))
        outputs = 0
        for entry in self._entries():
            outputs += not entry.name
            key = entry.key or f"Out[{outputs}]"
            try:
                node = self._node(entry)
            except FormulaError as error:
                # A function may have a value only for some arguments, such as integers.
                is_function = any(entry.definition.parameters)
                if strict and (isinstance(error, UnknownFunction) or not is_function):
                    raise
                failures[key] = str(error)
            else:
                rules = {} if entry.name else self._rules(node)
                for label, own in (rules or {key: node}).items():
                    formulas.setdefault(label, self._formula(own, entry))
        self._check_conventions()
        return Book(formulas, failures, self._expander.helpers)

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
        vocabulary, signs = Vocabulary(self._graph, self._source.syntax, plain), {}
        for letter, sign in i0.items():
            source = Source(str(letter), self._source.syntax, f"the letter {letter!r} of i0")
            tree = parsed(source, is_one_formula=True)
            if len(tree.statements) != 1:
                raise source.error(0, "it is not one expression")
            expander = Expander(source, tree, self._graph, vocabulary)
            node = expander.node(tree.statements[0].term, Scope(0))
            signs[node], self._letters[node] = _sign(sign), letter
        return replace(plain, signs=signs)

    def _check_conventions(self) -> None:
        if self._vocabulary.has_guessed_li_order:
            warnings.warn(_ABOUT_LI, stacklevel=4)
        unused = dict(self._letters)
        for operation, arguments, _ in self._graph.nodes if unused else ():
            for letter in arguments[:-1] if operation == "gpl" else ():
                unused.pop(letter, None)
        for text in unused.values():
            raise ValueError(f"i0 has a sign for {text!r}, which is no letter of any G")

    def _declare(self, term: int, time: int) -> None:
        kind, text, parts = self._terms[term]
        if kind == Kind.CALL and text in _CLEARING:
            for part in parts:
                with self._located(term):
                    self._graph.spend(self._expander.definitions.clear(self._terms[part][1], time))
        elif kind in (Kind.SET, Kind.SET_DELAYED):
            self._declare_assignments(term, time)
        elif not (
            kind == Kind.STRING or text == "Null" or (kind == Kind.CALL and text in _IGNORED)
        ):
            self._bare.append(Definition(time, term))

    def _declare_assignments(self, term: int, time: int) -> None:
        """a = b = ... has two. But f[n_] := f[n] = ... only has Mathematica remember values."""
        is_delayed, sides = self._terms[term][0] == Kind.SET_DELAYED, []
        while self._terms[term][0] in (Kind.SET, Kind.SET_DELAYED):
            _, label, (left, term) = self._terms[term]
            sides.append((left, label))
        if is_delayed:
            del sides[1:]
            is_delayed = self._terms[term][:2] != (Kind.CALL, "Evaluate")
        for left, label in sides:
            kind, name, _ = self._terms[left]
            is_setting = name == "Digits" and self._source.syntax == "ginac"
            if is_setting or name.startswith("$") or (kind == Kind.CALL and name in _IGNORED):
                continue
            try:
                with self._located(left):
                    self._define(left, Definition(time, term, is_delayed, label))
            except FormulaError as error:
                if not (owner := self._owner(left)):
                    raise
                self._expander.refused.setdefault(owner, error)

    def _owner(self, left: int) -> str:
        """The name whose value an assignment changes, as in a[[1]] = 0."""
        kind, name, parts = self._terms[left]
        while kind == Kind.CALL and name in ("Condition", "Part", "HoldPattern") and parts:
            kind, name, parts = self._terms[parts[0]]
        return name if kind in (Kind.NAME, Kind.CALL) else ""

    def _define(self, left: int, definition: Definition) -> None:
        kind, name, parts = self._terms[left]
        assert definition.body is not None
        if self._owner(left) != name or not name or self._terms[definition.body][1] == "Condition":
            raise Refusal("only a name, or a function without conditions, can be defined")
        if kind == Kind.NAME:
            self._expander.definitions.add(name, None, replace(definition, label=name))
            return
        patterns = list(map(self._pattern, parts))
        if any(self._terms[part][1] in ("Infinity", "∞") for part in parts):
            return  # No argument is infinite.
        cases = tuple(
            None if pattern else self._expander.node(part, Scope(definition.time))
            for part, pattern in zip(parts, patterns, strict=True)
        )
        parameters = tuple(pattern[1] if pattern else "" for pattern in patterns)
        if len({*parameters} - {""}) != sum(map(bool, parameters)):
            raise Refusal("two patterns have the same name")
        tests = ",".join(pattern[2] for pattern in patterns if pattern)
        definition = replace(definition, parameters=parameters, tests=tests)
        self._expander.definitions.add(name, cases, definition)

    def _pattern(self, term: int) -> re.Match[str] | None:
        """The name and the type of x_, x_Real or x_?NumericQ."""
        kind, text, parts = self._terms[term]
        if text == "PatternTest" and len(parts) == 2 and self._terms[parts[1]][1] in _NUMBER_TESTS:
            kind, text, parts = self._terms[parts[0]]
        return _PATTERN.fullmatch(text) if kind == Kind.PATTERN else None

    def _entries(self) -> list[_Entry]:
        entries = [_Entry("", "", definition) for definition in self._bare]
        named = set()
        for name, cases, definition in self._expander.definitions.final():
            assert definition.body is not None
            if self._terms[definition.body][0] == Kind.STRING or name in self._expander.refused:
                continue
            given = zip(cases or (), definition.parameters, strict=True)
            arguments = tuple(
                self._graph.node("variable", (), parameter or "_") if case is None else case
                for case, parameter in given
            )
            # F[x_] is known as F, unless that name is taken.
            is_plain = all(case is None for case in cases or ()) and name not in named
            named.update([name] * is_plain)
            entries.append(
                _Entry(name, name if is_plain else definition.label, definition, arguments)
            )
        return sorted(entries, key=lambda entry: entry.definition.time)

    def _node(self, entry: _Entry) -> int:
        end = len(self._tree.statements)
        return self._expander.value(entry.name, entry.definition, entry.arguments, end)

    def _rules(self, node: int) -> dict[str, int]:
        """By label, if it is a rule or a list of them."""
        items = [self._graph.nodes[item] for item in self._graph.items(node) or (node,)]
        if any(item.operation != "rule" for item in items):
            return {}
        rules: dict[str, int] = {}
        for _, sides, label in items:
            rules.setdefault(label, sides[0])
        return rules

    def _formula(self, node: int, entry: _Entry) -> Formula:
        statement = self._tree.statements[entry.definition.time]
        place = partial(_place, self._source, self._expander.uses, statement)
        return Formula(self._graph.nodes, node, Origin(place, self._expander.assigned))

    def _start(self, entry: _Entry) -> int:
        _, start, end = self._tree.statements[entry.definition.time]
        return end - len(self._source.text[start:end].lstrip())

    @contextmanager
    def _located(self, term: int) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            raise self._source.error(self._tree.offsets[term], str(refusal)) from None


def _place(source: Source, uses: dict[str, list[int]], statement: Statement, name: str) -> str:
    """Of a variable: in its own statement if it is there, and else where it is first used."""
    offsets = sorted(uses.get(name, [statement.start]))
    own = offsets[bisect_left(offsets, statement.start) : bisect_left(offsets, statement.end)]
    return source.place((own or offsets)[0])


def _sign(value: object) -> int:
    if value not in (1, -1):
        raise ValueError(f"i0 must be 1 or -1, or map letters to those, not {value!r}")
    return 1 if value == 1 else -1
