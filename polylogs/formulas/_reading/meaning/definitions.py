"""What each statement of a text defines. No term is evaluated here.

The time of a statement is its number.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from fnmatch import fnmatchcase

from polylogs.formulas._errors import Refusal
from polylogs.formulas._names import plain_name
from polylogs.formulas._reading.languages.record import Language
from polylogs.formulas._reading.meaning.effects import CLEARING, JUMP, Effects, Target, targets
from polylogs.formulas._reading.syntax.source import Source
from polylogs.formulas._reading.syntax.tree import Kind, Statement, Tree

_SETTING = "Set", "SetDelayed", "UpSet", "UpSetDelayed"
_ARITHMETIC = frozenset(["Plus", "Times", "Power", "List"])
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
        self._source, self._tree, self._language = source, tree, language
        self.statements = [own for statement in tree.statements for own in self._split(statement)]
        #: By name, in the order of time: for the name itself, and for its calls.
        self.values: dict[str, list[Definition]] = {}
        self.calls: dict[str, list[Definition]] = {}
        #: Statements that are expressions.
        self.bare: list[Definition] = []
        self.listable: set[str] = set()
        #: The names that a sum or a Block gives a value for a while.
        self.iterators = {name for own in self.statements for name in self._iterators(own)}
        self.effects = Effects(tree, self._functions())
        self._protected, self._live = {*language.protected}, set[Target]()
        self._is_unprotected = False
        for time, statement in enumerate(self.statements):
            self._declare(time, statement)

    def place(self, term: int) -> str:
        return self._source.place(self._tree.offsets[term])

    def _split(self, statement: Statement) -> Iterator[Statement]:
        """(a = 1; b = 2) is two."""
        tree, pending = self._tree, [statement.term]
        while pending:
            parts = tree.parts(term := pending.pop())
            if tree.head(term) == "CompoundExpression" and any(
                tree.head(p) in _SETTING for p in parts
            ):
                pending += reversed(parts)
            elif term == statement.term:
                yield statement
            else:
                words = frozenset(text for _, text, _ in tree.inside(term))
                yield statement._replace(term=term, is_quiet=bool(pending), words=words)

    def _iterators(self, statement: Statement) -> Iterator[str]:
        tree = self._tree
        for _, name, parts in tree.inside(statement.term) if statement.words & _ITERATING else ():
            if name == "Block" and parts:
                yield from (target.name for target in targets(tree, parts[0]))
            elif name in _ITERATING:
                yield from (tree.name(own[0]) for own in map(tree.items, parts[1:]) if own)

    def _functions(self) -> Iterator[tuple[str, int, frozenset[str]]]:
        for term, _, _, _, words in self.statements:
            head, parts = self._tree.head(term), self._tree.parts(term)
            if len(parts) == 2 and (
                head == "SetDelayed" or (head == "Set" and "Function" in words)
            ):
                yield from ((own.name, term, words) for own in targets(self._tree, parts[0]))

    def _add(self, target: Target, definition: Definition) -> None:
        (self.calls if target.is_call else self.values).setdefault(target.name, []).append(
            definition
        )
        self._live.add(Target(target.name, target.is_call))

    def _refuse(self, target: Target, time: int, term: int, problem: str) -> None:
        refusal = Refusal(problem, self.place(term))
        self._add(target, Definition(time, Role.REFUSED, term, refusal=refusal))

    def _declare(self, time: int, statement: Statement) -> None:
        tree, term, tags = self._tree, statement.term, None
        head, parts = tree.head(term), tree.parts(term)
        if head == "TagSet" and len(parts) == 2:
            tags, term = parts[:1], parts[1]
        if head in CLEARING or (head == "Unset" and parts and tree.name(parts[0])):
            self._clear(time, term, (False,) if head == "Unset" else (False, True))
            return
        lefts, role = [], Role.SET
        while tree.head(term) in _SETTING and len(tree.parts(term)) == 2 and self._is_plain(term):
            role = Role.DELAYED if tree.head(term).endswith("Delayed") else Role.SET
            lefts.append(term)
            term = tree.parts(term)[1]
            if role is Role.DELAYED:
                break
        if role is Role.DELAYED:
            term, role = self._delayed(lefts[-1], term)
        if role is Role.SET:
            self._note_effects(time, statement, term, len(lefts))
        for own in reversed(lefts):
            self._define(time, own, term, role if own == lefts[-1] else Role.SET, tags)
        if not lefts:
            self._note_command(time, term)

    def _is_plain(self, assignment: int) -> bool:
        """Those to lists, and to their parts, are followed by running them."""
        tree, left = self._tree, self._tree.parts(assignment)[0]
        is_part = tree.head(left) == "Indexed" and tree.name(tree.parts(left)[0]) in self.values
        is_wrapped = tree.head(left) in ("Part", "DownValues", "OwnValues")
        return not (is_part or is_wrapped or tree.items(left) is not None)

    def _delayed(self, assignment: int, body: int) -> tuple[int, Role]:
        """f[n_] := f[n] = ... only has Mathematica remember values."""
        tree = self._tree
        owners = targets(tree, tree.parts(assignment)[0])
        if tree.head(body) == "Set" and targets(tree, tree.parts(body)[0]) == owners:
            written = (
                plain_name(tree.code[tree.left_sides.get(t, slice(0))]) for t in (assignment, body)
            )
            if len({_without_patterns(text) for text in written}) == 1:
                body = tree.parts(body)[-1]
        return body, Role.SET if tree.head(body) == "Evaluate" else Role.DELAYED

    def _note_effects(self, time: int, statement: Statement, term: int, outer: int) -> None:
        words = statement.words & self.effects.words
        is_opaque = self._tree.terms[term][0] == Kind.UNREADABLE
        if words == {"Set"} and self._tree.code.count("=", statement.start, statement.end) == outer:
            return
        definition = Definition(time, Role.EFFECT, term)
        found = self.effects.of(term) - {JUMP} if words or is_opaque else set()
        for name, is_call in sorted({target[:2] for target in found}):
            if not (is_call and name in self._language.commands):
                self._add(Target(name, is_call), definition)

    def _note_command(self, time: int, term: int) -> None:
        tree = self._tree
        kind, name, parts = tree.terms[term]
        if name == "SetAttributes" and len(parts) == 2:
            self._note_attributes(time, *parts)
        elif name in ("Protect", "Unprotect"):
            names = {text.strip('"') for _, text, _ in tree.inside(term)} - {name}
            self._protected = (
                self._protected | names if name == "Protect" else self._protected - names
            )
            self._is_unprotected |= name == "Unprotect" and not names.isdisjoint(_ARITHMETIC)
        elif kind != Kind.STRING and name not in self._language.commands:
            self.bare.append(Definition(time, Role.SET, term))

    def _note_attributes(self, time: int, owners: int, attributes: int) -> None:
        given = {text for _, text, _ in self._tree.inside(attributes)}
        for name, *_ in targets(self._tree, owners):
            self.listable |= {name} if "Listable" in given else set()
            for attribute in sorted(given & _REARRANGING):
                problem = f"{name} has the attribute {attribute}, which is not followed"
                self._refuse(Target(name, True), time, attributes, problem)

    def _clear(self, time: int, term: int, kinds: tuple[bool, ...]) -> None:
        """A string may match many names, as "Global`*" does."""
        for kind, text, _ in self._tree.inside(term):
            found = {Target(text, is_call) for is_call in kinds} & self._live
            if kind == Kind.STRING:
                context, _, pattern = text.strip('"').rpartition("`")
                pattern = pattern if context in ("", "Global") else pattern.strip("*")
                found = {target for target in self._live if fnmatchcase(target.name, pattern)}
            for target in found:
                self._add(target, Definition(time, Role.CLEAR, term))
            self._live -= found

    def _define(
        self, time: int, assignment: int, body: int, role: Role, tags: tuple[int, ...] | None
    ) -> None:
        tree, left, conditions = self._tree, self._tree.parts(assignment)[0], []
        while tree.head(left) in ("Condition", "HoldPattern") and tree.parts(left):
            left, *own = tree.parts(left)
            conditions += own
        while role is Role.DELAYED and tree.head(body) == "Condition" and tree.parts(body):
            body, *own = tree.parts(body)
            conditions += own
        kind, name, parts = tree.terms[left]
        if tree.head(assignment).startswith("Up") or name == "N":
            tags = tree.parts(left)
        if kind == Kind.APPLY:
            name, parts = self._name_of_head(parts[0]), parts[1:]
        if kind == Kind.CALL and name in self._language.commands:
            if name == "Attributes" and parts:
                self._note_attributes(time, parts[0], body)
        elif tags and (kind not in (Kind.NAME, Kind.CALL) or name in self._language.protected):
            for _, tag, _ in (term for own in tags for term in tree.inside(own)):
                for target in (Target(tag, False), Target(tag, True)) if tag.isalnum() else ():
                    self._refuse(target, time, left, f"this rule for {tag} is not followed")
        elif kind not in (Kind.NAME, Kind.CALL, Kind.APPLY) or name in _ARITHMETIC:
            refusal = Refusal("only a name or a function can be defined", self.place(left))
            if self._is_unprotected:
                raise refusal  # It changes what every formula means.
            self.bare.append(Definition(time, Role.REFUSED, assignment, refusal=refusal))
        elif problem := self._why_not(kind, name, conditions):
            for target in targets(tree, left):
                self._refuse(target, time, left, problem)
        else:
            written = tree.code[tree.left_sides.get(assignment, slice(0))].partition("/;")[0]
            label = name if kind == Kind.NAME else plain_name(written) or name
            definition = Definition(time, role, body, parts, (*conditions,), label)
            self._add(Target(name, kind != Kind.NAME), definition)

    def _name_of_head(self, head: int) -> str:
        """That in f[1][x] is f[1]. None has a pattern."""
        kind, name, parts = self._tree.terms[head]
        atoms = [self._tree.terms[part] for part in parts] if kind == Kind.CALL else []
        if not atoms or any(
            own not in (Kind.NAME, Kind.NUMBER, Kind.STRING) for own, _, _ in atoms
        ):
            return ""
        return f"{name}[{','.join(text for _, text, _ in atoms)}]"

    def _why_not(self, kind: int, name: str, conditions: list[int]) -> str:
        if not name:
            return "a pattern in the head of a function is not followed"
        if kind != Kind.NAME:
            return f"{name} is protected, and cannot be defined" * (name in self._protected)
        if name in self._language.constants:
            return f"{name} is a constant, and cannot be assigned"
        if name in self._protected and name not in self._language.protected:
            return f"{name} is protected, and cannot be assigned"
        return "only a function can have a condition" * bool(conditions)


def _without_patterns(text: str) -> str:
    return re.sub(r"_\w*(?:\?\w+)?", "", text)
