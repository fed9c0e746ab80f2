"""What is exported, and what a language is."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from polylogs._contract.arrays import Array


class Procedure(NamedTuple):
    #: An identifier. All other text is the user's own, and may only go into comments.
    name: str
    title: str
    variables: Sequence[str]
    #: The name of each element, in row-major order.
    results: Sequence[str]
    shape: tuple[int, ...]
    tape: Array


class Language(NamedTuple):
    name: str
    #: It matches the whole of each identifier that a procedure may not have.
    reserved: re.Pattern[str]
    #: The same for identifiers that are the same.
    key: Callable[[str], str]
    #: What a name is followed by, in each identifier that its procedure takes.
    suffixes: tuple[str, ...]
    #: The lines of a file, from a sentence on where it comes from.
    lines: Callable[[str, Sequence[Procedure]], Iterator[str]]
