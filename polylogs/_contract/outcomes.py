"""How the path of a differential equation to one point has ended."""

from enum import IntEnum


class Outcome(IntEnum):
    SOLVED = 0
    #: Some values are infinite at its end.
    DIVERGENT = 1
    STUCK = 2
    #: The side of a singular point.
    UNDECIDED = 3
    #: The constants at a singular corner.
    AMBIGUOUS = 4
    LOST_AT_CORNER = 5
    NO_ROOM = 6
