"""Why a text, or a part of it, gives no formula."""

from typing import Self


class Refusal(ValueError):
    """Code that finds a fault need not know where it is. The first that does adds the place."""

    def __init__(self, problem: str, place: str = "") -> None:
        super().__init__(f"{place}: {problem}" if place else problem)
        self.problem, self.place = problem, place

    def at(self, place: str) -> Self:
        return type(self)(self.problem, self.place or place)


class NoValue(Refusal):
    """The source language has no number there either. In one case of several, that is a NaN."""


class NeedsValue(Refusal):
    """A function can be expanded only once an argument is known, such as the length of a sum."""


class IsCode(Refusal):
    """It works on expressions, and not on numbers. A function that does so is no formula."""


class Endless(NeedsValue):
    """A recursion that no condition ends. No other part is tried, as that would recur too."""


class OutOfSteps(Endless):
    """The budget of the graph is spent."""
