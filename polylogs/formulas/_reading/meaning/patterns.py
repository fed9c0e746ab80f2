"""The left side of a definition, and where a call fits it."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from polylogs.formulas._errors import NeedsValue, NoValue, Refusal
from polylogs.formulas._graph.graph import MAX_LIST_DEPTH
from polylogs.formulas._reading.functions import conditions
from polylogs.formulas._reading.functions.builder import Builder
from polylogs.formulas._reading.meaning.scope import Scope
from polylogs.formulas._reading.meaning.statements import guard_of
from polylogs.formulas._reading.meaning.steps import Steps
from polylogs.formulas._reading.syntax.tree import Kind, Tree

#: A term with one of these in it is a pattern.
_MARKS = """Alternatives Except Repeated RepeatedNull OptionsPattern Pattern Blank BlankSequence
    BlankNullSequence PatternSequence HoldPattern Verbatim Optional Condition PatternTest"""
NUMBER_HEADS = "", "Integer", "Rational", "Real", "Complex"
#: The head of a pattern that looks into an expression, which a graph does not keep as written.
_STRUCTURE = "?"

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Pattern:
    name: str = ""
    #: The node that it must be, or else the patterns of its items, or else its head.
    literal: int | None = None
    items: tuple["Pattern", ...] | None = None
    head: str = ""
    #: The terms of functions that must hold of it, and those of conditions.
    tests: tuple[int, ...] = ()
    conditions: tuple[int, ...] = ()
    #: How few arguments it takes, and whether it takes many.
    least: int = 1
    is_sequence: bool = False
    default: int | None = None

    def inside(self) -> Iterator["Pattern"]:
        yield self
        for item in self.items or ():
            yield from item.inside()


def compiled(scope: Scope, term: int, depth: int = 0) -> Steps[Pattern]:
    tree = scope.tree
    kind, text, parts = tree.terms[term]
    if depth > MAX_LIST_DEPTH:
        return Pattern(head=_STRUCTURE)
    if kind == Kind.PATTERN:
        name, _, head = text.partition("_")
        blanks = text.count("_")
        return Pattern(name, head=head.lstrip("_"), least=int(blanks < 3), is_sequence=blanks > 1)
    if not any(own == Kind.PATTERN or name in _MARKS.split() for own, name, _ in tree.inside(term)):
        return Pattern(literal=(yield scope.attempted(term)))
    if kind == Kind.LIST:
        items = []
        for part in parts:
            items.append((yield from compiled(scope, part, depth + 1)))
        return Pattern(items=(*items,))
    if text == "OptionsPattern":
        return Pattern(head=_STRUCTURE, least=0, is_sequence=True)
    if text not in ("PatternTest", "Condition", "Optional") or len(parts) != 2:
        return Pattern(head=_STRUCTURE)
    if text == "Optional" and (name := tree.name(parts[0])):  # x : pattern
        inner = yield from compiled(scope, parts[1], depth + 1)
        return Pattern(head=_STRUCTURE) if inner.name else replace(inner, name=name)
    inner = yield from compiled(scope, parts[0], depth + 1)
    if text == "Optional":
        return replace(inner, least=0, default=(yield scope.attempted(parts[1])))
    if text == "Condition":
        return replace(inner, conditions=(*inner.conditions, parts[1]))
    return replace(inner, tests=(*inner.tests, parts[1]))


def shape(whole: Pattern) -> Hashable:
    """The same for two that differ only in their names, types and conditions."""
    first = _first_places(whole)
    return tuple(
        (own.literal, own.items and len(own.items), own.is_sequence, first.get(own.name, place))
        for place, own in enumerate(whole.inside())
    )


def _first_places(whole: Pattern) -> dict[str, int]:
    return {own.name: k for k, own in reversed([*enumerate(whole.inside())]) if own.name}


def signature(tree: Tree, whole: Pattern) -> Hashable:
    """The same for two of which the later takes the place of the earlier."""
    places = _first_places(whole)
    tokens: list[Hashable] = []
    for own in whole.inside():
        tokens.append((own.head, own.least, len(own.tests)))
        pending = [*own.tests, *own.conditions]
        while pending:
            kind, text, parts = tree.terms[term := pending.pop()]
            tokens.append((kind, places.get(text, text), *(p < 0 for p in parts)))
            pending += tree.parts(term)
    return shape(whole), *tokens


def aligned(patterns: Sequence[Pattern], items: Sequence[_Item]) -> list[Sequence[_Item]] | None:
    """What each pattern takes. Those that may be left out are filled from the left."""
    spare = len(items) - sum(pattern.least for pattern in patterns)
    last = max((place for place, own in enumerate(patterns) if own.is_sequence), default=None)
    taken, start = [], 0
    for place, pattern in enumerate(patterns):
        more = spare if place == last else min(spare, pattern.default is not None)
        taken.append(items[start : (start := start + pattern.least + more)])
        spare -= more
        if more < 0:
            return None
    return None if spare else taken


def covers(tree: Tree, general: Pattern, special: Pattern, seen: dict[str, Pattern]) -> bool:
    """Whether all that fits the second is known to fit the first. Mathematica tries that later."""
    if general.conditions or not all(_implies(tree, special, test) for test in general.tests):
        return False
    if general.name:
        earlier = seen.setdefault(general.name, special)
        is_same = earlier.name == special.name and (earlier.name or earlier.literal is not None)
        if earlier is not special and not (is_same and earlier.literal == special.literal):
            return False
    if general.items is None:
        if general.literal is not None or (special.is_sequence and not general.is_sequence):
            return general.literal is not None and general.literal == special.literal
        return general.head == "" or general.head == special.head != _STRUCTURE
    taken = None if special.items is None else aligned(general.items, special.items)
    return taken is not None and all(
        covers(tree, own, item, seen)
        for own, items in zip(general.items, taken, strict=True)
        for item in items
    )


def _implies(tree: Tree, pattern: Pattern, test: int) -> bool:
    name, is_number = tree.name(test), pattern.literal is not None or pattern.head
    is_tested = name in map(tree.name, pattern.tests)
    return bool(name and (is_tested or (name in ("NumericQ", "NumberQ") and is_number)))


class Match:
    """Of one call and one left side. `holds` is 1 where it fits, and else 0."""

    def __init__(self, scope: Scope) -> None:
        """The scope gets the values of the patterns."""
        self.scope, self._graph = scope, scope.graph
        self.holds = self._graph.one
        #: Whether it took a number for a Real or a Rational, which a graph does not tell apart.
        self.is_guess = False

    def run(self, whole: Pattern, arguments: Sequence[int]) -> Steps[None]:
        graph, scope = self._graph, self.scope
        fitted: list[tuple[Pattern, int]] = []
        self._fit_items(whole, arguments, fitted)
        for pattern, node in fitted:
            if self.holds != graph.zero and pattern.head:
                self._require(self._has_head(pattern.head, node))
            for test in pattern.tests:
                if self.holds != graph.zero:
                    function = yield scope.evaluated(test)
                    self._require(graph.holds((yield scope.applied(function, [node]))))
        for condition in (term for own in whole.inside() for term in own.conditions):
            if self.holds != graph.zero:
                # For a body that ends in a condition, that is asked first, and then the value.
                guard = guard_of(scope.tree, condition)
                scope.guard, scope.nodes = (guard, 1), {}
                self._require(graph.holds((yield scope.evaluated(condition))))
                scope.guard, scope.nodes = (guard, 0), {}

    def _require(self, holds: int) -> None:
        is_never = holds == self._graph.zero
        self.holds = holds if is_never else conditions.every(self._graph, (self.holds, holds))

    def _fit_items(
        self, whole: Pattern, nodes: Sequence[int], fitted: list[tuple[Pattern, int]]
    ) -> None:
        graph, patterns = self._graph, whole.items or ()
        graph.spend(1 + len(nodes))
        if (taken := aligned(patterns, nodes)) is None:
            self._require(graph.zero)
            return
        flexible = [own for own in patterns if own.is_sequence or own.default is not None]
        if flexible[1:] and any(own.is_sequence or own.head or own.tests for own in flexible):
            raise Refusal("several patterns that take any number of arguments are not followed")
        for pattern, own in zip(patterns, taken, strict=True):
            value = (
                graph.other("sequence", own) if pattern.is_sequence else (*own, pattern.default)[0]
            )
            assert value is not None
            if pattern.name:
                self._require(
                    conditions.same(graph, self.scope.names.setdefault(pattern.name, value), value)
                )
            for node in own:
                self._fit(pattern, node, fitted)

    def _fit(self, pattern: Pattern, node: int, fitted: list[tuple[Pattern, int]]) -> None:
        graph, literal = self._graph, pattern.literal
        fitted.append((pattern, node))
        if pattern.items is not None:
            if (items := graph.items(node)) is None:
                self._require(graph.zero)
            else:
                self._fit_items(pattern, items, fitted)
        elif literal is not None and literal != node:
            self._require(_is_literal(graph, node, literal))

    def _has_head(self, head: str, node: int) -> int:
        graph, operation = self._graph, self._graph.nodes[node].operation
        if head in ("List", "String", "Rule"):
            return graph.number(int(operation == head.lower()))
        if head not in NUMBER_HEADS:
            if head != _STRUCTURE and operation in ("number", "list", "string"):
                return graph.zero
            raise NeedsValue("a pattern that looks into an expression is not followed")
        if head == "Integer":
            return conditions.is_integer(graph, node)
        is_real = conditions.is_real(graph, node)
        if head == "Complex":
            return conditions.negated(graph, is_real) if graph.is_number(node) else graph.zero
        self.is_guess |= head == "Rational" or node not in graph.varying
        return is_real


def _is_literal(graph: Builder, node: int, literal: int) -> int:
    """A symbol in a definition, as in mass[top], stands for itself and for no number."""
    if literal == graph.infinity and graph.is_number(node) and node in graph.varying:
        return graph.call("is_infinite", node)
    if (refusal := graph.refusal(literal)) and not isinstance(refusal, NoValue):
        raise refusal
    return (
        graph.zero if refusal or literal in graph.varying else conditions.same(graph, node, literal)
    )
