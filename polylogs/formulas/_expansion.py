"""From terms to nodes: names are looked up, and functions of the text are expanded.

Each step is a generator that yields the terms whose nodes it needs, so no depth overflows Python's
stack. Each costs the graph's budget, so no text expands for ever.
"""

import re
from collections.abc import Collection, Generator
from dataclasses import dataclass, field
from typing import TypeAlias

from polylogs._contract.text import parse_number
from polylogs.formulas._definitions import Definition, Definitions
from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.graph import Graph
from polylogs.formulas._parser import MAX_DEPTH
from polylogs.formulas._source import FormulaError, Source
from polylogs.formulas._tree import Kind, Term, Tree
from polylogs.formulas._vocabulary import Vocabulary

#: Mathematica's own limit.
MAX_RECURSION = 1024
_PRECISION_MARK = re.compile(r"`[-`0-9.]*+")
#: A shorter integer cannot be refused, and needs no step of its own.
_QUICK_DIGITS = 70


class UnknownFunction(FormulaError):
    """Unlike most errors in a definition, this does not depend on the arguments."""


@dataclass(slots=True)
class Scope:
    #: The number of the statement whose definitions hold.
    time: int
    #: Parameters and local names.
    names: dict[str, int] = field(default_factory=dict)
    #: How many calls of functions are open.
    depth: int = 0
    assignable: Collection[str] = ()
    #: The node of each term so far.
    nodes: dict[int, int] = field(default_factory=dict)


_Step: TypeAlias = Generator[tuple[int, Scope], int, int]


class Expander:
    def __init__(self, source: Source, tree: Tree, graph: Graph, vocabulary: Vocabulary) -> None:
        self._source, self._graph, self._vocabulary = source, graph, vocabulary
        self._terms, self._offsets = tree.terms, tree.offsets
        self.definitions = Definitions()
        #: Names with a definition that cannot be followed, and why.
        self.refused: dict[str, FormulaError] = {}
        #: The offsets at which each variable is used.
        self.uses: dict[str, list[int]] = {}
        #: Symbols that stand for the text's own values.
        self.assigned: set[str] = set()
        #: Functions of the text that it calls itself.
        self.helpers: set[str] = set()
        #: By definition, arguments and era. None while it is being expanded.
        self._values: dict[tuple[Definition, tuple[int, ...], int], int | None] = {}
        self._numbers: dict[str, int] = {}

    def node(self, term: int, scope: Scope) -> int:
        return self._run(term, self._request(term, scope))

    def value(self, name: str, definition: Definition, arguments: tuple[int, ...], at: int) -> int:
        assert definition.body is not None
        return self._run(definition.body, self._apply(name, definition, arguments, Scope(at)))

    def variable(self, name: str, term: int) -> int:
        self.uses.setdefault(name, []).append(self._offsets[term])
        return self._graph.node("variable", (), name)

    def _request(self, term: int, scope: Scope) -> _Step:
        return (yield term, scope)

    def _run(self, term: int, first: _Step) -> int:
        stack: list[tuple[_Step, int, Scope]] = [(first, term, Scope(0))]
        answer: int | None = None
        error: FormulaError | None = None
        while stack:
            step, term, scope = stack[-1]
            try:
                thrown, error = error, None
                term, scope = step.throw(thrown) if thrown else step.send(answer)  # type: ignore[arg-type]
            except StopIteration as stop:
                answer = stop.value
                if not (scope.assignable and self._terms[term][0] in (Kind.SET, Kind.SEQUENCE)):
                    scope.nodes[term] = stop.value
            except Refusal as refusal:
                error = self._source.error(self._offsets[term], str(refusal))
            except FormulaError as passed:
                error = passed.with_traceback(None)
            else:
                if len(stack) > 2 * MAX_DEPTH:
                    problem = f"definitions nest past the limit of {2 * MAX_DEPTH:,}"
                    error = self._source.error(self._offsets[term], problem)
                stack.append((self._step(term, scope), term, scope))
                answer = None
                continue
            stack.pop()
        if error:
            raise error
        assert answer is not None
        return answer

    def _step(self, term: int, scope: Scope) -> _Step:
        graph = self._graph
        kind, text, parts = self._terms[term]
        graph.spend(1 + len(parts))
        if kind == Kind.NUMBER:
            return self._number(text)
        if kind == Kind.NAME:
            return (yield from self._name(text, term, scope))
        if kind == Kind.RULE:
            return (yield from self._rule(text, parts, scope))
        if kind == Kind.SET:
            return (yield from self._assign(parts, scope))
        if kind == Kind.CALL and text in ("Module", "With") and len(parts) == 2:
            return (yield from self._local(parts, scope))
        nodes, known, terms = [], scope.nodes, self._terms
        for part in parts:
            own = part if part >= 0 else ~part
            if own in known:
                nodes.append(known[own])
            elif (number := _short_integer(terms[own])) is not None:
                nodes.append(known.setdefault(own, graph.number(number)))
            else:
                nodes.append((yield own, scope))
        if kind == Kind.PRODUCT:
            return graph.product(nodes, [1 if part >= 0 else -1 for part in parts])
        if kind == Kind.SUM:
            return graph.sum(nodes, [1 if part >= 0 else -1 for part in parts])
        if kind == Kind.CALL:
            return (yield from self._call(text, tuple(nodes), term, scope))
        if kind == Kind.POWER:
            return graph.power(*nodes)
        if kind == Kind.LIST:
            return graph.list_of(nodes)
        if kind == Kind.SEQUENCE:
            return nodes[-1]
        if kind == Kind.STRING:
            return graph.string(text)
        raise Refusal(f"{text or '[[ ]]'} can stand only on the left of a whole statement")

    def _number(self, text: str) -> int:
        if text not in self._numbers:
            try:
                value = parse_number(_PRECISION_MARK.sub("", text))[0]
            except ValueError as error:
                raise Refusal(str(error)) from None
            assert not isinstance(value, float)
            self._numbers[text] = self._graph.number(value)
        return self._numbers[text]

    def _name(self, name: str, term: int, scope: Scope) -> _Step:
        if name in scope.names:
            return scope.names[name]
        if definition := self._find(name, None, scope):
            self.assigned.add(name)
            return (yield from self._apply(name, definition, (), scope))
        if name.startswith("#"):
            raise Refusal("pure functions are not read; define one as f[x_] := ...")
        constant = self._vocabulary.constant(name)
        return self.variable(name, term) if constant is None else constant

    def _call(self, name: str, arguments: tuple[int, ...], term: int, scope: Scope) -> _Step:
        if definition := self._find(name, arguments, scope):
            if not any(definition.parameters):
                self.assigned.add(definition.label)
            else:
                self.helpers.add(name)
            return (yield from self._apply(name, definition, arguments, scope))
        if (node := self._vocabulary.call(name, arguments)) is not None:
            return node
        if symbol := self._vocabulary.indexed_symbol(name, arguments):
            return self.variable(symbol, term)
        raise UnknownFunction(f"{self._source.place(self._offsets[term])}: unknown function {name}")

    def _find(
        self, name: str, arguments: tuple[int, ...] | None, scope: Scope
    ) -> Definition | None:
        if name in self.refused:
            raise self.refused[name]
        return self.definitions.find(name, arguments, scope.time)

    def _apply(
        self, name: str, definition: Definition, arguments: tuple[int, ...], caller: Scope
    ) -> _Step:
        body = definition.body
        assert body is not None
        time = caller.time if definition.is_delayed else definition.time
        key = definition, arguments, self.definitions.era(time)
        if key in self._values:
            if (value := self._values[key]) is None:
                raise Refusal(f"{name} is defined by itself")
            return value
        given = zip(definition.parameters, arguments, strict=True)
        names = {parameter: argument for parameter, argument in given if parameter}
        depth = caller.depth + bool(names)
        if depth > MAX_RECURSION:
            raise Refusal(f"the recursion of {name} is past the limit of {MAX_RECURSION} calls")
        self._graph.spend(4)
        self._values[key] = None
        inner = names
        if not definition.is_delayed:
            # After =, the right side is computed first, and the symbols left in it are replaced.
            free = (own for own in names if not self.definitions.has_value(own, time))
            inner = {own: self.variable(own, body) for own in free}
        try:
            value = yield body, Scope(time, inner, depth)
        finally:
            del self._values[key]
        if inner != names:
            value = self._vocabulary.replaced(value, {inner[own]: names[own] for own in inner})
        self._values[key] = value
        return value

    def _rule(self, label: str, sides: tuple[int, ...], scope: Scope) -> _Step:
        """Any left side will do as a label. The names of its patterns are free on the right."""
        free = self._pattern_names(sides[0]) if "_" in label else []
        names = {name: self.variable(name, sides[0]) for name in free}
        inner = Scope(scope.time, scope.names | names, scope.depth) if names else scope
        value = yield sides[1], inner
        try:
            replaced = yield sides[0], scope
        except FormulaError:
            return self._graph.rule(label.strip('"'), value, None)
        return self._graph.rule(label.strip('"'), value, replaced)

    def _pattern_names(self, term: int) -> list[str]:
        names, pending, seen = [], [term], {term}
        while pending:
            kind, text, parts = self._terms[pending.pop()]
            names += [text.partition("_")[0]] * (kind == Kind.PATTERN)
            fresh = {max(part, ~part) for part in parts} - seen
            pending += fresh
            seen |= fresh
        return names

    def _local(self, parts: tuple[int, ...], scope: Scope) -> _Step:
        """Module[{a, b = 1}, ...] and With."""
        kind, _, declared = self._terms[parts[0]]
        if kind != Kind.LIST:
            raise Refusal("the local names must be in a list")
        self._graph.spend(len(declared) + len(scope.names))
        own = {}
        for item in declared:
            kind, name, sides = self._terms[item]
            if kind == Kind.SET and self._terms[sides[0]][0] == Kind.NAME:
                own[self._terms[sides[0]][1]] = yield sides[1], scope
            elif kind == Kind.NAME:
                own[name] = self.variable(f"{name}$", item)
            else:
                raise Refusal("a local name must be a symbol, with or without a value")
        return (yield parts[1], Scope(scope.time, scope.names | own, scope.depth, own.keys()))

    def _assign(self, sides: tuple[int, ...], scope: Scope) -> _Step:
        kind, name, _ = self._terms[sides[0]]
        if kind != Kind.NAME or name not in scope.assignable:
            raise Refusal("inside a formula, only a name of the innermost Module can be assigned")
        scope.names[name] = value = yield sides[1], scope
        scope.nodes.clear()
        return value


def _short_integer(term: Term) -> int | None:
    kind, text, _ = term
    return (
        int(text) if kind == Kind.NUMBER and text.isdigit() and len(text) < _QUICK_DIGITS else None
    )
