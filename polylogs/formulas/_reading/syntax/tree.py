"""What the parser makes of a text: its statements, as terms that refer to each other by number."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from polylogs.formulas._errors import Refusal


class Kind:
    """Of a term. This is no Enum, whose members are slow to look up."""

    NUMBER, NAME, STRING, PATTERN, POWER, LIST = range(6)
    #: In these two, ~part stands for one that is subtracted, or that divides.
    SUM, PRODUCT = 6, 7
    #: Its text is the name. In every language, other operators are calls under their names in
    #: Mathematica, such as Set and Rule.
    CALL = 8
    #: Its first part is a function that is no name, as in f[1][x].
    APPLY = 9
    #: Its parts are the names that it may assign.
    UNREADABLE = 10


#: A kind, a text, and the numbers of its parts.
Term: TypeAlias = tuple[int, str, tuple[int, ...]]


class Statement(NamedTuple):
    term: int
    start: int
    end: int
    #: Whether its language shows no result for it.
    is_quiet: bool
    #: The names that it has, those of functions too.
    words: frozenset[str]


@dataclass
class Tree:
    """Within a statement, equal terms are one, at the offset of the first."""

    #: The text without its comments.
    code: str
    terms: list[Term] = field(default_factory=list)
    offsets: list[int] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    #: For a rule or an assignment, where its left side is written.
    left_sides: dict[int, slice] = field(default_factory=dict)
    #: Why a term is unreadable; and why a name cannot be used.
    faults: dict[int, Refusal] = field(default_factory=dict)
    ambiguous: dict[str, Refusal] = field(default_factory=dict)

    def head(self, term: int) -> str:
        """The name of a call, and else nothing."""
        kind, text, _ = self.terms[term]
        return text if kind == Kind.CALL else ""

    def name(self, term: int) -> str:
        kind, text, _ = self.terms[term]
        return text if kind == Kind.NAME else ""

    def items(self, term: int) -> tuple[int, ...] | None:
        kind, _, parts = self.terms[term]
        return parts if kind == Kind.LIST else None

    def parts(self, term: int) -> tuple[int, ...]:
        return tuple(max(part, ~part) for part in self.terms[term][2])

    def inside(self, term: int) -> Iterator[Term]:
        """Itself and its parts at all depths, each once."""
        pending, seen = [term], {term}
        while pending:
            yield self.terms[term := pending.pop()]
            fresh = {*self.parts(term)} - seen
            pending += fresh
            seen |= fresh

    def pattern_names(self, term: int) -> set[str]:
        names = {
            text.partition("_")[0] for kind, text, _ in self.inside(term) if kind == Kind.PATTERN
        }
        return names - {""}
