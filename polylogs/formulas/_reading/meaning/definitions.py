"""What each statement of a text defines. No term is evaluated here.

The time of a statement is its number.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from fnmatch import fnmatchcase

from polylogs.formulas._errors import IsCode, NeedsValue, Refusal
from polylogs.formulas._reading.languages.record import Language
from polylogs.formulas._reading.meaning.effects import CLEARING, JUMP, Effects, Target, targets
from polylogs.formulas._reading.meaning.statements import Assignment, assignments, split
from polylogs.formulas._reading.syntax.source import Source
from polylogs.formulas._reading.syntax.tree import Kind, Statement, Tree

_SPACE = re.compile(r"\s*+")
_ARITHMETIC = frozenset(["Plus", "Times", "Power", "List"])
#: The result of these is the new value of a name, and no formula of its own.
_UPDATING = frozenset(["AddTo", "SubtractFrom", "TimesBy", "DivideBy"])
_ITERATING = frozenset(["Sum", "Product", "Table", "Do", "Block"])
#: With these, a call is not matched as it is written.
_REARRANGING = frozenset(["Orderless", "Flat"])


class Role(Enum):
    SET = auto()
    DELAYED = auto()
    #: The statement may assign the name somewhere inside. Only running it tells.
    EFFECT = auto()
    CLEAR = auto()
    REFUSED = auto()


@dataclass(frozen=True, eq=False)
class Definition:
    time: int
    role: Role
    #: The term on the right, or the whole statement.
    body: int
    #: The left side: its arguments, the conditions on it, and how it is written.
    parameters: tuple[int, ...] = ()
    conditions: tuple[int, ...] = ()
    label: str = ""
    refusal: Refusal | None = None


class Definitions:
    def __init__(self, source: Source, tree: Tree, language: Language) -> None:
        self._source, self.tree, self.language = source, tree, language
        self.statements = [own for statement in tree.statements for own in split(tree, statement)]
        self.words = frozenset[str]().union(*(own.words for own in self.statements))
        #: By name, in the order of time: for the name itself, and for its calls.
        self.values: dict[str, list[Definition]] = {}
        self.calls: dict[str, list[Definition]] = {}
        #: Statements that are expressions.
        self.bare: list[Definition] = []
        self.listable: set[str] = set()
        #: The names that a sum or a Block gives a value for a while.
        self.iterators = {name for own in self.statements for name in _iterators(tree, own)}
        self._protected, self._unprotected = set[str](), set[str]()
        #: What has been assigned since it was last cleared.
        self._live: set[Target] = set()

        written = [(own, assignments(tree, own.term)) for own in self.statements]
        self.effects = Effects(
            tree,
            (
                (assignment.left, assignment.body, statement.words)
                for statement, found in written
                for assignment in found
                if assignment.is_delayed or "Function" in statement.words
            ),
        )
        for time, (statement, found) in enumerate(written):
            self._declare(time, statement, found)

    def place(self, term: int) -> str:
        return self._source.place(self.tree.offsets[term])

    def start(self, time: int) -> str:
        """The place of a statement."""
        first = _SPACE.match(self.tree.code, self.statements[time].start)
        assert first
        return self._source.place(first.end())

    def _declare(self, time: int, statement: Statement, found: list[Assignment]) -> None:
        tree, term = self.tree, statement.term
        head, parts = tree.head(term), tree.parts(term)
        if head in CLEARING or (head == "Unset" and parts and tree.name(parts[0])):
            self._clear(time, term, (False,) if head == "Unset" else (False, True))
            return
        if not (found and found[0].is_delayed):
            self._note_effects(time, statement, found[0].body if found else term, len(found))
        for assignment in found:
            self._define(time, assignment)
        if not found:
            self._note_command(time, term)

    def _add(self, target: Target, definition: Definition) -> None:
        histories = self.calls if target.is_call else self.values
        histories.setdefault(target.name, []).append(definition)
        self._live.add(Target(target.name, target.is_call))

    def _refuse(self, refused: Iterable[Target], time: int, term: int, why: Refusal) -> None:
        refusal = why.at(self.place(term))
        for target in sorted(refused):
            self._add(target, Definition(time, Role.REFUSED, term, refusal=refusal))

    def _note_effects(self, time: int, statement: Statement, term: int, known: int) -> None:
        """Of a term, in a statement that has so many `known` assignments beside it."""
        words = statement.words & self.effects.words
        code, span = self.tree.code, (statement.start, statement.end)
        if words == {"Set"} and code.count("=", *span) == known and not code.count("Set", *span):
            return  # This spares a long formula a search.
        if words or term in self.tree.faults:
            definition = Definition(time, Role.EFFECT, term)
            for name, is_call in sorted({own[:2] for own in self.effects.of(term) - {JUMP}}):
                if not (is_call and name in self.language.commands):
                    self._add(Target(name, is_call), definition)

    def _note_command(self, time: int, term: int) -> None:
        kind, name, parts = self.tree.terms[term]
        if name == "SetAttributes" and len(parts) == 2:
            self._note_attributes(time, *parts)
        elif name in ("Protect", "Unprotect"):
            names = {text.strip('"') for _, text, _ in self.tree.inside(term)} - {name}
            self._protected -= names
            (self._protected if name == "Protect" else self._unprotected).update(names)
        elif kind != Kind.STRING and name not in self.language.commands and name not in _UPDATING:
            self.bare.append(Definition(time, Role.SET, term))

    def _note_attributes(self, time: int, owners: int, attributes: int) -> None:
        given = {text for _, text, _ in self.tree.inside(attributes)}
        for name, *_ in targets(self.tree, owners):
            if "Listable" in given:
                self.listable.add(name)
            for attribute in sorted(given & _REARRANGING):
                problem = f"{name} has the attribute {attribute}, which is not followed"
                self._refuse([Target(name, True)], time, attributes, IsCode(problem))

    def _clear(self, time: int, term: int, kinds: tuple[bool, ...]) -> None:
        """A string may match many names, as "Global`*" does."""
        for kind, text, _ in self.tree.inside(term):
            found = {Target(text, is_call) for is_call in kinds} & self._live
            if kind == Kind.STRING:
                context, _, pattern = text.strip('"').rpartition("`")
                pattern = pattern if context in ("", "Global") else pattern.strip("*")
                found = {target for target in self._live if fnmatchcase(target.name, pattern)}
            for target in found:
                self._add(target, Definition(time, Role.CLEAR, term))
            self._live -= found

    def _define(self, time: int, assignment: Assignment) -> None:
        tree, left = self.tree, assignment.left
        kind, name, parts = tree.terms[left]
        is_plain = kind in (Kind.NAME, Kind.CALL)
        if kind == Kind.CALL and name in self.language.commands:
            if name == "Attributes" and parts:
                self._note_attributes(time, parts[0], assignment.body)
        elif assignment.tags and (not is_plain or name in self.language.protected):
            tagged = {target for tag in assignment.tags for target in targets(tree, tag)}
            tagged |= {target._replace(is_call=True) for target in tagged}
            self._refuse(
                tagged, time, left, IsCode("a rule that is attached to it is not followed")
            )
        elif not (is_plain or kind == Kind.APPLY) or name in _ARITHMETIC:
            refusal = Refusal("only a name or a function can be defined", self.place(left))
            if self._unprotected & _ARITHMETIC:
                raise refusal  # It changes what every formula means.
            self.bare.append(Definition(time, Role.REFUSED, left, refusal=refusal))
        elif problem := self._why_not(assignment):
            why = NeedsValue(problem) if kind == Kind.APPLY else Refusal(problem)
            self._refuse(targets(tree, left) | self._shared(name), time, left, why)
        else:
            if kind == Kind.APPLY:
                name, parts = _name_of_head(tree, parts[0]), parts[1:]
            role = Role.DELAYED if assignment.is_delayed else Role.SET
            label = name if kind == Kind.NAME else assignment.label or name
            definition = Definition(
                time, role, assignment.body, parts, assignment.conditions, label
            )
            self._add(Target(name, kind != Kind.NAME), definition)

    def _shared(self, head: str) -> set[Target]:
        """In Maple, an assignment to a part changes each name of the same matrix or table."""
        bodies = ((name, own[-1].body) for name, own in self.values.items() if head == "Indexed")
        return {
            Target(name, False)
            for name, body in bodies
            if self.tree.name(body) or self.tree.head(body) in ("Matrix", "Vector", "table")
        }

    def _why_not(self, assignment: Assignment) -> str | None:
        kind, name, parts = self.tree.terms[assignment.left]
        is_built_in = kind == Kind.CALL and name in self.language.protected
        if name in self._protected or (is_built_in and name not in self._unprotected):
            return f"{name} is protected, and cannot be defined"
        if kind == Kind.NAME and name in self.language.constants:
            return f"{name} is a constant, and cannot be assigned"
        if assignment.body in assignment.conditions and self.effects.of(assignment.body):
            return "a body that ends in a condition must assign only its own local names"
        if kind == Kind.NAME and assignment.conditions:
            return "only a function can have a condition"
        if kind == Kind.APPLY and not _name_of_head(self.tree, parts[0]):
            return "in the head of a function, only integers and names are followed"
        if name == "Indexed" and self.tree.name(parts[0]) in self.values:
            return "an assignment to a part of a list or a table is not followed"
        return None


def _iterators(tree: Tree, statement: Statement) -> Iterator[str]:
    for _, name, parts in tree.inside(statement.term) if statement.words & _ITERATING else ():
        if name == "Block" and parts:
            yield from (target.name for target in targets(tree, parts[0]))
        elif name in _ITERATING:
            yield from (tree.name(own[0]) for own in map(tree.items, parts[1:]) if own)


def _name_of_head(tree: Tree, head: int) -> str:
    """That in f[1][x] is f[1]. It can have only integers, names and strings."""
    indices = []
    for part in tree.parts(head) if tree.head(head) else ():
        kind, text, inner = tree.terms[part]
        if kind == Kind.SUM and len(inner) == 1 and tree.terms[~inner[0]][0] == Kind.NUMBER:
            text = f"-{tree.terms[~inner[0]][1]}"
        elif kind not in (Kind.NAME, Kind.NUMBER, Kind.STRING):
            return ""
        indices.append(text)
    return f"{tree.head(head)}[{','.join(indices)}]" if indices else ""
