"""A node is known by its place in a list, after all its arguments. So nothing needs recursion."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

Rational: TypeAlias = int | Fraction


class Node(NamedTuple):
    """Pickles hold these, so each kind keeps its name and its data.

    number, variable    the value, the name
    constant            mpmath's name for it, or n for zeta(n)
    sum                 the constant term, and then a coefficient for each argument
    product             an integer exponent for each argument
    any of OPERATIONS   what its record says

    The rest are no numbers.

    list                none
    rule                its label. The arguments are the value, and what it replaces.
    string              its text. Null is one too.
    truth               none. Its argument is 1 where it holds, and else 0.
    function            its name
    series              the power in its O(). The arguments are its terms, and what is small.
    unreadable          the message of an item of a list that could not be read
    """

    operation: str
    arguments: tuple[int, ...] = ()
    data: Any = None


def reachable(nodes: Sequence[Node], roots: Iterable[int]) -> list[int]:
    """In an order in which they can be computed."""
    found = set(roots)
    fresh = found
    while fresh:
        fresh = {argument for node in fresh for argument in nodes[node].arguments} - found
        found |= fresh
    return sorted(found)


def bits(value: Rational) -> int:
    return (abs(value.numerator) | value.denominator).bit_length()
