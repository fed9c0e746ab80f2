"""Which separator a table has, from its first row of values and the row above."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from polylogs._cli.display import LineError
from polylogs._cli.splitting import is_number
from polylogs._cli.tables.cells import NONE, SPACES, extent, split
from polylogs._cli.tables.decimals import is_number_with_either_mark
from polylogs._cli.tables.rows import Row
from polylogs._contract.text import quoted

#: These are never part of a number, as a comma or a space may be.
_SURE = ("\t", ";", "|")
_CELLS_TO_JUDGE = 100
#: A tab after another separator only aligns.
_PADDING = re.compile(r"(?<=[,;|])\t++")
_QUOTED_CELL = re.compile(r'(?<![^,;|\s])"(?:[^"]|"")*+"')
_SPACED = re.compile(r"[-+.,\deE]++(?: ++[-+.,\deE]++)++")
#: A program writes one between cells; in prose a space follows.
_TIGHT_COMMA = re.compile(r",(?! )")


@dataclass(frozen=True)
class Separators:
    """What is known beforehand."""

    #: By a line such as sep=;
    stated: str | None
    decimal: str | None
    #: The fewest columns that can serve the request.
    least_columns: int

    def guess(self, above: str, row: str) -> str:
        if self.stated:
            return self.stated
        theirs, ours = _found_in(above), _found_in(row)
        if shared := [mark for mark in _SURE if mark in theirs and mark in ours]:
            return shared[0]
        if not ours or (not {*ours} & {*_SURE} and _may_be_one_number(row)):
            return self._of_one_number(above, row)

        def fits(mark: str) -> bool:
            if mark == "," and not (_TIGHT_COMMA.search(above) or ", " in row):
                return False
            return mark in theirs and len(split(above, mark)) >= extent(split(row, mark))

        def merit(mark: str) -> tuple[int, bool]:
            numbers = sum(map(is_number_with_either_mark, split(row, mark)[:_CELLS_TO_JUDGE]))
            return numbers, fits(mark) and (numbers > 0 or mark != SPACES)

        best = max(ours, key=merit)
        # A remark in a cell may hold more numbers than the row has cells.
        if best == SPACES and "," in ours and fits(","):
            return ","
        is_one_name = above and not theirs and self.least_columns == 1
        return NONE if best == SPACES and is_one_name and merit(best)[0] < 2 else best

    def decide(self, above: str, row: Row, ahead: Iterable[Row]) -> str:
        """The same, but that a row like 1,5 with no header to tell waits for one that is clear."""
        number, text = row
        guess = self.guess(above, text)
        is_told = (
            self.stated or self.decimal or self.least_columns > 1 or _TIGHT_COMMA.search(above)
        )
        if is_told or guess != "," or not _may_be_one_number(text):
            return guess
        below = (later for line, later in ahead if line > number)
        if any("," in later and not _may_be_one_number(later) for later in below):
            return ","
        raise LineError(
            number,
            f"{quoted(text)} is ambiguous: the comma may mark decimals or separate columns; "
            "add --decimal comma for the first, or --decimal point for the second",
        )

    def _of_one_number(self, above: str, row: str) -> str:
        """For a row that may be one number, such as 0.5, 1,5 or 100 200."""
        theirs = _found_in(above)
        ours = [] if is_number(row) else _found_in(row)
        if sure := [mark for mark in _SURE if mark in theirs]:
            return sure[0]
        if "," in theirs and _TIGHT_COMMA.search(above):
            return ","
        is_one_column = bool(above) and self.least_columns == 1
        for mark in reversed(ours):
            if mark == "," and self.decimal == ",":
                continue
            if mark in theirs or not is_one_column:
                return mark
        return NONE


def _found_in(text: str) -> list[str]:
    text = _PADDING.sub(" ", _QUOTED_CELL.sub("x", text))
    found = [mark for mark in (*_SURE, ",", SPACES) if len(split(text, mark)) > 1]
    if len(found) > 1 and found[-1] == SPACES and _has_spaces_in_cells(text, found[0]):
        found.pop()
    return found


def _has_spaces_in_cells(text: str, other: str) -> bool:
    """For a row that has another separator too."""
    if other == ",":  # else every comma would be a decimal one
        words = split(text, SPACES)[:_CELLS_TO_JUDGE]
        return any("," in word and not is_number_with_either_mark(word) for word in words)
    return not any(map(_SPACED.fullmatch, split(text, other)))


def _may_be_one_number(text: str) -> bool:
    return is_number_with_either_mark(text.strip())
