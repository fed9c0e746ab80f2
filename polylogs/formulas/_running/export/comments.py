"""The comment at the head of a file. No other part of it has any of the user's text."""

import re
import textwrap
from collections.abc import Callable, Iterable, Iterator

from polylogs.formulas._names import LETTER_NAMES
from polylogs.formulas._running.export.record import Procedure

WIDTH = 100

#: All but printable ASCII, and the backslash.
_UNSAFE = re.compile(r"[^ -\[\]-~]")
#: Inside the start or the end of a C comment, which a preprocessor of Fortran heeds too, and
#: inside a trigraph.
_JOINTS = re.compile(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)")


def commented(mark: str, lines: Iterable[str]) -> Iterator[str]:
    """A space always follows the mark, so that no line is a directive such as !$omp."""
    for line in lines:
        safe = _JOINTS.sub(" ", _UNSAFE.sub(_spelled, line))
        indent = " " * (len(safe) - len(safe.lstrip()))
        parts = textwrap.wrap(
            safe, WIDTH - len(mark) - 1, subsequent_indent=indent * 2, break_on_hyphens=False
        )
        yield from [f"{mark} {part}" for part in parts] or [mark]


def places(procedure: Procedure, subscript: Callable[[int], str]) -> Iterator[str]:
    """What each element of the two arrays is. `subscript` takes a place from 0."""
    width = len("variables" + subscript(max(len(procedure.variables), len(procedure.results))))
    for array, names in ("variables", procedure.variables), ("result", procedure.results):
        for place, name in enumerate(names):
            yield f"    {array + subscript(place):{width}}  {name}"
        if not names:
            yield f"    {array:{width}}  has no elements"


def _spelled(match: re.Match[str]) -> str:
    return f"<{LETTER_NAMES.get(match[0]) or f'U+{ord(match[0]):04X}'}>"
