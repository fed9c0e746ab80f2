"""What the parser makes of a text: its statements, as terms that refer to each other by number."""

from typing import NamedTuple, TypeAlias


class Kind:
    """Of a term. This is no Enum, whose members are slow to look up."""

    NUMBER, NAME, STRING, PATTERN, POWER, LIST, SEQUENCE = range(7)
    #: In these two, ~part stands for one that is subtracted, or that divides.
    SUM, PRODUCT = 7, 8
    #: Its text is the name. Rarer operators are calls too, under their names in Mathematica.
    CALL = 9
    #: The text of these three is their left side.
    RULE, SET, SET_DELAYED = 10, 11, 12
    #: These two only mark brackets: round ones, and the inner pair of [[ ]].
    GROUP, INDICES = 13, 14


#: A kind, a text, and the numbers of its parts.
Term: TypeAlias = tuple[int, str, tuple[int, ...]]


class Statement(NamedTuple):
    term: int
    start: int
    end: int


class Tree(NamedTuple):
    """Within a statement, equal terms are one, at the offset of the first."""

    terms: list[Term]
    offsets: list[int]
    statements: list[Statement]
