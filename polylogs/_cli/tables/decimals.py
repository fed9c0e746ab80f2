"""Decimal commas and groups of digits. A cell holds one number, so most have one reading."""

import re
from collections.abc import Iterable

from polylogs._cli.splitting import is_number
from polylogs._contract.text import NO_BREAK_SPACE, quoted

DECIMAL_MARKS = {",": "comma", ".": "point"}

_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(
    rf"([+-]?[1-9]\d{{0,2}}([.,'’ {NO_BREAK_SPACE}])\d{{3}}(?:\2\d{{3}})*+)(?:(?!\2)([.,])(\d++))?"
)
_PLAIN = {
    mark: re.compile(rf"[+-]?\d*+(?:[{mark}]\d*+)?(?:[eE][+-]?\d++)?").fullmatch
    for mark in DECIMAL_MARKS
}
_DECIMAL_COMMA = re.compile(r",\d")


def reading(cell: str) -> tuple[str, str]:
    """The cell as the number parser takes it, and the decimal mark that it shows, if any."""
    if grouped := _GROUPED.fullmatch(cell):
        digits, between, mark, fraction = grouped.groups("")
        whole = digits.replace(between, "")
        return f"{whole}.{fraction}".rstrip("."), mark or {".": ",", ",": "."}.get(between, "")
    if "." in cell:
        return cell, "."
    if _DECIMAL_COMMA.search(cell) and not cell.startswith("("):  # (1,5) is complex
        pointed = cell.replace(",", ".")
        if _PLAIN[","](cell) or is_number(pointed):
            return pointed, ","
    return cell, ""


def is_number_with_either_mark(cell: str) -> bool:
    return is_number(reading(cell)[0])


class Decimals:
    """Holds the chosen cells of a table to one decimal mark: the stated one, or the first seen."""

    def __init__(self, stated: str | None, has_columns: bool) -> None:
        self._stated = self._mark = stated
        self._origin = f"--decimal says {DECIMAL_MARKS[stated]}" if stated else ""
        self._has_columns = has_columns

    def needs_evidence(self, cell: str) -> bool:
        return self._mark is None and _TWO_READINGS.fullmatch(cell) is not None

    def settle(self, cell: str, line: int, others: Iterable[list[str]]) -> None:
        """Take the mark of 1,234 or 1.234 from the first row that shows one. None means a point."""
        marks: set[str] = set()
        for cells in others:
            if marks := _marks_shown(cells):
                break
        if (marks or {"."}) == {cell[-4]} or (cell[-4] == "." and "." in marks):
            self._adopt(cell[-4], line)

    def plain(self, cell: str, line: int) -> str:
        """Raises a ValueError if it has two readings, or another mark than the cells before."""
        if self._mark and _PLAIN[self._mark](cell):
            return cell.replace(",", ".")
        if _TWO_READINGS.fullmatch(cell) and not self._stated:
            raise ValueError(
                f"{quoted(cell)} is ambiguous: the {DECIMAL_MARKS[cell[-4]]} may mark decimals or "
                "group digits; say which marks decimals, with --decimal comma or --decimal point"
            )
        if " " in cell and not self._has_columns:  # 100 200 may be two
            return cell
        text, mark = reading(cell)
        if mark and mark != self._mark and is_number(text):
            if self._mark:
                raise ValueError(
                    f"{quoted(cell)} is written for a decimal {DECIMAL_MARKS[mark]}, "
                    f"but {self._origin}; use one of the two throughout"
                )
            self._adopt(mark, line)
        return text

    def _adopt(self, mark: str, line: int) -> None:
        self._mark, self._origin = mark, f"line {line} has a decimal {DECIMAL_MARKS[mark]}"


def _marks_shown(cells: list[str]) -> set[str]:
    readings = [reading(cell) for cell in cells if not _TWO_READINGS.fullmatch(cell)]
    return {mark for text, mark in readings if mark and is_number(text)}
