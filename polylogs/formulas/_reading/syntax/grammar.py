"""What the parser knows of a language, and what all the languages share."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from polylogs.formulas._reading.syntax.source import Source
from polylogs.formulas._reading.syntax.tree import Kind

DIGITS = r"(?:[0-9]++(?:\.(?!\.)[0-9]*+)?|\.[0-9]++)"
DECIMAL = rf"{DIGITS}(?:[eE][+-]?[0-9]++)?"
WORD = r"[^\W\d]\w*+"
STRING = r'"(?:[^"\\]|\\.)*+"'


class Operator(NamedTuple):
    """Precedences are Mathematica's numbers."""

    precedence: int
    name: str = ""
    #: What a ? b ? c is. A chain is one term, also of several operators with one precedence.
    grouping: Literal["left", "right", "chain", "none"] = "left"
    kind: int = Kind.CALL
    #: The name that stands for an operand which is left out, if one may be.
    absent: str = ""


PLUS = Operator(310, grouping="chain", kind=Kind.SUM)
TIMES = Operator(400, grouping="chain", kind=Kind.PRODUCT)
POWER = Operator(590, grouping="right", kind=Kind.POWER)
MINUS = Operator(480, kind=Kind.SUM)
SET, RULE = Operator(40, "Set", "right"), Operator(120, "Rule", "right")
FACTORIAL = Operator(610, "Factorial")
ARITHMETIC = {"+": PLUS, "-": PLUS, "*": TIMES, "/": TIMES, "^": POWER}
COMPARISONS = {
    mark: Operator(290, name, "chain")
    for mark, name in {
        **{"<": "Less", "<=": "LessEqual", ">": "Greater", ">=": "GreaterEqual"},
        **{"==": "Equal", "!=": "Unequal"},
    }.items()
}


class Passage(NamedTuple):
    """A stretch of the text that is parsed apart, so that a fault in it hides no other."""

    start: int
    end: int
    #: Why it is a program that we do not follow, if it is.
    problem: str = ""
    #: The names that such a program may assign.
    changes: Sequence[str] = ()
    #: The name under which it is kept, if it does not run at once.
    procedure: str = ""


class Layout(NamedTuple):
    #: As long as the text, with spaces in place of all that is no statement.
    code: str
    passages: Sequence[Passage]
    #: Whether a line break can end a statement.
    is_by_lines: bool = False


@dataclass(frozen=True)
class Grammar:
    layout: Callable[[Source], Layout]
    #: From `tokens`.
    tokens: re.Pattern[str]
    infix: Mapping[str, Operator]
    prefix: Mapping[str, Operator]
    postfix: Mapping[str, Operator]
    #: The brackets after a function. One with a name is a call of that, as a[1] is in Maple.
    calls: Mapping[str, str]
    #: Those that start an operand, and the call that each is. Round ones only group.
    brackets: Mapping[str, str]
    #: Whether two operands in a row are a product, and a name has patterns and contexts.
    is_mathematica: bool = False


def tokens(number: str, name: str, other: str) -> re.Pattern[str]:
    """The groups are a plain exponent, a common mark, a number, a name, and anything else.

    That exponent is whole, and itself the operand of nothing. It saves a turn on the stack.
    """
    exponent = r"\^([0-9]++)(?=[ ]*+(?:[]),}]|[+*/-][ \w(\n]))"
    mark = r"[]{}(),]|[*+^/-](?=[ \w(\n])"
    source = rf"[ \t]*+(?:{exponent}|({mark})|({number})|({name})|({other}|.|\Z))"
    return re.compile(source, re.DOTALL)


def between(ends: re.Pattern[str], code: str) -> Iterator[Passage]:
    """The passages that these marks end."""
    start = 0
    for mark in ends.finditer(code):
        yield Passage(start, mark.start())
        start = mark.end()
    yield Passage(start, len(code))
