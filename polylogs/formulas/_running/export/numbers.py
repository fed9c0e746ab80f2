"""The numbers of a tape as lines of text."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from polylogs._contract.arrays import Array
from polylogs.formulas._running.tape import parts_of

#: Below this, a whole number is a literal of the default integer type.
_INTEGER_LIMIT = 2**31


class Line(NamedTuple):
    #: What starts here, such as an instruction; or nothing.
    title: str
    #: The places in the tape, from 0.
    places: range
    text: str


def lines_of(tape: Array, literal: Callable[[float], str], width: int) -> Iterator[Line]:
    """`literal` writes the numbers that are not small and whole."""
    texts = [str(int(x)) if _is_integer(x) else literal(x) for x in tape.tolist()]
    for title, part in parts_of(tape):
        start, length = part.start, 0
        for place in part:
            length += len(texts[place]) + len(", ")
            if place + 1 == part.stop or length + len(texts[place + 1]) > width:
                yield Line(title, range(start, place + 1), ", ".join(texts[start : place + 1]))
                title, start, length = "", place + 1, 0


def _is_integer(x: float) -> bool:
    return x.is_integer() and abs(x) < _INTEGER_LIMIT if x else math.copysign(1, x) > 0
