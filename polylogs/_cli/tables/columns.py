"""The columns that a user asks for, and their places in a header."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from polylogs._contract.text import quoted, with_plain_characters

_AS_NAME = "name:"
_POSITION = re.compile(r"[+-]?[0-9]{1,9}")
_MAX_LISTED = 12


@dataclass(frozen=True)
class Column:
    name: str
    #: From 1, if it is asked for by its number.
    position: int | None = None
    #: Whether no other letter case will do, as when s and S are both asked for.
    minds_case: bool = False

    @classmethod
    def read(cls, text: str) -> "Column":
        """From x or 2; or name:2, for a name that looks like a number."""
        text = text.strip()
        name = text.removeprefix(_AS_NAME).strip()
        is_position = _POSITION.fullmatch(text)
        if not name or (is_position and int(text) < 1):
            raise ValueError(f"a column is a name, or a number from 1, not {quoted(text)}")
        return cls(name, int(text) if is_position else None)

    def places(self, names: Sequence[str]) -> list[int]:
        """From 0. Letter case counts only between names that differ in nothing else."""
        if self.position:
            return [self.position - 1]
        exact = [place for place, name in enumerate(names) if name == self.name]
        if exact or self.minds_case:
            return exact
        wanted = _folded(self.name)
        return [place for place, name in enumerate(names) if _folded(name) == wanted]


def option_for(name: str) -> str:
    """What asks for the column of this name."""
    return f"--column {quoted(_AS_NAME * bool(_POSITION.fullmatch(name)) + name)}"


def listed(names: Sequence[str]) -> str:
    return ", ".join([*map(quoted, names[:_MAX_LISTED]), *["..."] * (len(names) > _MAX_LISTED)])


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", with_plain_characters(name)).casefold().split())
